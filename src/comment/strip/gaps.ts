// Comments that are nothing themselves, but without which the text on either side would read differently.
import { indentOf, isBlank, type Position, type Span } from "../engine/text.ts";
import type { Found } from "./find.ts";

export const STYLE_SHEET = /^(?:s?css|postcss|less)$/;
export const PROSE = /^(?:markdown|mdx|rmd|quarto|pandoc)$/;
const LIST_ITEM = /^[\s>]*(?:[-+*]|\d+[.)])(?:\s|$)/;
const BLOCK_SCALAR = /(?:^|[\s:])[|>]([-+\d]*)\s*(?:\s#.*)?$/;

/** Comments with only white space between them, and what stands round them. */
interface Gap extends Span {
  readonly lines: readonly string[];
  /** The nearest line of text above or beside them, up to its last character that is not blank. */
  readonly before: string;
  readonly beforeRow: number;
  /** The nearest below or beside them, from its first such character. */
  readonly after: string;
  readonly afterRow: number;
  /** The white space before each comment, and after the last. A line break stands for any that holds one. */
  readonly spaces: readonly string[];
}

function textBefore(lines: readonly string[], { row, column }: Position) {
  const head = lines[row]?.slice(0, column) ?? "";
  if (!isBlank(head)) return { text: head.trimEnd(), row, space: head.slice(head.trimEnd().length) };
  while (--row >= 0 && isBlank(lines[row] ?? ""));
  return { text: lines[row]?.trimEnd() ?? "", row, space: "\n" };
}

function textAfter(lines: readonly string[], { row, column }: Position) {
  const tail = lines[row]?.slice(column) ?? "";
  if (!isBlank(tail)) return { row, column: column + indentOf(tail), space: tail.slice(0, indentOf(tail)) };
  while (++row < lines.length && isBlank(lines[row] ?? ""));
  return { row, column: indentOf(lines[row] ?? ""), space: "\n" };
}

function gapOf(lines: readonly string[], run: readonly Found[]): Gap {
  const before = textBefore(lines, run[0]!.start);
  const afters = run.map(({ end }) => textAfter(lines, end));
  const { row, column } = afters.at(-1)!;
  const spaces = [before, ...afters].map(({ space }) => space);
  const span = { lines, start: run[0]!.start, end: run.at(-1)!.end };
  return {
    ...span,
    before: before.text,
    beforeRow: before.row,
    after: lines[row]?.slice(column) ?? "",
    afterRow: row,
    spaces,
  };
}

/** JSX drops white space that holds a line break, except between two pieces of one text. A comment splits a text. */
function changesJsxText({ before, after, spaces }: Gap): boolean {
  const hasBlank = spaces.some((space) => space !== "" && space !== "\n");
  return spaces.includes("\n") && hasBlank !== (!/[>}]$/.test(before) && !/^[<{]/.test(after));
}

/** In CSS a comment ends a token without being a blank, and can be all the value of a custom property. */
function fusesTokens({ before, after, spaces }: Gap): boolean {
  if (/^[;}]/.test(after) && /--[\w-]+\s*:$/.test(before.slice(-200))) return true;
  const isApart = /[{}()[\];:,>"']$/.test(before.slice(-1)) || /^(?:[{})[\];:,#"']|\.[a-z_-])/i.test(after);
  return !isApart && spaces.every((space) => space === "");
}

/** The halves of an entity, a tag or a template's delimiter would become one. */
function fusesMarkup({ before, after, spaces }: Gap): boolean {
  const isHalf = /(?:&#?\w*|<[/!]?|\]\])$/.test(before.slice(-40)) || (before.endsWith("{") && /^[{%#]/.test(after));
  return isHalf && spaces.every((space) => space === "");
}

/** In Markdown a comment that starts a line makes raw HTML of it, and one between lines ends a list or a code block. */
function changesBlocks(gap: Gap): boolean {
  const { lines, start, end, before, beforeRow, after, afterRow, spaces } = gap;
  const head = spaces[0] === "\n" ? "" : before.replace(/^[\s>]*/, "");
  const endsInHardBreak = /^ {2,}\r?$/.test(lines[end.row]?.slice(end.column) ?? "");
  if (/\p{L}/u.test(head)) return endsInHardBreak || fusesMarkup(gap);
  if (head !== "" || spaces.at(-1) !== "\n") return true;
  if (after === "") return false;
  // At the very top, a rule would open front matter.
  if (before === "") return /^(?:---|\+\+\+)\s*$/.test(after);
  const isNested = (line = "") => LIST_ITEM.test(line) || /^(?: {2}|\t)/.test(line);
  const leavesBlankLine = beforeRow === start.row - 1 && afterRow === end.row + 1;
  // The paragraph above may be a list item that goes on without an indent, or HTML, which a blank line ends.
  for (let row = beforeRow; !isBlank(lines[row] ?? ""); row--) {
    if (isNested(lines[row]) && isNested(lines[afterRow])) return true;
    if (leavesBlankLine && /^\s*<\/?[a-z]/i.test(lines[row] ?? "")) return true;
  }
  return false;
}

/** A comment ends YAML's block scalar, which would else take an indented comment below, or with `+` a blank line. */
function extendsScalar({ lines, start, beforeRow, after, afterRow, spaces }: Gap): boolean {
  const hasComment = after.startsWith("#") && indentOf(lines[afterRow] ?? "") > 0;
  if (spaces[0] !== "\n" || !(hasComment || lines.slice(start.row, afterRow).some(isBlank))) return false;
  for (let row = beforeRow, indent = Infinity; row >= 0 && indent > 0; row--) {
    const line = lines[row] ?? "";
    if (isBlank(line) || indentOf(line) >= indent) continue;
    indent = indentOf(line);
    const header = BLOCK_SCALAR.exec(line)?.[1];
    if (header !== undefined && (hasComment || header.includes("+"))) return true;
  }
  return false;
}

/** `rem` is a command, and a batch file allows no block without one. */
function emptiesBlock({ before, after }: Gap): boolean {
  return before.endsWith("(") && after.startsWith(")");
}

/** Nothing where a comment is just a blank. */
function ruleFor({ operation, marker }: Found): ((gap: Gap) => boolean) | undefined {
  const { name } = operation.markers.language;
  if (name === "jsx_markup" && marker.open.startsWith("{")) return changesJsxText;
  if (STYLE_SHEET.test(name)) return fusesTokens;
  if (PROSE.test(name)) return changesBlocks;
  if (marker.open === "<!--") return fusesMarkup;
  if (name === "yaml") return extendsScalar;
  return /^(?:dosbatch|bat|btm)$/.test(name) ? emptiesBlock : undefined;
}

/** The same comments, with those in doubt that the text round them needs. */
export function doubtingGaps(lines: readonly string[], comments: readonly Found[]): Found[] {
  const runs: Found[][] = [];
  for (const comment of comments.filter((comment) => comment.isSure && ruleFor(comment))) {
    const run = runs.at(-1);
    const next = run && textAfter(lines, run.at(-1)!.end);
    if (run && next?.row === comment.start.row && next.column === comment.start.column) run.push(comment);
    else runs.push([comment]);
  }
  const needed = new Set(runs.filter((run) => ruleFor(run[0]!)?.(gapOf(lines, run))).flat());
  return comments.map((comment) => needed.has(comment) ? { ...comment, isSure: false } : comment);
}
