// A range may leave an indented region that goes on below it. Its lines then move inside, or they would end the region.
import { applyChanges } from "../engine/changes.ts";
import type { Operation, Plan } from "../engine/operation.ts";
import { indentOf, isBlank, rowsOf, type Splice } from "../engine/text.ts";

/** Stands before the text of a line that was moved, with the number of spaces that it was given. */
const SHIFT = /^~<(\d+) /;

export interface Shift {
  readonly margin: string;
  /** Whether lines that lack the margin are moved. Those that were moved always come back. */
  readonly moves: boolean;
}

export function planShifted(plan: (operation: Operation) => Plan, operation: Operation, shift: Shift): Plan {
  const { lines, range, action, insert } = operation;
  const { first, last } = rowsOf(range);
  const before = lines.slice(first, last + 1);
  if (insert || (!shift.moves && !before.some((line) => line.includes("~<")))) return plan(operation);

  const moved = action === "uncomment" ? before : before.map((line) => movedIn(line, shift));
  const planned = plan({ ...operation, lines: lines.slice(0, first).concat(moved, lines.slice(last + 1)) });
  const { splices, rows } = planned.changes;
  if (rows.length > 0 || splices.some(({ row }) => row < first || row > last)) return plan(operation);

  const byRow = Map.groupBy(splices, ({ row }) => row);
  const composed = applyChanges(moved, planned.changes, first).flatMap((line, index) => {
    const after = movedBack(line, shift.margin);
    const isPlain = after === line && moved[index] === before[index];
    return isPlain ? byRow.get(first + index) ?? [] : difference(first + index, before[index] ?? "", after);
  });
  return { ...planned, changes: { splices: composed, rows } };
}

/** A line that only looks moved is moved by nothing, so that it comes back as it was. */
function movedIn(line: string, { margin, moves }: Shift): string {
  const width = Math.min(indentOf(line), margin.length);
  const isShort = moves && width < margin.length && !isBlank(line) && margin.startsWith(line.slice(0, width));
  const looksMoved = line.startsWith(margin) && SHIFT.test(line.slice(width));
  return isShort || looksMoved ? `${margin}~<${margin.length - width} ${line.slice(width)}` : line;
}

function movedBack(line: string, margin: string): string {
  const match = line.startsWith(margin) ? SHIFT.exec(line.slice(margin.length)) : null;
  const width = margin.length - Number(match?.[1]);
  return match && width >= 0 ? margin.slice(0, width) + line.slice(margin.length + match[0].length) : line;
}

/** One splice that leaves the end which two lines share alone, so that marks stay on their text. */
function difference(row: number, before: string, after: string): Splice[] {
  let shared = 0;
  while (shared < before.length && before.at(-1 - shared) === after.at(-1 - shared)) shared++;
  const text = after.slice(0, after.length - shared);
  return before === after ? [] : [{ row, start: 0, end: before.length - shared, text }];
}
