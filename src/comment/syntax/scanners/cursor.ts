import { indentOf } from "../../engine/text.ts";
import { LIMITS } from "../limits.ts";

/** Reads one line, its newline included. A token is read only if it starts before `stop`. */
export class Cursor {
  at = 0;
  /** How many regions that this line has opened start on the next. */
  waiting = 0;
  readonly indent: number;
  #tokens = 0;

  constructor(public text: string, readonly stop = Infinity) {
    this.indent = indentOf(text);
  }

  get end(): number {
    return Math.min(this.stop, this.text.length);
  }

  /** Where the line break starts. */
  get lineEnd(): number {
    return this.text.length - (this.text.endsWith("\r\n") ? 2 : 1);
  }

  /** Whether the line break is read too, and so what the line opens for the next. */
  get readsWholeLine(): boolean {
    return this.stop >= this.text.length;
  }

  /** Whether the line has had more tokens than are read. */
  get isSpent(): boolean {
    return this.#tokens > LIMITS.tokens;
  }

  /** The next match of a global pattern, wherever it is. */
  peek(pattern: RegExp): RegExpExecArray | null {
    this.#tokens++;
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }

  /** Moves past the next match of a global pattern, or to the end if there is none. */
  find(pattern: RegExp): RegExpExecArray | null {
    const match = this.peek(pattern);
    if (match && match.index < this.stop && !this.isSpent) {
      this.at = match.index + match[0].length;
      return match;
    }
    this.finish();
    return null;
  }

  /** Whether a sticky pattern matches here. */
  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  /** Moves past a sticky pattern, if it matches here. */
  take(pattern: RegExp): RegExpExecArray | null {
    const match = this.peek(pattern);
    if (match) this.at += match[0].length;
    return match;
  }

  finish(): void {
    this.at = Math.max(this.at, this.end);
  }
}
