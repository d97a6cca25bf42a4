// What goes into the engine, and what comes out.
import type { Action, Motion, Style } from "./language.ts";
import type { MarkerSet } from "./marker_set.ts";
import type { Changes, CommentFinder, Position, Span } from "./text.ts";

/** The bounds of `count` and `column`. */
export const MOST_REPEATS = 200;
export const LAST_COLUMN = 1000;

/** What to do and where, together with the text and the markers that apply there. */
export interface Operation {
  readonly action: Action;
  readonly style: Style;
  readonly motion: Motion;
  /** Only the rows count when the motion is `line`; the last one is included. */
  readonly range: Span;
  /** The part of each row that a rectangle covers. */
  readonly cells?: readonly Span[];
  readonly cursor: Position;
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

  readonly lines: readonly string[];
  readonly markers: MarkerSet;
  /** The row at which the language starts. */
  readonly firstRow: number;
  /** What the languages around this one still act on inside its comments: `</script`, `${`. */
  readonly hostReads?: readonly string[];
  /** A parser's view of the comments. Without it they are found by scanning. */
  readonly parsedComments?: CommentFinder;
  /** The screen cells that a text fills. Headers need it. */
  readonly measure?: (text: string) => number;
}

/** The edits that carry out an operation. */
export interface Plan {
  /** What a toggle turned out to be. */
  readonly action: Exclude<Action, "toggle">;
  readonly changes: Changes;
  /** What hooks have added. Each addresses the text as the changes before it left it. */
  readonly additions?: readonly Changes[];
  /** Where the cursor goes, if it does not stay with its text. */
  readonly cursor?: Position;
  /** A comment was opened for typing, at the cursor. */
  readonly opened?: boolean;
  /** The new line may be the first of a block, which only the editor's indent rules can tell. */
  readonly mayIndent?: boolean;
  /** One line for the user, where the changes may not do what they expect. */
  readonly notice?: string;
}
