import { type Changes, endOf, type Position, type Rows, type Span, type Splice } from "./text.ts";

export const NO_CHANGES: Changes = { splices: [], rows: [] };

/** Applies splices to a run of lines in place. `lines[0]` is the row `offset`. */
export function applySplices(lines: string[], splices: readonly Splice[], offset = 0): void {
  let done = "";
  let column = 0;
  for (let index = 0; index < splices.length; index++) {
    const { row, start, end, text } = splices[index]!;
    const line = lines[row - offset] ?? "";
    done += line.slice(column, start) + text;
    column = end;
    if (splices[index + 1]?.row !== row) {
      lines[row - offset] = done + line.slice(column);
      done = "";
      column = 0;
    }
  }
}

/** A run of lines after the changes, all of which lie within it. `lines[0]` is the row `offset`. */
export function applyChanges(lines: readonly string[], changes: Changes, offset = 0): string[] {
  const spliced = lines.slice();
  applySplices(spliced, changes.splices, offset);
  const runs: (readonly string[])[] = [];
  let next = 0;
  for (const { row, remove, insert } of changes.rows) {
    runs.push(spliced.slice(next, row - offset), insert);
    next = row - offset + remove;
  }
  return runs.length === 0 ? spliced : [...runs, spliced.slice(next)].flat();
}

/** Where the character at a position ends up. The end of a line stays before a closing marker. */
export function follow(lines: readonly string[], changes: Changes, { row, column }: Position): Position {
  const lineEnd = endOf(lines[row] ?? "");
  let moved = column;
  for (const splice of changes.splices) {
    if (splice.row > row) break;
    if (splice.row < row || splice.start > column) continue;
    if (splice.start === lineEnd && lineEnd > 0) continue;
    moved += (splice.end <= column ? splice.text.length : 0) - (Math.min(splice.end, column) - splice.start);
  }
  let shift = 0;
  for (const edit of changes.rows) {
    if (edit.row + edit.remove <= row) shift += edit.insert.length - edit.remove;
    else if (edit.row <= row) {
      // A removed first line hands the cursor to the line below, any other to the line above.
      const up = edit.insert.length === 0 && edit !== changes.rows[0] ? 1 : 0;
      return { row: edit.row + shift - up, column: 0 };
    }
  }
  return { row: row + shift, column: moved };
}

/** The first and last row that the changes touch, and how many rows they add. */
export function extentOf({ splices, rows }: Changes): { first: number; last: number; growth: number } {
  let first = splices[0]?.row ?? Infinity;
  let last = splices.at(-1)?.row ?? -1;
  let growth = 0;
  for (const { row, remove, insert } of rows) {
    first = Math.min(first, row);
    last = Math.max(last, row + remove - 1);
    growth += insert.length - remove;
  }
  return { first, last, growth };
}

/** The rows of a range, and those beside it that change with it. */
export function rowsTouched(changes: Changes, range: Span): Rows {
  const { first, last } = extentOf(changes);
  return { first: Math.min(first, range.start.row), last: Math.max(last, range.end.row) };
}
