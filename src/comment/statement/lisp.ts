// Forms in Lisps, whose last line also holds the closing brackets of the forms round them.
import data from "../../../grammars/constructs.json" with { type: "json" };
import type { Language } from "../engine/language.ts";
import { MarkerSet } from "../engine/marker_set.ts";
import type { Operation, Plan } from "../engine/operation.ts";
import { plan } from "../engine/plan.ts";
import { deletion, endOf, indentOf, insertion, isBlank, type Span, trimmedEnd } from "../engine/text.ts";
import { bracketsOf, isCloser, type Token } from "./brackets.ts";
import { Ties } from "./ties.ts";

export function isLisp({ name }: Language): boolean {
  return data.lisps.includes(name);
}

/** The forms that start on a row, and then each run of forms that holds them. A span ends before any outer bracket. */
export function* formsAround(operation: Operation, row: number, lastRow: number): Generator<Span> {
  const { lines, markers: { language, padding } } = operation;
  // A string in a Lisp may run over many lines.
  const markers = MarkerSet.of({ ...language, longStrings: [{ open: '"', close: '"' }] }, padding);
  const strings = new Ties();
  const brackets = bracketsOf({ ...operation, markers }, lastRow, strings);

  let start: number | undefined = row;
  for (; start !== undefined; start = rowOfOpenerAbove(brackets, start)) {
    while (strings.reachOf(start).first < start) start = strings.reachOf(start).first;
    const line = lines[start] ?? "";
    if (isBlank(line) || ")]}".includes(line[indentOf(line)] ?? "")) continue;
    const span = formsFrom(start, { lines, brackets, strings });
    if (span.end.row >= row) yield span;
  }
}

function rowOfOpenerAbove(brackets: readonly Token[], row: number): number | undefined {
  let depth = 0;
  return brackets.findLast((bracket) => bracket.row < row && (depth += isCloser(bracket) ? 1 : -1) < 0)?.row;
}

function formsFrom(row: number, text: { lines: readonly string[]; brackets: readonly Token[]; strings: Ties }): Span {
  const { lines, brackets, strings } = text;
  const start = { row, column: indentOf(lines[row] ?? "") };
  let last = strings.reachOf(row).last;
  let depth = 0;
  for (const bracket of brackets) {
    if (bracket.row < row) continue;
    if (depth === 0 && bracket.row > last) break;
    last = Math.max(last, strings.reachOf(bracket.row).last);
    depth += isCloser(bracket) ? -1 : 1;
    if (depth < 0) {
      return { start, end: { row: bracket.row, column: trimmedEnd(lines[bracket.row] ?? "", bracket.column) } };
    }
  }
  return { start, end: { row: last, column: trimmedEnd(lines[last] ?? "") } };
}

export function planStatement(operation: Operation): Plan {
  return isLisp(operation.markers.language) ? planForms(operation) : plan(operation);
}

/** Toggles the lines of some forms. The brackets after them move to a line of their own, and come back from it. */
function planForms(operation: Operation): Plan {
  const { lines, range: { start, end }, motion } = operation;
  const planned = plan({ ...operation, motion: "line" });
  const { splices, rows } = planned.changes;
  const first = lines[start.row] ?? "";
  const indent = first.slice(0, indentOf(first));
  const lineEnd = endOf(lines[end.row] ?? "");
  if (rows.length > 0) return planned;

  if (planned.action === "comment" && motion === "char") {
    const insert = [indent + (lines[end.row] ?? "").slice(end.column)];
    const cut = deletion(end.row, end.column, lineEnd);
    return { ...planned, changes: { splices: [...splices, cut], rows: [{ row: end.row + 1, remove: 0, insert }] } };
  }
  const below = lines[end.row + 1] ?? "";
  const wasMoved = below.startsWith(indent) && /^[)\]}]/.test(below.slice(indent.length));
  if (planned.action !== "uncomment" || !wasMoved) return planned;
  const join = insertion({ row: end.row, column: lineEnd }, below.slice(indent.length, endOf(below)));
  return { ...planned, changes: { splices: [...splices, join], rows: [{ row: end.row + 1, remove: 1, insert: [] }] } };
}
