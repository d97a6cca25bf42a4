// The construct that a comment holds. Its neighbours in the run of comments may be sentences, and must stay comments.
import { applyChanges } from "../engine/changes.ts";
import { closedAt } from "../engine/line_codec.ts";
import type { Operation } from "../engine/operation.ts";
import { plan } from "../engine/plan.ts";
import { endOf, indentOf, isBlank, type Rows, spanOn } from "../engine/text.ts";
import { tokensOf } from "./brackets.ts";
import { codeOf, type Reading } from "./code.ts";
import { formsAround } from "./lisp.ts";
import { outlineOf } from "./outline.ts";
import { mayLead } from "./prose.ts";

/** How many starts are tried with a fresh reading. Each reads the rest of the run. */
const MOST_READINGS = 100;
/** How far above the cursor a construct may start. */
const MOST_ROWS = 3_000;

/** The rows round the cursor that are ordinary comments of one line. Nothing, if its own is not. */
export function runAt(operation: Operation, region: Rows): Rows | undefined {
  const { lines, markers, cursor } = operation;
  const isComment = (row: number) => {
    const line = lines[row] ?? "";
    const marker = markers.at(line, indentOf(line));
    return marker !== undefined && closedAt(marker, lines, spanOn(row, indentOf(line), endOf(line))) !== undefined;
  };
  return isComment(cursor.row) ? rowsAround(operation, region, isComment) : undefined;
}

/** The part of a run that one `gcx` may have written: it has the same marker in the same column throughout. */
export function alikeIn(operation: Operation, run: Rows): Rows {
  const { lines, markers, cursor } = operation;
  const startOf = (row: number) => {
    const line = lines[row] ?? "";
    const open = markers.at(line, indentOf(line))?.open ?? "";
    // The comment between Vim's continued lines stands at each line's own indent.
    return line.startsWith(`${open}\\ `, indentOf(line)) ? "continued" : line.slice(0, indentOf(line)) + open;
  };
  return rowsAround(operation, run, (row) => startOf(row) === startOf(cursor.row));
}

/** Empty lines are no break in a run, unless they would have been given a marker. */
function rowsAround({ lines, cursor, commentEmpty }: Operation, bounds: Rows, fits: (row: number) => boolean): Rows {
  const edge = (step: 1 | -1) => {
    let found = cursor.row;
    for (let row = found + step; row >= bounds.first && row <= bounds.last; row += step) {
      if (fits(row)) found = row;
      else if (commentEmpty || !isBlank(lines[row] ?? "")) break;
    }
    return found;
  };
  return { first: edge(-1), last: edge(1) };
}

/** The lines of a run as they would be without their markers. */
export function uncommented(operation: Operation, { first, last }: Rows): string[] {
  const range = { start: { row: first, column: 0 }, end: { row: last, column: 0 } };
  const { changes } = plan({ ...operation, action: "uncomment", style: "line", motion: "line", range });
  return applyChanges(operation.lines.slice(first, last + 1), changes, first);
}

/** The outermost construct that holds the cursor's row, in the rows of an uncommented run that may hold sentences. */
export async function constructAmongProse(operation: Operation, reading: Reading): Promise<Rows> {
  const { lines, cursor: { row } } = operation;
  const { rows: run, layout } = reading;
  let constructAt: ((start: number) => Rows) | undefined;
  for (
    let first = Math.max(run.first, row - MOST_ROWS), readings = 0;
    first <= row && readings < MOST_READINGS;
    first++
  ) {
    if (isBlank(lines[first] ?? "")) continue;
    // A sentence's quotes and brackets mean nothing, so the text is read anew after it.
    if (!mayLead(lines, first, layout)) {
      constructAt = undefined;
      continue;
    }
    if (!constructAt) readings++;
    constructAt ??= await readFrom({ ...operation, firstRow: first }, {
      ...reading,
      rows: { first, last: run.last },
    });
    const construct = constructAt(first);
    if (construct.last >= row) return construct;
    first = construct.last;
  }
  return { first: row, last: row };
}

async function readFrom(operation: Operation, reading: Reading): Promise<(start: number) => Rows> {
  if (reading.layout.reader === "forms") {
    const code = await codeOf(operation, reading);
    const brackets = tokensOf(code);
    return (first) => ({ first, last: formsAround(code, first, brackets).next().value?.end.row ?? first });
  }
  const outline = await outlineOf(operation, reading);
  return (first) => outline.around(first).next().value ?? { first, last: first };
}
