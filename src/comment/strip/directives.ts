// Comments that a tool reads, or may read: the shape of `grammars/directives.json`.
import data from "../../../grammars/directives.json" with { type: "json" };
import { textOf } from "./caution.ts";
import type { Found } from "./find.ts";
import { anyOf } from "./traits.ts";

/** The patterns of the lists match from a comment's marker on, and may look behind at the code on its line. */
interface Entry {
  /** Separated by blanks. A filetype may have several entries. */
  readonly filetypes: string;
  readonly keep?: readonly string[];
  readonly doubt?: readonly string[];
  /** Kept together with the comments on the lines that follow. */
  readonly runs?: readonly string[];
  /** Kept on the first line of the file. */
  readonly first?: string;
  /** A line of code whose comments above are read. */
  readonly above?: string;
  /** A line that opens a block, the comments above whose members are read. */
  readonly within?: string;
}

/** How tools that the table does not know tend to write. */
interface Doubt {
  /** Examples, for the reader. */
  readonly like: string;
  /** Tried on a comment's first line, without its markers. */
  readonly pattern: string;
  /** The filetypes in which commented-out code looks the same. */
  readonly except?: string;
}

type Anchored = "keep" | "doubt" | "runs" | "first";

interface Patterns extends Readonly<Record<Anchored | "above" | "forSomeTool", RegExp>> {
  readonly within: RegExp | undefined;
}

const ENTRIES: readonly Entry[] = data.languages;
const DOUBTS: readonly Doubt[] = data.doubts;
const ANYWHERE = new RegExp(anyOf(data.anywhere), "m");
// The groups of `starts` only order the data: a tool's directives turn up in many kinds of file.
const STARTS = new RegExp(`^\\s*${anyOf(Object.values(data.starts).flat())}`, "i");
const STARTS_RUN = new RegExp(`^[#/]*?\\s*${anyOf(data.runs)}`);
/** A note to a person, such as `TODO:`, is written much as a directive is. */
const NOTE = new RegExp(`^\\W*${anyOf(data.notes)}\\b`, "i");

/** How much of a line the patterns see on either side of a marker, so that a minified file is not slow. */
const REACH = 200;

const known = new Map<string, Patterns>();

export function isAmong(filetypes: string, filetype: string): boolean {
  return filetypes.split(" ").includes(filetype);
}

function merge(filetype: string): Patterns {
  const entries = ENTRIES.filter(({ filetypes }) => isAmong(filetypes, filetype));
  const pattern = (field: Exclude<keyof Entry, "filetypes">, flags = "") =>
    new RegExp(anyOf(entries.flatMap((entry) => entry[field] ?? [])), flags);
  const doubts = DOUBTS.filter(({ except = "" }) => !isAmong(except, filetype));
  return {
    keep: pattern("keep", "y"),
    doubt: pattern("doubt", "y"),
    runs: pattern("runs", "y"),
    first: pattern("first", "y"),
    above: pattern("above"),
    within: entries.some(({ within }) => within) ? pattern("within") : undefined,
    forSomeTool: new RegExp(anyOf(doubts.map(({ pattern }) => pattern))),
  };
}

export function patternsFor({ operation }: Found): Patterns {
  const { name } = operation.markers.language;
  const patterns = known.get(name) ?? merge(name);
  known.set(name, patterns);
  return patterns;
}

/** A comment's text, from the end of its opening marker on. */
export function bodyOf(comment: Found): string {
  return textOf(comment.operation.lines, comment).slice(comment.marker.open.length);
}

function matchesAtMarker(comment: Found, field: Anchored): boolean {
  const { start, margin, operation: { lines } } = comment;
  const before = (lines[start.row] ?? "").slice(Math.max(margin, start.column - REACH), start.column);
  const pattern = patternsFor(comment)[field];
  pattern.lastIndex = before.length;
  return pattern.test(before + textOf(lines, comment));
}

/** Whether the table knows a comment to be for a tool. */
export function isDirective(comment: Found): boolean {
  const body = bodyOf(comment);
  // A directive may follow a reason, behind a marker of its own: `# why  # fmt: skip`.
  const parts = comment.marker.close ? [] : body.split(comment.marker.open).slice(1);
  return ANYWHERE.test(body) || [body, ...parts].some((part) => STARTS.test(part)) ||
    matchesAtMarker(comment, "keep") || (comment.start.row === 0 && matchesAtMarker(comment, "first"));
}

/** Whether a directive goes on in the comments below this one. */
export function startsDirective(comment: Found): boolean {
  return STARTS_RUN.test(bodyOf(comment)) || matchesAtMarker(comment, "runs");
}

/** No table holds every tool, so a comment that is written as tools write theirs is in doubt. */
export function looksLikeDirective(comment: Found): boolean {
  const { close } = comment.marker;
  const body = bodyOf(comment);
  const [line = ""] = body.slice(0, Math.min(REACH, body.length - close.length)).split("\n");
  return (patternsFor(comment).forSomeTool.test(line.trimEnd()) && !NOTE.test(line)) ||
    matchesAtMarker(comment, "doubt");
}
