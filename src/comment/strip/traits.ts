// What `strip` knows of a language beyond its markers: the shape of `grammars/strip.json`.
import data from "../../../grammars/strip.json" with { type: "json" };

/** A stretch in which nothing is a comment. Its patterns are tried on one line at a time. */
export interface Text {
  /** With neither `close` nor `indent`, the match is the whole stretch. */
  readonly open: string;
  /** In it, `\k<tag>` stands for what the opener's group `tag` captured. */
  readonly close?: string;
  /** What opens it once more inside itself, and so takes a closer. */
  readonly nests?: string;
  /** It starts on the next line, as a heredoc does. */
  readonly below?: boolean;
  /** It is the lines below that are indented more than the opener's. */
  readonly indent?: boolean;
}

/** A stretch that may be text, or whose blanks may count, so that a comment in it is in doubt. */
export interface Unsure extends Text {
  /** The only marker that this concerns. */
  readonly marker?: string;
}

/** The patterns of `docs`, `keep` and `doubt` are tried on a whole comment, markers included. */
interface Entry {
  /** Separated by blanks. A filetype may have several entries. */
  readonly filetypes: string;
  readonly text?: readonly Text[];
  readonly unsure?: readonly Unsure[];
  /** A line whose children, by their indent, are the items of a list even if they start with a marker. */
  readonly lists?: string;
  /** A line by which a script reads its own text, so that its comments may be its help. */
  readonly readsItself?: string;
  /** The lines below a line comment that are a part of it: `continued`, `indented` or `paragraph`. */
  readonly owns?: string;
  /** A line comment takes its line break with it, so its marker joins two lines. */
  readonly joins?: boolean;
  /** A line marker starts a comment even where it touches a word or a bracket. */
  readonly touches?: boolean;
  /** Its ordinary strings may span lines. */
  readonly longQuotes?: boolean;
  /** The column of code has meaning, so a comment before code leaves blanks. */
  readonly columns?: boolean;
  /** Doc comments. The comments on the lines that follow one go on with it. */
  readonly docs?: readonly string[];
  /** Where doc comments look like any other, the line of code that they stand above, or below. */
  readonly above?: string;
  readonly below?: string;
  /** A line that shows all the comments of its file to be documentation. */
  readonly literate?: string;
  /** Comments that mean something to the language or to its tools. */
  readonly keep?: readonly string[];
  /** Comments that may mean something, or end elsewhere than they seem to. */
  readonly doubt?: readonly string[];
  /** The braces in a comment count toward the end of the block that holds it. */
  readonly countsBraces?: boolean;
}

export interface Traits extends Pick<Entry, "owns" | "joins" | "touches" | "longQuotes" | "columns" | "countsBraces"> {
  readonly text: readonly Text[];
  readonly unsure: readonly Unsure[];
  readonly lists: RegExp | undefined;
  readonly readsItself: RegExp;
  readonly docs: RegExp;
  readonly above: RegExp;
  readonly below: RegExp;
  readonly literate: RegExp;
  readonly keep: RegExp;
  readonly doubt: RegExp;
}

/** With no patterns, it matches nothing. */
export function anyOf(patterns: readonly string[]): string {
  return `(?:${patterns.join("|") || "[]"})`;
}

/** The line above an embedded language that is text all the same: a heredoc, a block scalar, a listing, a session. */
export const OPENS_TEXT = new RegExp(anyOf(data.textRegions));

const ENTRIES: readonly Entry[] = data.languages;
const known = new Map<string, Traits>();

export function traitsOf(filetype: string): Traits {
  const traits = known.get(filetype) ?? merge(ENTRIES.filter((entry) => entry.filetypes.split(" ").includes(filetype)));
  known.set(filetype, traits);
  return traits;
}

function merge(entries: readonly Entry[]): Traits {
  const pattern = (field: "readsItself" | "docs" | "above" | "below" | "literate" | "keep" | "doubt") =>
    new RegExp(anyOf(entries.flatMap((entry) => entry[field] ?? [])));
  const lists = entries.find(({ lists }) => lists)?.lists;
  return {
    text: entries.flatMap(({ text }) => text ?? []),
    unsure: entries.flatMap(({ unsure }) => unsure ?? []),
    lists: lists === undefined ? undefined : new RegExp(lists),
    readsItself: pattern("readsItself"),
    owns: entries.find(({ owns }) => owns)?.owns,
    joins: entries.some(({ joins }) => joins),
    touches: entries.some(({ touches }) => touches),
    longQuotes: entries.some(({ longQuotes }) => longQuotes),
    columns: entries.some(({ columns }) => columns),
    docs: pattern("docs"),
    above: pattern("above"),
    below: pattern("below"),
    literate: pattern("literate"),
    keep: pattern("keep"),
    doubt: pattern("doubt"),
    countsBraces: entries.some(({ countsBraces }) => countsBraces),
  };
}
