/** What a position is in, as far as commenting is concerned. */
export interface Context {
  /** A key for `languageOf`; the buffer's filetype, unchanged, where nothing else applies. */
  readonly language: string;
  /** JSX markup or another language than the buffer's own: a user's 'commentstring' does not apply. */
  readonly embedded: boolean;
  /** Why no comment is legal here, and how to force one. */
  readonly refusal?: string;
  /** Where this language's region starts. */
  readonly firstRow: number;
  /** In a fence inside a block quote: the width of the `> ` that the marker must go after. */
  readonly margin?: number;
}
