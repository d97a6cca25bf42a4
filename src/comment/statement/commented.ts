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

/**
 * The rows round the cursor that one `gcx` may have commented: they have the same marker in the same column.
 * Nothing, if the cursor's row is no ordinary comment of one line.
 */
export function runAt({ lines, markers, cursor, commentEmpty }: Operation, region: Rows): Rows | undefined {
  const prefixOf = (row: number) => {
    const line = lines[row] ?? "";
    const column = indentOf(line);
    const marker = markers.at(line, column);
    if (!marker || !closedAt(marker, lines, spanOn(row, column, endOf(line)))) return undefined;
    // The comment between Vim's continued lines stands at each line's own indent.
    return line.startsWith(`${marker.open}\\ `, column) ? "\\" : line.slice(0, column) + marker.open;
  };
  const prefix = prefixOf(cursor.row);
  const edge = (step: 1 | -1) => {
    let found = cursor.row;
    for (let row = found + step; row >= region.first && row <= region.last; row += step) {
      if (prefixOf(row) === prefix) found = row;
      // An empty line is no break in a run, unless it would have been given a marker.
      else if (commentEmpty || !isBlank(lines[row] ?? "")) break;
    }
    return found;
  };
  return prefix === undefined ? undefined : { first: edge(-1), last: edge(1) };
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
  const { rows: run, syntax } = reading;
  let constructAt: ((start: number) => Rows) | undefined;
  for (
    let first = Math.max(run.first, row - MOST_ROWS), readings = 0;
    first <= row && readings < MOST_READINGS;
    first++
  ) {
    if (isBlank(lines[first] ?? "")) continue;
    // A sentence's quotes and brackets mean nothing, so the text is read anew after it.
    if (!mayLead(lines, first, syntax)) {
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
  if (reading.syntax.reader === "forms") {
    const code = await codeOf(operation, reading);
    const brackets = tokensOf(code);
    return (first) => ({ first, last: formsAround(code, first, brackets).next().value?.end.row ?? first });
  }
  const outline = await outlineOf(operation, reading);
  return (first) => outline.around(first).next().value ?? { first, last: first };
}
