import type { Cursor } from "./cursor.ts";
import { isComment } from "./embedded.ts";
import { type Place, type Probe, ScanState, type Scope } from "./scan_state.ts";

const VIM9SCRIPT = /^\s*vim9s(?:cript)?\b/;
const DEF = /^\s*(?:(?:export|static)\s+)?def!?\s+[\w:#.<>]+\(/;
const FUNCTION = /^\s*(?:export\s+)?fu(?:n|nc|nction)?!?\s+[\w:#.<>{}]+\s*\(/;
/** Also as the script around the body comments them. */
const END = /^\s*(?:(?:" ?)?enddef|(?:# ?)?endf(?:u|un|unc|unction)?)\b/;

/** Vim script, read by whole lines. `def` and `function` each have their own comments in either kind of script. */
export class VimScript extends ScanState {
  constructor(parent: ScanState | undefined, scope: Scope, readonly vim9: boolean) {
    super(parent, scope);
  }

  step(cursor: Cursor): ScanState {
    const line = cursor.text.slice(cursor.at);
    if (this.parent && END.test(line)) {
      cursor.finish();
      return this.parent;
    }
    if (!cursor.readsWholeLine) {
      cursor.finish();
      return this;
    }
    cursor.at = cursor.text.length;
    if (VIM9SCRIPT.test(line)) return new VimScript(undefined, this.scope, true);
    const vim9 = DEF.test(line);
    // An interface's `def` has no body, so only a body of the other kind is followed.
    const differs = vim9 ? !this.vim9 : FUNCTION.test(line) && (this.vim9 || this.parent !== undefined);
    return differs ? new VimScript(this, this.scope, vim9) : this;
  }

  #language(): string {
    if (this.vim9) return "vim9";
    return this.scope.language === "vim9" ? "vim" : this.scope.language;
  }

  override place({ rest }: Probe): Place {
    // Lines that were commented while `vim9script` or `def` was.
    return { scope: this.scope, language: this.vim9 && isComment(rest, "vim") ? "vim" : this.#language() };
  }
}
