// Block comments whose markers stand on lines of their own.
import type { Comment } from "./comment.ts";
import { columnAfter } from "./line_codec.ts";
import { rowList, sharedIndent } from "./lines.ts";
import type { Marker } from "./marker.ts";
import type { Operation } from "./operation.ts";
import {
  type Changes,
  deletion,
  endOf,
  indentOf,
  insertion,
  isBlank,
  piecesOf,
  type RowEdit,
  type Splice,
  trimmedEnd,
  wholeLines,
} from "./text.ts";

/** The side belongs to the language's own block, not to one that a user or a hook brought. */
export function sideOf({ markers }: Operation, { open, form }: Marker): string | undefined {
  const { side } = markers.language;
  return side && open.includes(side) && !form.openAlone && !form.closeAlone ? side : undefined;
}

/** Puts the range's lines between `marker`'s two halves. */
export function box(operation: Operation, marker: Marker): Changes {
  const { lines, markers, range } = operation;
  const { openAlone, closeAlone } = marker.form;
  const isOwnForm = openAlone || closeAlone;
  const first = range.start.row;
  const last = range.end.row;
  const shared = operation.column === undefined
    ? sharedIndent(lines, rowList(operation))
    : " ".repeat(operation.column);
  const margin = isOwnForm && !markers.language.indentsBlock ? "" : shared;
  const side = sideOf(operation, marker);
  const splices: Splice[] = [];
  const rows: RowEdit[] = [];

  if (isOwnForm && !openAlone) {
    splices.push(insertion({ row: first, column: columnAfter(shared, lines[first] ?? "") }, `${marker.open} `));
  } else rows.push({ row: first, remove: 0, insert: [margin + marker.open] });
  for (let row = first; side && row <= last; row++) {
    const line = lines[row] ?? "";
    const text = endOf(line) === 0 ? `${margin} ${side}` : ` ${side} `;
    splices.push(insertion({ row, column: columnAfter(margin, line) }, text));
  }
  const all = splices.concat(marker.escape(piecesOf(lines, wholeLines(lines, range)))).sort((a, b) => a.row - b.row);
  if (isOwnForm && !closeAlone) {
    all.push(insertion({ row: last, column: endOf(lines[last] ?? "") }, ` ${marker.close}`));
  } else rows.push({ row: last + 1, remove: 0, insert: [margin + (side ? " " : "") + marker.close] });
  return { splices: all, rows };
}

/** Removes a comment. A marker that stands alone takes its line with it, and a box loses its side. */
export function removeComment(operation: Operation, comment: Comment): Changes {
  const { lines } = operation;
  const { start, end, marker } = comment;
  let splices: Splice[] = [];
  marker.unwrap(lines, comment, splices);
  if (start.row === end.row) return { splices, rows: [] };

  const head = lines[start.row] ?? "";
  const tail = lines[end.row] ?? "";
  const side = sideOf(operation, marker);
  // Padding keeps text from touching a marker, so what touches one is ornament: `/*****`, or Lua's `--]]`.
  const isOrnament = (text: string) =>
    marker.padsLeft && marker.padsRight && (text === operation.markers.line.open || text === side?.repeat(text.length));
  const afterOpener = head.slice(start.column + marker.open.length, trimmedEnd(head));
  const beforeCloser = tail.slice(indentOf(tail), end.column - marker.close.length);
  const opensAlone = start.column === indentOf(head) && (afterOpener === "" || isOrnament(afterOpener));
  const closerIsFirst = beforeCloser === "" || isOrnament(beforeCloser);
  const closesAlone = closerIsFirst && isBlank(tail.slice(end.column));
  const gone = [opensAlone ? start.row : [], closesAlone ? end.row : []].flat();
  splices = splices.filter(({ row }) => !gone.includes(row));
  const sides = side === undefined || !closerIsFirst ? [] : sideDeletions(lines, comment, side);
  return {
    splices: sides.concat(splices).sort((a, b) => a.row - b.row),
    rows: gone.map((row) => ({ row, remove: 1, insert: [] })),
  };
}

/** Nothing, unless every line between the markers has the side. */
function sideDeletions(lines: readonly string[], { start, end }: Comment, side: string): Splice[] {
  const deletions: Splice[] = [];
  for (let row = start.row + 1; row < end.row; row++) {
    const line = lines[row] ?? "";
    if (isBlank(line)) continue;
    const column = indentOf(line);
    const after = column + side.length;
    if (!line.startsWith(side, column)) return [];
    if (after === endOf(line)) deletions.push(deletion(row, 0, after));
    else if (line[after] === " " || line[after] === "\t") {
      deletions.push(
        deletion(row, line[column - 1] === " " ? column - 1 : column, after + Number(line[after] === " ")),
      );
    } else return [];
  }
  return deletions;
}
