// Turns plans and selections into what the shim reads, with columns in bytes.
import { byteLength, encode } from "../../rpc/bytes.ts";
import { applyChanges, applySplices, follow, rowsTouched } from "../engine/changes.ts";
import type { Plan } from "../engine/operation.ts";
import type { Selection } from "../engine/select.ts";
import { type Changes, type Position, type Rows, rowsOf, type Splice } from "../engine/text.ts";
import type { Request } from "../request.ts";

/** Some lines of a document or a buffer. `lines[0]` is its row `offset`. */
export interface Excerpt {
  readonly lines: readonly string[];
  readonly offset: number;
}

type Text = string | Uint8Array;

/**
 * Five values for each splice, in order down the buffer: its first row, the number of rows that get the same,
 * two columns and the text. A flat list is much quicker to carry than a list of lists.
 */
type FlatSplices = (number | Text)[];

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

function flatten(splices: readonly Splice[], { lines, offset: top }: Excerpt, offset: number): FlatSplices {
  const list: FlatSplices = [];
  let lastRow = -1;
  let lastStart = 0;
  let lastEnd = 0;
  let lastText = "";
  let count = 0;
  let column = 0;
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
    const isSameAsAbove = start === lastStart && end === lastEnd && splice.text === lastText;
    if (count > 0 && row === lastRow + 1 && isSameAsAbove) {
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

/** Changes to `before` as the shim writes them. `offset` is the buffer's row of the document's first line. */
function encodeChanges({ splices, rows }: Changes, before: Excerpt, offset: number): object {
  return {
    splices: flatten(splices, before, offset),
    rows: rows.map(({ row, remove, insert }) => {
      return { first: row + offset, past: row + offset + remove, lines: insert.map(wire) };
    }),
  };
}

function splicesOn(row: number, splices: readonly Splice[]): Splice[] {
  const past = splices.findIndex((splice) => splice.row > row);
  return (past < 0 ? splices : splices.slice(0, past)).filter((splice) => splice.row === row);
}

/** The text of a row once the changes to `before` are made, if that holds it. */
function lineAfter(changes: Changes, before: Excerpt, row: number): string | undefined {
  for (const { row: at, remove, insert } of changes.rows) {
    if (row < at) break;
    if (row < at + insert.length) return insert[row - at];
    row -= insert.length - remove;
  }
  const line = before.lines[row - before.offset];
  if (line === undefined) return undefined;
  const run = [line];
  applySplices(run, splicesOn(row, changes.splices), row);
  return run[0];
}

function bytePosition(line: string | undefined, { row, column }: Position, offset: number): number[] {
  return [row + offset, line === undefined ? column : byteLength(line, 0, column)];
}

/** `basis` is the rows of the document on which the reply rests. */
export interface Reply {
  readonly basis?: Rows;
  readonly [field: string]: unknown;
}

export function planReply(plan: Plan, request: Request, { lines, offset }: Excerpt): Reply {
  const basis = rowsTouched(plan.changes, request.range);
  let { changes } = plan;
  let before: Excerpt = { lines, offset: 0 };
  const steps = [encodeChanges(changes, before, offset)];
  for (const addition of plan.additions ?? []) {
    const touched = steps.length === 1 ? lines.slice(basis.first, basis.last + 1) : before.lines;
    before = { lines: applyChanges(touched, changes, basis.first), offset: basis.first };
    changes = addition;
    steps.push(encodeChanges(changes, before, offset));
  }
  const cursor = plan.cursor ?? follow(lines, plan.changes, request.cursor);
  return {
    action: plan.action,
    basis,
    steps,
    cursor: bytePosition(lineAfter(changes, before, cursor.row), cursor, offset),
    opened: plan.opened || undefined,
    may_indent: plan.mayIndent || undefined,
  };
}

export function selectionReply(selection: Selection | undefined, request: Request, { lines, offset }: Excerpt): Reply {
  if (!selection) return { found: false, basis: rowsOf(request.range) };
  const { start, end, linewise } = selection;
  return {
    found: true,
    basis: rowsOf(selection),
    start: bytePosition(lines[start.row], start, offset),
    past: bytePosition(lines[end.row], end, offset),
    linewise,
  };
}

/** Rows of a mirror, for the shim to compare with the buffer before it acts on a reply. */
export function encodeBasis(lines: readonly string[], { first, last }: Rows): object {
  return { first, past: last + 1, text: encode(lines.slice(first, last + 1).join("\n")) };
}
