import { Cursor } from "./cursor.ts";
import { ScanState } from "./scan_state.ts";

const CODE_LINE = /^\s*(?:\$\w|\/[/*]|#|(?:namespace|use|function|class|echo|return) )|[;{]\s*$/;

/** Before a PHP text's first word. A snippet, as in a fence, is code without an opening tag. */
export class PhpTop extends ScanState {
  constructor(readonly page: ScanState) {
    super(undefined, page.scope);
  }

  step(cursor: Cursor): ScanState {
    const text = cursor.text.slice(cursor.at);
    if (/^\s*$/.test(text)) {
      cursor.finish();
      return this;
    }
    const isMarkup = /^\s*<|<\?/.test(text) || text.startsWith("#!");
    const isCode = !isMarkup && (this.scope.level > 0 || CODE_LINE.test(text));
    return isCode ? this.page.scan(new Cursor("<?php ")) : this.page;
  }
}
