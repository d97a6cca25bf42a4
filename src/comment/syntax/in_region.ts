// Keeps an edit off the text that a region's lines share with its host.
import type { Operation, Plan } from "../engine/operation.ts";
import { endOf, isBefore, isBlank, type Position, type Span } from "../engine/text.ts";
import type { Context } from "./context.ts";
import { planPastMargin, widthIn } from "./margin.ts";
import { planShifted } from "./shifted.ts";

type Planner = (operation: Operation) => Plan;

export function planInRegion(plan: Planner, operation: Operation, context: Context): Plan {
  const { margin, tail, resumes = false, barsBlock } = context;
  if (tail) operation = beforeTail(operation, tail, margin);
  if (barsBlock && operation.style === "block") operation = { ...operation, style: "line" };
  if (!margin) return plan(operation);
  return planShifted((shifted) => planPastMargin(plan, shifted, margin), operation, { margin, moves: resumes });
}

/** An operation that does not see the end of its last line, where a string closes and the host goes on. */
function beforeTail(operation: Operation, tail: number, margin = ""): Operation {
  const { lines, range, cells, cursor, style, insert } = operation;
  if (insert) return operation;
  const { row } = range.end;
  const line = lines[row] ?? "";
  const head = line.slice(0, endOf(line) - tail);
  const isLeftOut = isBlank(head.slice(widthIn(head, margin))) && row > range.start.row;
  const edge = isLeftOut ? { row: row - 1, column: endOf(lines[row - 1] ?? "") } : { row, column: head.length };
  const clipped = (position: Position) => isBefore(edge, position) ? edge : position;
  const shortened = ({ start, end }: Span) => ({ start: clipped(start), end: clipped(end) });
  return {
    ...operation,
    lines: lines.with(row, head),
    range: shortened(range),
    cells: cells?.map(shortened),
    cursor: clipped(cursor),
    // The foot of a box would stand below the string.
    style: style === "boxed" && !isLeftOut ? "block" : style,
  };
}
