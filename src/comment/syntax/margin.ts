// A region's margin belongs to its host: the `> ` of a block quote, the indent of a YAML scalar. Markers go after it.
import type { Operation, Plan } from "../engine/operation.ts";
import { endOf, isBlank, type Position, type Span, type Splice } from "../engine/text.ts";
import { LIMITS } from "./limits.ts";

/** How much of a margin of this width a line has. */
export function marginWidth(line: string, width: number): number {
  let column = 0;
  while (column < width && (line[column] === " " || line[column] === "\t" || line[column] === ">")) column++;
  return column;
}

/** The mark that ends a margin such as `stripMargin`'s, before which each line may have any indent. */
function markOf(margin: string): string | undefined {
  return /[^\s>]$/.exec(margin)?.[0];
}

/** How much of a margin a line has. */
export function widthIn(line: string, margin: string): number {
  const mark = markOf(margin);
  if (!mark) return marginWidth(line, margin.length);
  const column = marginWidth(line, line.length);
  return line[column] === mark ? column + 1 : 0;
}

/** Plans an edit as if the margin were not there. */
export function planPastMargin(plan: (operation: Operation) => Plan, operation: Operation, margin: string): Plan {
  const { lines, range, cells, cursor, column, parsedComments } = operation;
  const first = edgeRow(lines, range.start.row, -1, margin);
  const last = edgeRow(lines, range.end.row, 1, margin);
  const widthAt = (row: number) => row < first || row > last ? 0 : widthIn(lines[row] ?? "", margin);
  const inward = ({ row, column }: Position) => ({ row, column: Math.max(0, column - widthAt(row)) });
  const narrowed = ({ start, end }: Span) => ({ start: inward(start), end: inward(end) });
  const innerLines = lines.slice();
  for (let row = first; row <= last; row++) innerLines[row] = lines[row]?.slice(widthAt(row)) ?? "";

  const inner = plan({
    ...operation,
    lines: innerLines,
    range: narrowed(range),
    cells: cells?.map(narrowed),
    cursor: inward(cursor),
    column: column && Math.max(0, column - margin.length),
    parsedComments: parsedComments && (({ row, column }) => {
      const span = parsedComments({ row, column: column + widthAt(row) });
      return span && narrowed(span);
    }),
  });

  const bare = margin.trimEnd();
  const { line: marker } = operation.markers;
  const outward = (splice: Splice, isFirstOnRow: boolean): Splice[] => {
    const { row, start, end, text } = splice;
    const width = widthAt(row);
    const line = innerLines[row] ?? "";
    const moved = { row, start: start + width, end: end + width, text };
    if (markOf(margin)) return [moved];
    // An empty line is given the margin with its marker, and loses it again with that.
    if (isBareMarkerRemoval(splice, line)) return [{ ...moved, start: Math.min(width, bare.length) }];
    if (endOf(line) > 0) return [moved];
    const isEmpty = width <= bare.length;
    if (isEmpty || inner.opened) return [{ ...moved, text: (isFirstOnRow ? margin.slice(width) : "") + text }];
    // A line of blanks comes back only if the padding tells its marker from an empty line's. Any other is left alone.
    const comesBack = width === margin.length && marker.padsLeft && !marker.close;
    return comesBack ? [{ ...moved, text: `${text.trim()} ` }] : [];
  };
  const splices = inner.changes.splices.flatMap((splice, index, all) =>
    outward(splice, all[index - 1]?.row !== splice.row)
  );
  const rows = inner.changes.rows.map((edit) => ({
    ...edit,
    insert: edit.insert.map((line) => line === "" ? bare : margin + line),
  }));
  const isOnOldLine = inner.cursor && rows.length === 0 && markOf(margin);
  const openedWidth = isOnOldLine ? widthAt(inner.cursor.row) : margin.length;
  const opened = inner.cursor && { row: inner.cursor.row, column: inner.cursor.column + openedWidth };
  return { ...inner, changes: { splices, rows }, cursor: opened, mayIndent: false };
}

/** How far the margin runs on from a row. Far from the range it is left on, so that the cost has a bound. */
function edgeRow(lines: readonly string[], from: number, step: 1 | -1, margin: string): number {
  const bare = margin.trimEnd();
  const hasMargin = (line: string | undefined) =>
    line !== undefined && (line.startsWith(margin) || line.trimEnd() === bare);
  let row = from;
  while (Math.abs(row - from) < LIMITS.lookahead && hasMargin(lines[row + step])) row += step;
  return row;
}

function isBareMarkerRemoval({ start, end, text }: Splice, line: string): boolean {
  return text === "" && start === 0 && end === endOf(line) && !isBlank(line.slice(end - 1));
}
