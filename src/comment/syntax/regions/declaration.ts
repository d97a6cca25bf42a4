// The shape of `grammars/regions.json`. docs/languages.md explains each field with examples.

/** What users may say of a region. Each pattern is a regular expression, tried on one line at a time. */
export interface OwnRegion {
  /** With neither `close` nor `indent`, the match is passed over, so that no opener counts inside it. */
  readonly open: string;
  /** In it, `\k<tag>` stands for what the opener's group `tag` captured. */
  readonly close?: string;
  /** It holds the lines below that are indented more than the opener's line, or than the opener's group `indent`. */
  readonly indent?: boolean;
  /** It starts on the next line, as a heredoc does. */
  readonly below?: boolean;
  /** What is passed over in the search for the closer. */
  readonly escape?: string;
  /** The language, where nothing else names one. With none, the region is a comment or a string of the host. */
  readonly language?: string;
  /** The indent that its lines share is the host's, and markers go after it. `indent` implies it. */
  readonly margin?: boolean;
}

/** Users' regions, by the filetype of their host. */
export type OwnRegions = ReadonlyMap<string, readonly OwnRegion[]>;

export interface Declaration extends OwnRegion {
  /** It counts only at the top of the text. */
  readonly top?: boolean;
  /** It holds code, whose own comments and strings hide the closer. */
  readonly code?: boolean;
  /** What opens it once more inside itself, and so takes a closer. */
  readonly nests?: string;
  /** What may open inside it. */
  readonly inside?: Declarations;
  /** The start of a line inside it that takes the host's markers all the same. */
  readonly except?: string;
  /** It only switches a template's tags off. */
  readonly verbatim?: boolean;
  /** The kinds of first line that name its language. */
  readonly signs?: readonly string[];
  /** It is no region, but sets the label of this name to its language, for a region further on. */
  readonly label?: string;
  /** How long the label holds: through the next line of code when absent. */
  readonly lasts?: "block" | "file";
  /** The labels that name its language, the strongest first. */
  readonly labels?: readonly string[];
  /** The key that names its language where no label does. */
  readonly setting?: Setting;
  /** It counts only while this label is set. */
  readonly needs?: string;
  /** Languages that take other markers here. */
  readonly instead?: Readonly<Record<string, string>>;
  readonly hostReads?: readonly string[];
  /** What to tell a user who comments in it. */
  readonly notice?: string;
}

/** A key of any mapping round an indented region, and a pattern for its value with the group `language`. */
export interface Setting {
  readonly key: string;
  readonly value: string;
}

/** A string stands for the shared list of that name. Of two that match in one place, the earlier counts. */
export type Declarations = readonly (Declaration | string)[];

/** How a language is read. */
export interface Syntax {
  /** Reads what no declaration can express. Without one, comments and strings are as `markers.json` has them. */
  readonly scanner?: string;
  readonly regions?: Declarations;
  /** A template's tags, which count wherever they stand in the page that the scanner reads. */
  readonly tags?: Declarations;
  /** The table's key for the template comment, if that is not the filetype. */
  readonly comment?: string;
  /** Lines without template tags take HTML's comment. */
  readonly keepsHtml?: boolean;
}

/** Whether a region is a string of its host: only those have escapes, or a first line that may name a language. */
export function isString({ close, escape, signs, hostReads }: Declaration): boolean {
  return close !== undefined && (escape ?? signs ?? hostReads) !== undefined;
}
