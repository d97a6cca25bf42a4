// Turns an outcome into the calls that the shim makes, with columns in bytes.
import { applySplices } from "../comment/changes.ts";
import type { Position, Splice } from "../comment/text.ts";
import { byteLength, encode } from "../service/bytes.ts";
import type { Outcome, Step } from "../service/outcome.ts";

type Text = string | Uint8Array;
/** `nvim_buf_set_text` within a row: the row, two columns and the text. */
type TextWrite = [row: number, start: number, end: number, text: Text];
/** `nvim_buf_set_lines`: two rows and, unless they are only removed, the new lines joined by newlines. */
type LinesWrite = [first: number, end: number, text?: Text];

/** Each list is in the order of writing, from the bottom up. */
export interface Writes {
  /** These keep the number of lines. */
  readonly within: (TextWrite | LinesWrite)[];
  readonly rows: LinesWrite[];
}

export interface WriteOptions {
  /** The buffer's row of the document's first line. */
  readonly offset: number;
  /**
   * Given when lines may be replaced in bulk, which is several times quicker but displaces extmarks:
   * the rows, in order, that must still be written precisely.
   */
  readonly anchored?: readonly number[];
}

/** Short text is quicker through the msgpack encoder, and long or invalid text through ours. */
function wire(text: string): Text {
  return text.length < 64 && text.isWellFormed() ? text : encode(text);
}

function precisely(splices: readonly Splice[], { lines, offset: top }: Step, offset: number): TextWrite[] {
  let [row, column, byte] = [-1, 0, 0];
  return splices.map((splice) => {
    if (splice.row !== row) [row, column, byte] = [splice.row, 0, 0];
    const line = lines[row - top] ?? "";
    const start = byte + byteLength(line, column, splice.start);
    [column, byte] = [splice.end, start + byteLength(line, splice.start, splice.end)];
    return [row + offset, start, byte, wire(splice.text)];
  });
}

function inBulk(splices: readonly Splice[], { lines, offset: top }: Step, offset: number): LinesWrite {
  const [first, end] = [splices[0]?.row ?? 0, (splices.at(-1)?.row ?? 0) + 1];
  const run = lines.slice(first - top, end - top);
  applySplices(run, splices, first);
  return [first + offset, end + offset, wire(run.join("\n"))];
}

/** A line full of escapes would be copied anew for each of them. */
const MOST_SPLICES_IN_A_ROW = 200;

function within(step: Step, { offset, anchored }: WriteOptions): Writes["within"] {
  const { splices } = step.changes;
  const runs: Writes["within"][] = [];
  let anchor = 0;
  for (let index = 0; index < splices.length;) {
    const row = splices[index]?.row ?? 0;
    while (anchored && (anchored[anchor] ?? Infinity) - offset < row) anchor++;
    // The last line of a bulk write would move an extmark from the start of the next.
    const limit = anchored ? Math.min((anchored[anchor] ?? Infinity) - offset - 1, splices.at(-1)?.row ?? 0) : row;
    let end = index;
    while (end < splices.length && (splices[end]?.row ?? 0) < Math.max(limit, row + 1)) end++;
    const run = splices.slice(index, end);
    if (limit > row) runs.push([inBulk(run, step, offset)]);
    else runs.push(precisely(run.length > MOST_SPLICES_IN_A_ROW ? [merged(run, step)] : run, step, offset));
    index = end;
  }
  return runs.flat().reverse();
}

function merged(splices: readonly Splice[], { lines, offset: top }: Step): Splice {
  const [{ row, start } = { row: 0, start: 0 }, end] = [splices[0], splices.at(-1)?.end ?? 0];
  const line = [(lines[row - top] ?? "").slice(0, end)];
  applySplices(line, splices, row);
  return { row, start, end, text: line[0]?.slice(start) ?? "" };
}

export function writesOf({ steps }: Outcome, options: WriteOptions): Writes[] {
  const { offset } = options;
  return steps.map((step, index) => ({
    within: within(step, index === 0 ? options : { offset }),
    rows: step.changes.rows.map(({ row, remove, insert }): LinesWrite => {
      const [first, end] = [row + offset, row + offset + remove];
      return insert.length > 0 ? [first, end, wire(insert.join("\n"))] : [first, end];
    }).reverse(),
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
