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

export function isBefore(a: Position, b: Position): boolean {
  return a.row < b.row || (a.row === b.row && a.column < b.column);
}
