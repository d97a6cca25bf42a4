import { indentOf } from "../../engine/text.ts";
import type { Joins } from "../../languages/joined.ts";
import { LimitExceeded, LIMITS } from "../limits.ts";
import { marginWidth } from "../margin.ts";
import type { Rules } from "../regions/rules.ts";
import { Cursor } from "./cursor.ts";

/** One language's region. */
export interface Scope {
  readonly language: string;
  /** How many regions lie around this one. */
  readonly level: number;
  /** Nothing names this language, or one around it: the text only reads like it. */
  readonly guessed?: boolean;
  /** The first state of a region. It is passed down so that no scanner imports the list of all scanners. */
  readonly start: (scope: Scope) => ScanState;
  /** What counts in a language's code: its declared regions, its comments and its strings. */
  readonly rulesOf: (language: string) => Rules;
}

/** A question about a range of the buffer. */
export interface Probe {
  readonly lines: readonly string[];
  readonly row: number;
  /** Less than `row` for a line that is yet to be opened. */
  readonly lastRow: number;
  /** The width of the margins of the regions around. */
  readonly margin: number;
  /** The line from the position on. */
  readonly rest: string;
}

/** A line as the probe's region sees it. */
export function lineOf({ lines, margin }: Probe, row: number): string {
  const line = lines[row] ?? "";
  return line.slice(marginWidth(line, margin));
}

export interface Place {
  readonly scope: Scope;
  /** Whose markers apply: the scope's language, or a pseudo-language such as `jsx_markup`. */
  readonly language: string;
  readonly refusal?: string;
  readonly notice?: string;
  readonly hostReads?: readonly string[];
  readonly margin?: string;
  readonly quoted?: boolean;
  readonly joins?: Joins;
  readonly tail?: number;
  readonly resumes?: boolean;
  readonly barsBlock?: boolean;
  /** The range starts with the region's closer, and without that its lines are the region's. */
  readonly takesCloser?: boolean;
  /** The line is this language's own, though it looks like a comment of the host. */
  readonly isClaimed?: boolean;
  /** The scanner had to guess, and a clean syntax tree knows better. */
  readonly doubt?: boolean;
}

/**
 * A scanner's state: the innermost open construct, linked to those around it. States never change, so the
 * one at a line's start is a checkpoint, and they hold no row numbers, so it stays good when lines move.
 */
export abstract class ScanState {
  readonly depth: number;
  /** The level of the innermost region. */
  readonly level: number;

  /** `inner` is the state of an embedded language, whose text this state delimits. */
  constructor(readonly parent: ScanState | undefined, readonly scope: Scope, inner?: ScanState) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.level = inner ? inner.level : scope.level;
    if (this.depth > LIMITS.depth) throw new LimitExceeded(`nests more than ${LIMITS.depth} deep`);
  }

  /** Reads on, and returns the next state. It must move the cursor or leave this state. */
  abstract step(cursor: Cursor): ScanState;

  /** The state at the cursor's end. The first step is always taken, since a region may end exactly at its `stop`. */
  scan(cursor: Cursor): ScanState {
    let state = this.step(cursor);
    while (cursor.at < cursor.end && !cursor.isSpent) state = state.step(cursor);
    if (!cursor.isSpent) return state;
    cursor.finish();
    return this;
  }

  /** Scans as if the text ended at `end`. */
  scanTo(cursor: Cursor, end: number): ScanState {
    const whole = cursor.text;
    cursor.text = whole.slice(0, end);
    const state = this.scan(cursor);
    cursor.text = whole;
    return state;
  }

  /** Scans what lies between `margin` and `end` as a line of its own. */
  scanFrom(cursor: Cursor, margin: number, end = cursor.text.length): ScanState {
    const text = cursor.text.slice(margin, end);
    const part = new Cursor(text, Math.max(cursor.stop - margin, indentOf(text)));
    part.at = Math.max(0, cursor.at - margin);
    cursor.finish();
    return this.scan(part);
  }

  place(_probe: Probe): Place {
    return { scope: this.scope, language: this.scope.language };
  }

  /** The place of a line that belongs to this state or an outer one, though an inner one is still open. */
  reclaim(probe: Probe): Place | undefined {
    return this.parent?.reclaim(probe);
  }

  /** The level of the innermost region that did not open on the line before. One may follow another with no gap. */
  get keptLevel(): number {
    return this.level;
  }

  /** Whether this is the inside of a comment or a string. */
  get opaque(): boolean {
    return false;
  }
}

/** A language in which nothing changes the marker. */
export class Plain extends ScanState {
  constructor(scope: Scope) {
    super(undefined, scope);
  }

  step(cursor: Cursor): ScanState {
    cursor.finish();
    return this;
  }
}

export function within(outer: Scope, language: string): Scope {
  if (outer.level >= LIMITS.levels) throw new LimitExceeded(`nests more than ${LIMITS.levels} languages`);
  return { ...outer, language, level: outer.level + 1 };
}

/** The first state of a language inside `outer`. */
export function embed(outer: Scope, language: string): ScanState {
  return outer.start(within(outer, language));
}

/** Whether two states scan all text alike. */
export function isSameState(a: ScanState | undefined, b: ScanState | undefined): boolean {
  for (; a !== b; a = a.parent, b = b.parent) {
    if (!a || !b || a.depth !== b.depth || !isSameValue(a, b)) return false;
  }
  return true;
}

function isSameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b || a.constructor !== b.constructor) return false;
  if (a instanceof RegExp) return String(a) === String(b);
  const entries = Object.entries(a);
  return entries.length === Object.keys(b).length && entries.every(([key, mine]: [string, unknown]) => {
    const theirs: unknown = Reflect.get(b, key);
    if (key === "parent") return true;
    return mine instanceof ScanState && theirs instanceof ScanState
      ? isSameState(mine, theirs)
      : isSameValue(mine, theirs);
  });
}
