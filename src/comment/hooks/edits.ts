// Turns a post hook's free-form edits into the engine's splices and row edits.

import type { HookEdit, PostContext, PostResult } from "../../hooks/api.ts";
import { Refusal } from "../../refusal.ts";
import { type Changes, isBefore, type Position, type RowEdit, type Splice } from "../engine/text.ts";

type Result = PostContext["result"];
type Edit = Required<HookEdit>;

/** Edits that share rows, and the rows from `first` to `last` that they touch. */
interface Cluster {
  readonly first: number;
  last: number;
  readonly edits: Edit[];
}

/** The changes that make a hook's edits, and the result that the next hook sees. Throws a Refusal if they do not fit. */
export function applyEdits(before: Result, asked: PostResult): { changes: Changes; after: Result } {
  const edits = ordered(before, asked.edits ?? []);
  const splices: Splice[] = [];
  const rows: RowEdit[] = [];
  const parts: (readonly string[])[] = [];
  let copied = before.row;
  for (const { first, last, edits: own } of clusters(edits)) {
    const old = before.lines.slice(first - before.row, last + 1 - before.row);
    const fresh = rewritten(old, first, own);
    parts.push(before.lines.slice(copied - before.row, first - before.row), fresh);
    copied = last + 1;
    if (old.length === 1 && fresh.length === 1) {
      for (const { start, end, text } of own) splices.push({ row: first, start: start.column, end: end.column, text });
    } else {
      addRows(rows, differing(old, fresh, first));
    }
  }
  parts.push(before.lines.slice(copied - before.row));

  const cursor = asked.cursor ?? edits.reduceRight(moved, before.cursor);
  const after = { row: before.row, lines: parts.flat(), cursor };
  if (asked.cursor) checkWithin(after, asked.cursor, "cursor");
  return { changes: { splices, rows }, after };
}

function ordered(result: Result, edits: readonly HookEdit[]): Edit[] {
  const sorted = edits.map(({ start, end = start, text }, index) => {
    checkWithin(result, start, `edits[${index}].start`);
    checkWithin(result, end, `edits[${index}].end`);
    if (isBefore(end, start)) throw new Refusal(`edits[${index}] ends before it starts`);
    return { start, end, text, index };
  }).sort((a, b) => compare(a.start, b.start) || compare(a.end, b.end));
  sorted.forEach((edit, at) => {
    const previous = sorted[at - 1];
    if (previous && isBefore(edit.start, previous.end)) {
      throw new Refusal(`edits[${edit.index}] overlaps edits[${previous.index}]`);
    }
  });
  return sorted;
}

function compare(a: Position, b: Position): number {
  return a.row - b.row || a.column - b.column;
}

function checkWithin(result: Result, { row, column }: Position, name: string): void {
  const line = result.lines[row - result.row];
  if (line === undefined) {
    throw new Refusal(
      `${name} is in row ${row}, outside rows ${result.row} to ${result.row + result.lines.length - 1}`,
    );
  }
  if (column > line.length) throw new Refusal(`${name} is at column ${column}, past the line's end at ${line.length}`);
  if ((line.codePointAt(column - 1) ?? 0) > 0xffff) throw new Refusal(`${name} is in the middle of a character`);
}

function clusters(edits: readonly Edit[]): Cluster[] {
  const all: Cluster[] = [];
  for (const edit of edits) {
    const open = all.at(-1);
    if (open?.last === edit.start.row) {
      open.last = edit.end.row;
      open.edits.push(edit);
    } else {
      all.push({ first: edit.start.row, last: edit.end.row, edits: [edit] });
    }
  }
  return all;
}

/** `old` starts at `row`. Between two edits of a cluster there is never a line break. */
function rewritten(old: readonly string[], row: number, edits: readonly Edit[]): string[] {
  let text = "";
  let column = 0;
  for (const edit of edits) {
    text += (old[edit.start.row - row] ?? "").slice(column, edit.start.column) + edit.text;
    column = edit.end.column;
  }
  return (text + (old.at(-1) ?? "").slice(column)).split("\n");
}

/** Leaves out the lines that stay as they are at either end, so that their marks survive. */
function differing(old: readonly string[], fresh: readonly string[], row: number): RowEdit {
  const shared = Math.min(old.length, fresh.length);
  let head = 0;
  while (head < shared && old[head] === fresh[head]) head++;
  let tail = 0;
  while (head + tail < shared && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  return { row: row + head, remove: old.length - head - tail, insert: fresh.slice(head, fresh.length - tail) };
}

/** Two edits at one row would have no order, so they become one. */
function addRows(rows: RowEdit[], edit: RowEdit): void {
  if (edit.remove === 0 && edit.insert.length === 0) return;
  const previous = rows.at(-1);
  if (previous?.row !== edit.row) rows.push(edit);
  else rows[rows.length - 1] = { ...edit, insert: [...previous.insert, ...edit.insert] };
}

/** Where the cursor is after one edit. Text inserted at the cursor goes before it, as typed text does. */
function moved(cursor: Position, { start, end, text }: Edit): Position {
  if (isBefore(cursor, start)) return cursor;
  if (isBefore(cursor, end)) return start;
  const lines = text.split("\n");
  const row = cursor.row - (end.row - start.row) + lines.length - 1;
  if (cursor.row > end.row) return { row, column: cursor.column };
  const textEnd = (lines.length === 1 ? start.column : 0) + (lines.at(-1)?.length ?? 0);
  return { row, column: textEnd + cursor.column - end.column };
}
