import { LimitExceeded, LIMITS } from "../limits.ts";
import type { Cursor } from "./cursor.ts";

/** One language's region. */
export interface Scope {
  readonly language: string;
  /** How many regions lie around this one. */
  readonly level: number;
  /** The first state of a region. It is passed down so that no scanner imports the list of all scanners. */
  readonly start: (scope: Scope) => Frame;
}

/** A question about a range of the buffer. */
export interface Probe {
  readonly lines: readonly string[];
  readonly row: number;
  /** Less than `row` for a line that is yet to be opened. */
  readonly lastRow: number;
  /** The line from the position on. */
  readonly rest: string;
}

export interface Place {
  readonly scope: Scope;
  /** Whose markers apply: the scope's language, or a pseudo-language such as `jsx_markup`. */
  readonly language: string;
  readonly refusal?: string;
  readonly margin?: number;
  /** The scanner had to guess, and a clean syntax tree knows better. */
  readonly doubt?: boolean;
}

/**
 * A scanner's state: the innermost open construct, linked to those around it. Frames never change, so the
 * one at a line's start is a checkpoint, and they hold no row numbers, so it stays good when lines move.
 */
export abstract class Frame {
  readonly depth: number;
  /** The level of the innermost region. */
  readonly level: number;

  /** `inner` is the state of an embedded language, whose text this frame delimits. */
  constructor(readonly parent: Frame | undefined, readonly scope: Scope, inner?: Frame) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.level = inner ? inner.level : scope.level;
    if (this.depth > LIMITS.depth) throw new LimitExceeded(`nests more than ${LIMITS.depth} deep`);
  }

  /** Reads on, and returns the next state. It must move the cursor or leave this frame. */
  abstract step(cursor: Cursor): Frame;

  place(_probe: Probe): Place {
    return { scope: this.scope, language: this.scope.language };
  }

  /** The place of a line that belongs to this frame or an outer one, though an inner one is still open. */
  reclaim(probe: Probe): Place | undefined {
    return this.parent?.reclaim(probe);
  }

  /** Whether this is the inside of a comment or a string. */
  get opaque(): boolean {
    return false;
  }
}

/** A language in which nothing changes the marker. */
export class Plain extends Frame {
  constructor(scope: Scope) {
    super(undefined, scope);
  }

  step(cursor: Cursor): Frame {
    cursor.finish();
    return this;
  }
}

export function within(outer: Scope, language: string): Scope {
  if (outer.level >= LIMITS.levels) throw new LimitExceeded(`nests more than ${LIMITS.levels} languages`);
  return { language, level: outer.level + 1, start: outer.start };
}

/** The first state of a language inside `outer`. */
export function embed(outer: Scope, language: string): Frame {
  return outer.start(within(outer, language));
}

/** Whether two states scan all text alike. */
export function isSameState(a: Frame | undefined, b: Frame | undefined): boolean {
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
    return mine instanceof Frame && theirs instanceof Frame ? isSameState(mine, theirs) : isSameValue(mine, theirs);
  });
}
