// Turns an outcome into the calls that the shim makes, with columns in bytes.
import { applySplices, extentOf } from "../comment/changes.ts";
import type { Rows } from "../comment/operation.ts";
import type { Position, Span, Splice } from "../comment/text.ts";
import { byteLength, encode } from "../service/bytes.ts";
import type { Outcome, Step } from "../service/outcome.ts";

type Text = string | Uint8Array;

export interface Writes {
  /**
   * Five values for each splice, in order down the buffer: its first row, the number of rows that get the same,
   * two columns and the text. A flat list is much quicker to carry than a list of lists.
   */
  readonly splices: (number | Text)[];
  readonly rows: { first: number; past: number; lines: Text[] }[];
}

/** The msgpack encoder would spoil the bytes that are not UTF-8. */
function wire(text: string): Text {
  return text.isWellFormed() ? text : encode(text);
}

/** A line full of escapes would be copied anew for each of them. */
const MOST_SPLICES_IN_A_ROW = 200;

function merged(line: string, splices: readonly Splice[]): Splice {
  const { row = 0, start = 0 } = splices[0] ?? {};
  const end = splices.at(-1)?.end ?? start;
  const head = [line.slice(0, end)];
  applySplices(head, splices, row);
  return { row, start, end, text: head[0]?.slice(start) ?? "" };
}

function splicesOf({ changes: { splices }, lines, offset: top }: Step, offset: number): Writes["splices"] {
  const list: Writes["splices"] = [];
  let [lastRow, lastStart, lastEnd, lastText, count, column] = [-1, 0, 0, "", 0, 0];
  for (let next = 0, splice; (splice = splices[next]); next++) {
    const { row } = splice;
    const line = lines[row - top] ?? "";
    if (splices[next + MOST_SPLICES_IN_A_ROW]?.row === row) {
      const first = next;
      while (splices[next + 1]?.row === row) next++;
      splice = merged(line, splices.slice(first, next + 1));
    }
    const start = row === lastRow
      ? lastEnd + byteLength(line, column, splice.start)
      : byteLength(line, 0, splice.start);
    const end = start + byteLength(line, splice.start, splice.end);
    if (row === lastRow + 1 && count > 0 && start === lastStart && end === lastEnd && splice.text === lastText) {
      list[list.length - 4] = ++count;
    } else list.push(row + offset, count = 1, start, end, wire(splice.text));
    lastRow = row;
    lastStart = start;
    lastEnd = end;
    lastText = splice.text;
    column = splice.end;
  }
  return list;
}

/** `offset` is the buffer's row of the document's first line. */
export function writesOf({ steps }: Outcome, offset: number): Writes[] {
  return steps.map((step) => ({
    splices: splicesOf(step, offset),
    rows: step.changes.rows.map(({ row, remove, insert }) => {
      return { first: row + offset, past: row + offset + remove, lines: insert.map(wire) };
    }),
  }));
}

/** The text of a row once a step is done, if the step knows it. */
function lineAfter({ changes, lines, offset: top }: Step, row: number): string | undefined {
  for (const { row: at, remove, insert } of changes.rows) {
    if (row < at) break;
    if (row < at + insert.length) return insert[row - at];
    row -= insert.length - remove;
  }
  const line = lines[row - top];
  if (line === undefined) return undefined;
  const run = [line];
  applySplices(run, changes.splices.filter((splice) => splice.row === row), row);
  return run[0];
}

export function cursorOf({ steps, cursor }: Outcome, offset: number): [row: number, byte: number] {
  const line = lineAfter(steps.at(-1) ?? steps[0], cursor.row);
  return [cursor.row + offset, line === undefined ? cursor.column : byteLength(line, 0, cursor.column)];
}

export function bytePosition(lines: readonly string[], { row, column }: Position, offset: number): number[] {
  return [row + offset, byteLength(lines[row] ?? "", 0, column)];
}

/** The rows of the range, and those beside it that change with it. Hooks' edits stay within these. */
export function rowsTouched({ steps }: Outcome, range: Span): Rows {
  const { first, last } = extentOf(steps[0].changes);
  return { first: Math.min(first, range.start.row), last: Math.max(last, range.end.row) };
}

/** Rows of a mirror, for the shim to compare with the buffer before it writes. */
export function basisOf(lines: readonly string[], { first, last }: Rows): object {
  return { first, past: last + 1, text: encode(lines.slice(first, last + 1).join("\n")) };
}
