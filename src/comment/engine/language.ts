import type { Escapes } from "./escape.ts";

/** One way to write a comment. Markers carry no padding. */
export interface Form {
  readonly open: string;
  /** Empty when the comment ends with its line. */
  readonly close: string;
  /** The part of the closer that ends the comment, where that is not all of it. */
  readonly stop?: string;
  /** The marker stands on a line of its own. */
  readonly openAlone?: boolean;
  readonly closeAlone?: boolean;
}

/** Which markers get a space between them and the text. */
export type Padding = "both" | "left" | "right" | "none";

/** A quirk of a language that markers cannot express. Each has its code in `rules/`. */
export type Rule =
  | "c-continuation"
  | "shell-continuation"
  | "powershell-continuation"
  | "vim-continuation"
  | "folded-shell"
  | "make"
  | "fixed-form"
  | "fixed-cobol"
  | "python"
  | "ruby"
  | "perl"
  | "markdown"
  | "mdx"
  | "liquid"
  | "php"
  | "php-tags"
  | "erb-tags"
  | "long-brackets";

/** The terms on which a line comment may follow code. Each pattern is tried on the statement before the comment. */
export interface Trailing {
  /** Code after which there is no comment. */
  readonly unless?: string;
  /** The Ex commands after which there is none, as Vim's help writes them and several to a string. */
  readonly commands?: readonly string[];
  /** Further ones, which take a marker for the start of a string if it is a quote. */
  readonly stringCommands?: readonly string[];
  /** What must end the command before a comment can start: `;` in Tcl. */
  readonly separator?: string;
  /** Code after which a marker is a comment even without the separator. */
  readonly bareAfter?: string;
  /** Code whose value would take in the blanks before a comment. */
  readonly tight?: string;
  /** A character that would make a marker part of its word. */
  readonly glues?: string;
}

/** Text that makes a line marker mean more, even after blanks: `%%` in Python, which starts a cell. */
export interface Directive {
  readonly pattern: string;
  /** What every such text holds. Looking for that first spares most lines the pattern. */
  readonly holds?: string;
}

/** A stretch of text in which no comment is legal, between two patterns. */
export interface Sealed {
  /** What to call it before a user. */
  readonly name: string;
  readonly open: string;
  readonly close: string;
}

/** All that the engine knows of a language. */
export interface Language {
  readonly name: string;
  /** What to call it before a user, where `name` is no filetype. */
  readonly title?: string;
  /** What `gcc` writes. It has two sides where the language has no line comment. */
  readonly line: Form;
  readonly block?: Form;
  readonly doc?: Form;
  /** What runs down the side of a boxed comment: `*`. */
  readonly side?: string;
  /** Spellings that are removed as comments but never written: `#` in PHP, `::` in a batch file. */
  readonly also?: readonly Form[];
  /** Prefixes that start like a marker but mean more, and so are never half removed: `///`, `---`, `#[`. */
  readonly lookalikes?: readonly string[];
  readonly directive?: Directive;
  /** Block comments nest. */
  readonly nests?: boolean;
  /** Markers match in either case. */
  readonly caseless?: boolean;
  /** Text that may not stand inside a two-sided comment, besides its closer: `--` in XML. */
  readonly forbid?: readonly string[];
  /** Delimiters of strings that end with their line. Both kinds of quote when absent. */
  readonly quotes?: readonly string[];
  /** Delimiters of strings that may span lines. */
  readonly longStrings?: readonly Form[];
  /** A line marker counts only in the first column. */
  readonly flush?: boolean;
  /** Markers on lines of their own follow the indent; otherwise they stand in the first column. */
  readonly indentsBlock?: boolean;
  /** Overrides the `padding` option. */
  readonly padding?: boolean;
  /** An empty comment needs a space between its markers. */
  readonly spacesEmpty?: boolean;
  /** Spaces between code and a trailing comment. One when absent. */
  readonly gap?: number;
  /** Whether a line comment may follow code, or on what terms. It may when absent. */
  readonly trailing?: boolean | Trailing;
  /** What joins a line to the next, with no comment between. When absent, a backslash, unless `trailing` is false. */
  readonly continuation?: string;
  readonly sealed?: readonly Sealed[];
  readonly rule?: Rule;
  /** What the language around a region needs escaped in every comment, line comments too. */
  readonly hostEscapes?: Escapes;
  /** Adds another tool's escapes to a form's own. */
  readonly escapes?: (form: Form, own: Escapes) => Escapes;
}

export const ACTIONS = ["toggle", "comment", "uncomment", "invert", "duplicate"] as const;
export const STYLES = ["line", "block", "boxed", "doc", "header"] as const;

export type Action = typeof ACTIONS[number];
export type Style = typeof STYLES[number];
/** The shape of a range: whole lines, a run of characters, or a rectangle. */
export type Motion = "line" | "char" | "block";
