// Rows count from 0 and columns are UTF-16 units from 0, everywhere under src/ but at the front doors.

export interface Position {
  readonly row: number;
  readonly column: number;
}

/** The text from `start` up to, and not including, `end`. */
export interface Span {
  readonly start: Position;
  readonly end: Position;
}

/** Whole lines, the last one included. */
export interface Rows {
  readonly first: number;
  readonly last: number;
}

export function rowsOf({ start, end }: Span): Rows {
  return { first: start.row, last: end.row };
}

/** Replaces the columns from `start` up to `end` of one line. `text` holds no newline. */
export interface Splice {
  readonly row: number;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Removes `remove` whole lines at `row`, and puts `insert` there. */
export interface RowEdit {
  readonly row: number;
  readonly remove: number;
  readonly insert: readonly string[];
}

/** Both lists are in order, free of overlaps, and address the text as it was before any of them. */
export interface Changes {
  readonly splices: readonly Splice[];
  readonly rows: readonly RowEdit[];
}

/** The comment that holds the character at a position, markers included. */
export type CommentFinder = (position: Position) => Span | undefined;

/** The length of a line's leading blanks. */
export function indentOf(line: string): number {
  let column = 0;
  while (line[column] === " " || line[column] === "\t") column++;
  return column;
}

/** Where a line's text ends. A final carriage return is part of the line break. */
export function endOf(line: string): number {
  return line.endsWith("\r") ? line.length - 1 : line.length;
}

/** `end`, moved back over blanks. */
export function trimmedEnd(line: string, end = endOf(line)): number {
  while (line[end - 1] === " " || line[end - 1] === "\t") end--;
  return end;
}

export function isBlank(line: string): boolean {
  return indentOf(line) >= endOf(line);
}

/** The nearest line that is not blank from a row on, going up or down. It is empty if there is none. */
export function textFrom(lines: readonly string[], row: number, step: 1 | -1): string {
  while (lines[row] !== undefined && isBlank(lines[row] ?? "")) row += step;
  return lines[row] ?? "";
}

export function isBefore(a: Position, b: Position): boolean {
  return a.row < b.row || (a.row === b.row && a.column < b.column);
}

/** The text of a span on each of its rows, with the column at which it starts. */
export function piecesOf(lines: readonly string[], { start, end }: Span): Piece[] {
  const pieces: Piece[] = [];
  for (let row = start.row; row <= end.row; row++) {
    const line = lines[row] ?? "";
    const column = row === start.row ? start.column : 0;
    pieces.push({ row, column, text: line.slice(column, row === end.row ? end.column : undefined) });
  }
  return pieces;
}

export interface Piece extends Position {
  readonly text: string;
}

export function spanOn(row: number, start: number, end: number): Span {
  return { start: { row, column: start }, end: { row, column: end } };
}

/** A span without the blanks and blank lines at its ends; nothing if it holds no more than those. */
export function trimSpan(lines: readonly string[], { start, end }: Span): Span | undefined {
  const pieceAt = (row: number) =>
    (lines[row] ?? "").slice(row === start.row ? start.column : 0, row === end.row ? end.column : undefined);
  const offset = (row: number) => row === start.row ? start.column : 0;
  let first = start.row;
  let last = end.row;
  while (first <= last && isBlank(pieceAt(first))) first++;
  if (first > last) return undefined;
  while (isBlank(pieceAt(last))) last--;
  return {
    start: { row: first, column: offset(first) + indentOf(pieceAt(first)) },
    end: { row: last, column: offset(last) + trimmedEnd(pieceAt(last)) },
  };
}

/** A span widened to the whole of its lines. */
export function wholeLines(lines: readonly string[], { start, end }: Span): Span {
  return { start: { row: start.row, column: 0 }, end: { row: end.row, column: endOf(lines[end.row] ?? "") } };
}

export function insertion({ row, column }: Position, text: string): Splice {
  return { row, start: column, end: column, text };
}

export function deletion(row: number, start: number, end: number): Splice {
  return { row, start, end, text: "" };
}

/** Text as a regular expression that matches only itself. */
export function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}
