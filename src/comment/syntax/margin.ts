import type { Operation, Plan } from "../engine/operation.ts";
import type { Position, Span } from "../engine/text.ts";

/** Plans an edit to a fence in a block quote as if the `> ` of its lines, a context's `margin`, were not there. */
export function planPastMargin(plan: (operation: Operation) => Plan, operation: Operation, margin: number): Plan {
  const prefixOf = (row: number) => /^[ \t>]*/.exec(operation.lines[row]?.slice(0, margin) ?? "")?.[0] ?? "";
  const inward = ({ row, column }: Position) => ({ row, column: Math.max(0, column - prefixOf(row).length) });
  const narrowed = ({ start, end }: Span) => ({ start: inward(start), end: inward(end) });
  const { range, cells, cursor } = operation;
  const inner = plan({
    ...operation,
    lines: operation.lines.map((line, row) => line.slice(prefixOf(row).length)),
    range: narrowed(range),
    cells: cells?.map(narrowed),
    cursor: inward(cursor),
  });

  const prefix = prefixOf(range.start.row);
  const splices = inner.changes.splices.map(({ row, start, end, text }) => {
    const { length } = prefixOf(row);
    return { row, start: start + length, end: end + length, text };
  });
  const rows = inner.changes.rows.map((edit) => ({ ...edit, insert: edit.insert.map((line) => prefix + line) }));
  const opened = inner.cursor && { row: inner.cursor.row, column: inner.cursor.column + prefix.length };
  return { ...inner, changes: { splices, rows }, cursor: opened, mayIndent: false };
}
