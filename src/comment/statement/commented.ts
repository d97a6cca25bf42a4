// The construct that a comment holds. Its neighbours in the run of comments may be sentences, and must stay comments.
import { applyChanges } from "../engine/changes.ts";
import { closedAt } from "../engine/line_codec.ts";
import type { Operation } from "../engine/operation.ts";
import { plan } from "../engine/plan.ts";
import { endOf, indentOf, isBlank, type Rows, spanOn } from "../engine/text.ts";
import { codeOf, type Reading } from "./code.ts";
import { formsAround } from "./lisp.ts";
import { outlineOf } from "./outline.ts";
import { mayLead } from "./prose.ts";

/** How many starts are tried with a fresh reading. Each reads the rest of the run. */
const MOST_READINGS = 100;

/** The rows round the cursor that are commented as its row is. Nothing, if that is no ordinary comment of one line. */
export function runAt({ lines, markers, cursor, commentEmpty }: Operation, region: Rows): Rows | undefined {
  const column = indentOf(lines[cursor.row] ?? "");
  const open = markers.at(lines[cursor.row] ?? "", column)?.open;
  // One `gcx` writes the same marker in the same column throughout.
  const isAlike = (row: number) => {
    const line = lines[row] ?? "";
    const marker = indentOf(line) === column ? markers.at(line, column) : undefined;
    return marker !== undefined && marker.open === open && closedAt(marker, lines, spanOn(row, column, endOf(line)));
  };
  const edge = (step: 1 | -1) => {
    let found = cursor.row;
    for (let row = found + step; row >= region.first && row <= region.last; row += step) {
      if (isAlike(row)) found = row;
      else if (commentEmpty || !isBlank(lines[row] ?? "")) break;
    }
    return found;
  };
  return isAlike(cursor.row) ? { first: edge(-1), last: edge(1) } : undefined;
}

/** The lines of a run as they would be without their markers. */
export function uncommented(operation: Operation, { first, last }: Rows): string[] {
  const range = { start: { row: first, column: 0 }, end: { row: last, column: 0 } };
  const { changes } = plan({ ...operation, action: "uncomment", style: "line", motion: "line", range });
  return applyChanges(operation.lines.slice(first, last + 1), changes, first);
}

/** The outermost construct that holds the cursor's row, in a text of its own that may also hold sentences. */
export async function constructAmongProse(operation: Operation, { layout, deadline }: Reading): Promise<Rows> {
  const { lines, cursor: { row } } = operation;
  let endOfConstruct: ((start: number) => number) | undefined;
  for (let first = 0, readings = 0; first <= row && readings < MOST_READINGS; first++) {
    if (isBlank(lines[first] ?? "")) continue;
    // A sentence's quotes and brackets mean nothing, so the text is read anew after it.
    if (!mayLead(lines, first, layout)) {
      endOfConstruct = undefined;
      continue;
    }
    if (!endOfConstruct) readings++;
    const rows = { first, last: lines.length - 1 };
    endOfConstruct ??= await readFrom({ ...operation, firstRow: first }, { rows, layout, deadline });
    const last = endOfConstruct(first);
    if (last >= row) return { first, last };
    first = last;
  }
  return { first: row, last: row };
}

async function readFrom(operation: Operation, reading: Reading): Promise<(start: number) => number> {
  if (reading.layout.reader === "forms") {
    const code = await codeOf(operation, reading);
    return (start) => formsAround(code, start).next().value?.end.row ?? start;
  }
  const outline = await outlineOf(operation, reading);
  return (start) => outline.around(start).next().value?.last ?? start;
}
