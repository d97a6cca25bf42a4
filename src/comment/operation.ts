import type { Action, Language, Motion, Style } from "./language.ts";
import type { Changes, CommentFinder, Position, Span } from "./text.ts";

/** Which markers get a space between them and the text. */
export type Padding = "both" | "left" | "right" | "none";

/** The bounds of `count` and `column`. */
export const MOST_REPEATS = 200;
export const LAST_COLUMN = 1000;

/** What to do, and where. */
export interface Operation {
  readonly action: Action;
  readonly style: Style;
  readonly motion: Motion;
  /** Only the rows count when the motion is `line`; the last one is included. */
  readonly range: Span;
  /** The part of each row that a rectangle covers. */
  readonly cells?: readonly Span[];
  readonly cursor: Position;
  readonly padding: Padding;
  readonly commentEmpty: boolean;
  /** Rows that line comments pass over. */
  readonly ignored?: ReadonlySet<number>;
  /** How many times the marker is written. */
  readonly count?: number;
  /** Where line markers go, in place of the shared indent. */
  readonly column?: number;
  /** The user is in insert mode, so an empty line gets a comment to type in. */
  readonly typing?: boolean;
  /** Open an empty comment beside the range's line instead of changing the range. */
  readonly insert?: "above" | "below" | "eol";
}

/** The text, and what is known of it at the range. */
export interface Scene {
  readonly lines: readonly string[];
  readonly language: Language;
  /** The row at which the language starts. */
  readonly firstRow: number;
  /** A parser's view of the comments. Without it they are found by scanning. */
  readonly findComment?: CommentFinder;
  /** The screen cells that a text fills. Headers need it. */
  readonly measure?: (text: string) => number;
}

export interface Plan {
  /** What a toggle turned out to be. */
  readonly action: Exclude<Action, "toggle">;
  readonly changes: Changes;
  /** Set when a comment was opened for typing: where its text goes. */
  readonly cursor?: Position;
  /** The new line may be the first of a block, which only the editor's indent rules can tell. */
  readonly mayIndent?: boolean;
}

/** Whole lines, the last one included. */
export interface Rows {
  readonly first: number;
  readonly last: number;
}

export function rowsOf({ start, end }: Span): Rows {
  return { first: start.row, last: end.row };
}
