import { literal } from "../../engine/text.ts";
import contexts from "../../../../grammars/contexts.json" with { type: "json" };
import type { Cursor } from "./cursor.ts";
import { embed, type Place, Plain, type Probe, ScanState, type Scope } from "./scan_state.ts";
import { Embedded, isComment } from "./regions.ts";

const INTERFACES = Object.entries(contexts.vimHeredocs)
  .map(([language, command]) => ({ language, command: new RegExp(`^(?:${command})$`) }));
const HEREDOC =
  /(?:^[\s:]*|\|\s*)(?:sil(?:ent)?!?\s+)?(?:[%\d,.$]{1,20}\s*)?([a-z]\w*)\s*<<\s*(trim\b)?\s*(\S{0,100})\s*$/;
const TEXT_HEREDOC = /^[\s:]*(?:let|var|const|final)\s[^=]*=<<\s*((?:(?:trim|eval)\s+)*)(\S{1,100})/;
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
    if (line.includes("<<") && line.length < 1000 && !/^\s*["#]/.test(line)) return this.#heredoc(line) ?? this;
    if (VIM9SCRIPT.test(line)) return new VimScript(undefined, this.scope, true);
    const vim9 = DEF.test(line);
    // An interface's `def` has no body, so only a body of the other kind is followed.
    const differs = vim9 ? !this.vim9 : FUNCTION.test(line) && (this.vim9 || this.parent !== undefined);
    return differs ? new VimScript(this, this.scope, vim9) : this;
  }

  #heredoc(line: string): ScanState | undefined {
    const [, options, textEnd] = TEXT_HEREDOC.exec(line) ?? [];
    if (textEnd) {
      const text = new Plain({ ...this.scope, language: this.#language() });
      return new Embedded(this, text, closer(textEnd, options?.includes("trim") ?? false));
    }
    const [, name = "", trim, end] = HEREDOC.exec(line) ?? [];
    const language = INTERFACES.find(({ command }) => command.test(name))?.language;
    return language ? new Embedded(this, embed(this.scope, language), closer(end || ".", Boolean(trim))) : undefined;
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

/** A commented end marker still counts, so that a macro that runs on gives the script its own markers. */
function closer(end: string, trim: boolean): RegExp {
  return new RegExp(`^${trim ? "[ \\t]*" : ""}(?:" )?${literal(end)}\\r?\\n`, "g");
}
