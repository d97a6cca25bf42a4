// The first reader: markers and quotes, with what the table says of a language's text and of the lines a comment owns.
import type { Form } from "../engine/language.ts";
import { MarkerSet } from "../engine/marker_set.ts";
import type { Operation } from "../engine/operation.ts";
import { opaqueSpans } from "../engine/scan.ts";
import { endOf, indentOf, isBefore, isBlank, literal, type Position, type Span } from "../engine/text.ts";
import { runsOn } from "../engine/trailing.ts";
import { type Text, traitsOf } from "./traits.ts";

export interface Scanned extends Span {
  /** It reaches past its own line because the table says so, whether or not a grammar knows that. */
  readonly ownsLines?: boolean;
}

/** The comments that start from the language's first row up to `lastRow`, in order. */
export function scannedComments(operation: Operation, lastRow: number): Scanned[] {
  const comments: Scanned[] = [];
  const { longQuotes } = traitsOf(operation.markers.language.name);
  for (
    const span of opaqueSpans(withBlanksBeforeMarkers(longQuotes ? withLongQuotes(operation) : operation), lastRow)
  ) {
    const previous = comments.at(-1);
    if (span.isComment && !(previous && isBefore(span.start, previous.end))) comments.push(owning(operation, span));
  }
  return comments;
}

/** The same operation, in a language whose every quote may span lines, and that has some more long strings. */
export function withLongQuotes(operation: Operation, more: Iterable<Form> = []): Operation {
  const { language, padding } = operation.markers;
  const { quotes = ['"', "'"], longStrings = [] } = language;
  const plain = quotes.map((quote) => ({ open: quote, close: quote }));
  const wider = { ...language, longStrings: [...longStrings, ...more, ...plain] };
  return { ...operation, markers: MarkerSet.of(wider, padding) };
}

/** Whether the code above a row goes on in it. A backslash that only ends a comment continues nothing. */
export function isContinued(operation: Operation, row: number): boolean {
  const { lines, markers } = operation;
  const isComment = (line = "") => markers.line.opensAt(line, indentOf(line));
  while (runsOn(operation, row - 1) && isComment(lines[row - 1])) row--;
  return runsOn(operation, row - 1);
}

/** The scanner takes a marker that touches code for a part of it, which in some languages it never is. */
function withBlanksBeforeMarkers(operation: Operation): Operation {
  const { lines, markers: { language, line: { open } } } = operation;
  if (!traitsOf(language.name).touches || open.length > 1) return operation;
  const touching = new RegExp(`(?<!\\\\)[\\w)\\],({}](?=${literal(open)})`, "g");
  return { ...operation, lines: lines.map((line) => line.includes(open) ? line.replace(touching, " ") : line) };
}

/** A line comment with the lines below that belong to it. */
function owning({ lines, markers }: Operation, { start, end }: Span): Scanned {
  const { owns } = traitsOf(markers.language.name);
  const line = lines[start.row] ?? "";
  if (!owns || markers.anyAt(line, start.column)?.close) return { start, end };
  let { row } = start;
  if (owns === "continued") {
    while (row + 1 < lines.length && /(?<!\\)(?:\\\\)*\\\r?$/.test(lines[row] ?? "")) row++;
  } else if (owns === "paragraph") {
    while (!isBlank(lines[row + 1] ?? "")) row++;
  } else if (start.column === indentOf(line)) row = lastRowIndentedBelow(lines, row);
  return { start, end: { row, column: endOf(lines[row] ?? "") }, ownsLines: row > start.row };
}

function lastRowIndentedBelow(lines: readonly string[], row: number): number {
  const indent = indentOf(lines[row] ?? "");
  let last = row;
  for (let next = row + 1, line; (line = lines[next]) !== undefined; next++) {
    if (isBlank(line)) continue;
    if (indentOf(line) <= indent) break;
    last = next;
  }
  return last;
}

/** The same operation on lines whose text is blotted out, so that no marker or quote counts there. */
export function withoutText(operation: Operation, lastRow: number, rules: readonly Text[]): Operation {
  const { markers, firstRow } = operation;
  if (rules.length === 0) return operation;
  const lines = operation.lines.slice();
  for (const text of rules) {
    const open = new RegExp(text.open, "g");
    for (let row = firstRow; row <= lastRow; row++) {
      const line = lines[row] ?? "";
      const mayBeLong = text.close !== undefined || text.indent;
      // What is commented out opens nothing.
      if (mayBeLong && markers.line.opensAt(line, indentOf(line))) continue;
      open.lastIndex = 0;
      for (let match; (match = open.exec(line.slice(0, endOf(line))));) {
        const span = stretchOf(lines, text, { row, match });
        if (span) blot(lines, span);
        if (span?.start.row === row) open.lastIndex = span.end.row === row ? span.end.column : line.length;
      }
    }
  }
  return { ...operation, lines };
}

/** Nothing, if it is empty. One that is never closed takes the rest of the text, unless it only looked like a heredoc. */
function stretchOf(lines: readonly string[], text: Text, { row, match }: { row: number; match: RegExpExecArray }) {
  const lineEnd = (row: number) => ({ row, column: endOf(lines[row] ?? "") });
  const below = { row: row + 1, column: 0 };
  const past = { row, column: match.index + match[0].length };
  if (text.indent) {
    const last = lastRowIndentedBelow(lines, row);
    return last > row ? { start: below, end: lineEnd(last) } : undefined;
  }
  if (text.close === undefined) return { start: { row, column: match.index }, end: past };
  const close = text.close.replaceAll("\\k<tag>", () => literal(match.groups?.tag ?? ""));
  const end = closerFrom(lines, text.below ? below : past, new RegExp(`(${close})|${text.nests ?? "[]"}`, "g"));
  if (text.below) return end && { start: below, end };
  return { start: { row, column: match.index }, end: end ?? lineEnd(lines.length - 1) };
}

/** The end of the closer, which is the first group of `tokens`. Any other match opens a level. */
function closerFrom(lines: readonly string[], from: Position, tokens: RegExp): Position | undefined {
  let depth = 1;
  for (let { row, column } = from; row < lines.length; row++, column = 0) {
    const line = lines[row] ?? "";
    tokens.lastIndex = column;
    for (const match of line.slice(0, endOf(line)).matchAll(tokens)) {
      depth += match[1] === undefined ? 1 : -1;
      if (depth === 0) return { row, column: match.index + match[0].length };
    }
  }
}

function blot(lines: string[], { start, end }: Span): void {
  for (let row = start.row; row <= end.row; row++) {
    const line = lines[row] ?? "";
    const [from, to] = [row === start.row ? start.column : 0, row === end.row ? end.column : endOf(line)];
    lines[row] = line.slice(0, from) + line.slice(from, to).replace(/\S/g, "_") + line.slice(to);
  }
}
