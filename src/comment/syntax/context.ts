import type { Joins } from "../languages/joined.ts";

/** What a position is in, as far as commenting is concerned. */
export interface Context {
  /** A key for `languageOf`; the buffer's filetype, unchanged, where nothing else applies. */
  readonly language: string;
  /** JSX markup or another language than the buffer's own: a user's 'commentstring' does not apply. */
  readonly embedded: boolean;
  /** No tag or label names the language: a string only starts as SQL does, and may be prose. */
  readonly guessed?: boolean;
  /** Why no comment is legal here, and how to force one. */
  readonly refusal?: string;
  /** Why the usual marker, which is written all the same, is no comment here. */
  readonly notice?: string;
  /** What the languages around this one still act on inside its comments: `</script`, `${`. */
  readonly hostReads?: readonly string[];
  /** Where this language's region starts. */
  readonly firstRow: number;
  /** What the host wants before each line here, and a marker must go after: `> `, or a YAML scalar's indent. */
  readonly margin?: string;
  /** It stands in a string of the host. */
  readonly quoted?: boolean;
  /** The lines that the string round this language joins. */
  readonly joins?: Joins;
  /** How much of the range's last line is the host's, from the closer of that string on. */
  readonly tail?: number;
  /** The range leaves this indented region, and the line below the range would carry the region on. */
  readonly resumes?: boolean;
  /** A line of the range would end this region even inside a block comment. */
  readonly barsBlock?: boolean;
}
