import size from "../../../grammars/limits.json" with { type: "json" };

/** Past any of these the answer is the filetype's own. docs/languages.md states them. */
export const LIMITS = {
  /** `lines` and `characters`, in UTF-16 units. The shim reads them too, and mirrors no larger buffer. */
  ...size,
  /** Brackets and JSX elements open at once. */
  depth: 2_000,
  /** Languages inside one another. */
  levels: 32,
  /** A line with more is minified code, and is taken to close all that it opens. */
  tokens: 200_000,
  /** Heredocs that open on one line. */
  heredocs: 16,
  /** The longest line that a user's pattern is tried on. */
  ownPatternLine: 1_000,
  /** How many lines beyond a range are looked at for what names its region, or shows its margin. */
  lookahead: 200,
  /** What a syntax tree may cover: it takes many times the memory of its text. */
  treeCharacters: 4_000_000,
  /** How long a request waits. */
  scanMilliseconds: 1_000,
  parseMilliseconds: 600,
} as const;

/** Its message completes "the buffer …". */
export class LimitExceeded extends Error {
  override name = "LimitExceeded";
}
