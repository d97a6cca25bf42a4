import type { Cursor } from "./cursor.ts";
import { type Place, type Probe, ScanState, within } from "./scan_state.ts";
import { COMMENT_END } from "./javascript.ts";
import { Until } from "./regions.ts";

const TOKEN = /\?>|\/[/*]|#(?!\[)|["'`]|<<<[ \t]*["']?(\w{1,100})["']?/g;
const LINE_COMMENT_END = /\n|(?=\?>)/g;
const STRING_END: Readonly<Record<string, RegExp>> = { '"': /\\[^]|"/g, "'": /\\[^]|'/g, "`": /\\[^]|`/g };
const CODE_LINE = /^\s*(?:\$\w|\/[/*]|#|(?:namespace|use|function|class|echo|return) )|[;{]\s*$/;

/** From a PHP tag to its `?>`. */
export class PhpCode extends ScanState {
  constructor(override readonly parent: ScanState) {
    super(parent, within(parent.scope, "php"));
  }

  step(cursor: Cursor): ScanState {
    const match = cursor.find(TOKEN);
    if (!match) return this;
    const [token, heredoc] = match;
    if (token === "?>") return this.parent;
    if (heredoc) return new Until(this, new RegExp(`^[ \\t]*${heredoc}\\b`, "g"));
    return new Until(this, token === "/*" ? COMMENT_END : STRING_END[token] ?? LINE_COMMENT_END);
  }

  override place(probe: Probe): Place {
    // Neither can be code: they were commented while the opening tag was.
    return /^(?:<!--|<\?php \/\*|\{\{--)/.test(probe.rest) ? this.parent.place(probe) : super.place(probe);
  }
}

/** Before a PHP text's first word. A snippet, as in a fence, is code without an opening tag. */
export class PhpTop extends ScanState {
  constructor(readonly page: ScanState) {
    super(undefined, page.scope);
  }

  step(cursor: Cursor): ScanState {
    const { text } = cursor;
    if (/^\s*$/.test(text)) {
      cursor.finish();
      return this;
    }
    const markup = /^\s*<|<\?/.test(text) || text.startsWith("#!");
    return !markup && (this.scope.level > 0 || CODE_LINE.test(text)) ? new PhpCode(this.page) : this.page;
  }
}
