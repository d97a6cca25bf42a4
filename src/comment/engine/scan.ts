import type { Form } from "./language.ts";
import type { Marker } from "./marker.ts";
import type { MarkerSet } from "./marker_set.ts";
import type { Operation } from "./operation.ts";
import { type CommentFinder, indentOf, isBefore, literal, type Position, type Span } from "./text.ts";
import { isTight, startsComment } from "./trailing.ts";

const patterns = new WeakMap<MarkerSet, RegExp>();

/** A comment or a string. */
export interface OpaqueSpan extends Span {
  readonly isComment: boolean;
}

/** Finds comments by reading markers and quotes from the start of the language, where no parser does better. */
export function scanner(operation: Operation): CommentFinder {
  return (position) => {
    for (const span of opaqueSpans(operation, position.row)) {
      if (isBefore(position, span.start)) return undefined;
      if (isBefore(position, span.end)) return span.isComment ? { start: span.start, end: span.end } : undefined;
    }
  };
}

/** The comments and strings that start from the language's first row up to `lastRow`, in order. */
export function* opaqueSpans({ lines, markers, firstRow }: Operation, lastRow: number): Generator<OpaqueSpan> {
  const { quotes = ['"', "'"], longStrings = [] } = markers.language;
  const tokens = tokensOf(markers, [...quotes, ...longStrings.map((form) => form.open)]);

  function opensLineComment(start: Position, marker: Marker): boolean {
    const line = lines[start.row] ?? "";
    if (start.column === indentOf(line)) return true;
    const source = { lines, markers };
    if (!startsComment(source, start, marker)) return false;
    return !isPartOfCode(marker.open, line[start.column - 1]) || isTight(source, start);
  }

  /** What starts at a position: a comment or a string. */
  function read(start: Position): { end: Position; isComment: boolean } | undefined {
    const { row, column } = start;
    const line = lines[row] ?? "";
    const marker = markers.anyAt(line, column);
    const quote = quotes.find((quote) => line.startsWith(quote, column));
    const long = longStrings.find(({ open }) => line.startsWith(open, column) && open !== marker?.open);
    if (long) {
      const end = endOfString(lines, start, long, lines.length - 1);
      if (end) return { end, isComment: false };
    }
    // In Vim script a quote is a marker too: first on a line, or when nothing closes it.
    if (quote && !(marker && (marker.close || column === indentOf(line)))) {
      const end = endOfString(lines, start, { open: quote, close: quote }, row);
      if (end) return { end, isComment: false };
    }
    if (!marker || (!marker.close && !opensLineComment(start, marker))) return undefined;
    const end = marker.endOf(lines, start, unclosed.has(marker.open) ? row : lines.length - 1);
    if (!end) unclosed.add(marker.open);
    return end && { end, isComment: true };
  }

  // Searching to the last line anew for each of many unclosed openers would take quadratic time.
  const unclosed = new Set<string>();

  for (let at: Position = { row: firstRow, column: 0 }; at.row <= lastRow;) {
    tokens.lastIndex = at.column;
    const match = tokens.exec(lines[at.row] ?? "");
    if (!match) {
      at = { row: at.row + 1, column: 0 };
      continue;
    }
    const start = { row: at.row, column: match.index };
    const found = read(start);
    at = found?.end ?? { row: at.row, column: tokens.lastIndex };
    if (found) yield { start, ...found };
  }
}

function tokensOf(markers: MarkerSet, quotes: readonly string[]): RegExp {
  let tokens = patterns.get(markers);
  if (!tokens) {
    const starts = new Set([...markers.all.map(({ open }) => open), ...quotes].map((text) => literal(text[0] ?? "")));
    patterns.set(markers, tokens = new RegExp([...starts, "\\\\."].join("|"), markers.language.caseless ? "gi" : "g"));
  }
  return tokens;
}

/** `$#`, `a#b`, `theorem` and `https://` start no comment. */
function isPartOfCode(open: string, before: string | undefined): boolean {
  if (before === undefined || before === " " || before === "\t") return false;
  return open.length === 1 ? open === "#" || /\w/.test(open) : before === ":" || /^\w/.test(open);
}

function endOfString(lines: readonly string[], start: Position, form: Form, lastRow: number): Position | undefined {
  for (let row = start.row; row <= lastRow; row++) {
    const line = lines[row] ?? "";
    for (let column = row === start.row ? start.column + form.open.length : 0; column < line.length; column++) {
      if (line.startsWith(form.close, column)) return { row, column: column + form.close.length };
      if (line[column] === "\\") column++;
    }
  }
}
