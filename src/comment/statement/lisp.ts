// Forms in Lisps, whose last line also holds the closing brackets of the forms round them.
import { applyChanges } from "../engine/changes.ts";
import type { Operation, Plan } from "../engine/operation.ts";
import { plan } from "../engine/plan.ts";
import { deletion, endOf, indentOf, insertion, isBlank, type Span, trimmedEnd } from "../engine/text.ts";
import { type Token, tokensOf } from "./brackets.ts";
import type { Code } from "./code.ts";
import { statementSyntaxOf } from "./syntax.ts";

/** The forms that start on a row, and then each run of forms that holds them. A span ends before any outer bracket. */
export function* formsAround(code: Code, row: number, brackets = tokensOf(code)): Generator<Span, undefined> {
  const { lines, ties } = code;
  let start: number | undefined = row;
  for (; start !== undefined; start = rowOfOpenerAbove(brackets, start)) {
    while (ties.reachOf(start).first < start) start = ties.reachOf(start).first;
    const line = lines[start] ?? "";
    if (isBlank(line) || ")]}".includes(line[indentOf(line)] ?? "")) continue;
    const span = formsFrom(start, code, brackets);
    if (span.end.row >= row) yield span;
  }
}

function rowOfOpenerAbove(brackets: readonly Token[], row: number): number | undefined {
  let depth = 0;
  return brackets.findLast((bracket) => bracket.row < row && (depth += bracket.role === "close" ? 1 : -1) < 0)?.row;
}

function formsFrom(row: number, { lines, ties }: Code, brackets: readonly Token[]): Span {
  const start = { row, column: indentOf(lines[row] ?? "") };
  let last = ties.reachOf(row).last;
  let depth = 0;
  for (const bracket of brackets) {
    if (bracket.row < row) continue;
    if (depth === 0 && bracket.row > last) break;
    last = Math.max(last, ties.reachOf(bracket.row).last);
    depth += bracket.role === "close" ? -1 : 1;
    if (depth < 0) {
      return { start, end: { row: bracket.row, column: trimmedEnd(lines[bracket.row] ?? "", bracket.column) } };
    }
  }
  return { start, end: { row: last, column: trimmedEnd(lines[last] ?? "") } };
}

export function planStatement(operation: Operation): Plan {
  return statementSyntaxOf(operation.markers.language).reader === "forms" ? planForms(operation) : plan(operation);
}

/** Toggles the lines of some forms. The brackets after them move to a line of their own, and come back from it. */
function planForms(operation: Operation): Plan {
  const { lines, range: { start, end }, motion } = operation;
  const planned = plan({ ...operation, motion: "line" });
  const { splices, rows } = planned.changes;
  const lineEnd = endOf(lines[end.row] ?? "");
  if (rows.length > 0 || motion !== "char") return planned;

  if (planned.action === "comment") {
    const head = lines[start.row] ?? "";
    const insert = [head.slice(0, indentOf(head)) + (lines[end.row] ?? "").slice(end.column)];
    const cut = deletion(end.row, end.column, lineEnd);
    return { ...planned, changes: { splices: [...splices, cut], rows: [{ row: end.row + 1, remove: 0, insert }] } };
  }
  const [first] = applyChanges(lines.slice(start.row, end.row + 1), planned.changes, start.row);
  const below = lines[end.row + 1] ?? "";
  if (!/^\s*[)\]}]/.test(below)) return planned;
  const join = insertion(
    { row: end.row, column: lineEnd },
    below.slice(Math.min(indentOf(first ?? ""), indentOf(below)), endOf(below)),
  );
  return { ...planned, changes: { splices: [...splices, join], rows: [{ row: end.row + 1, remove: 1, insert: [] }] } };
}
