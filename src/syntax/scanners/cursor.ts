import { indentOf } from "../../comment/text.ts";
import { LIMITS } from "../limits.ts";
import type { Frame } from "./frame.ts";

/** Reads one line, its newline included. A token is read only if it starts before `stop`. */
export class Cursor {
  at = 0;
  readonly indent: number;
  #tokens = 0;

  constructor(public text: string, readonly stop = Infinity) {
    this.indent = indentOf(text);
  }

  get end(): number {
    return Math.min(this.stop, this.text.length);
  }

  /** Whether nothing but the line break lies past `stop`. */
  get readsWholeLine(): boolean {
    return this.stop >= this.text.length - (this.text.endsWith("\r\n") ? 2 : 1);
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
    if (match && match.index < this.stop && this.#tokens <= LIMITS.tokens) {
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

  /** The state at the end. The first step is always taken, since a region may end exactly at `stop`. */
  scan(first: Frame): Frame {
    let frame = first;
    do frame = frame.step(this); while (this.at < this.end && this.#tokens <= LIMITS.tokens);
    if (this.#tokens <= LIMITS.tokens) return frame;
    this.finish();
    return first;
  }

  /** Scans as if the text ended at `end`. */
  scanTo(end: number, frame: Frame): Frame {
    const whole = this.text;
    this.text = whole.slice(0, end);
    frame = this.scan(frame);
    this.text = whole;
    return frame;
  }

  /** Scans what follows `margin` as a line of its own. */
  scanFrom(margin: number, frame: Frame): Frame {
    const text = this.text.slice(margin);
    this.finish();
    return new Cursor(text, Math.max(this.stop - margin, indentOf(text))).scan(frame);
  }
}
