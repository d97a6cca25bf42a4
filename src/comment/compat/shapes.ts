// The two shapes of comment that only tcomment has.
import { type Comment, commentAt, isOrdinary } from "../engine/comment.ts";
import { isInline, type Marker } from "../engine/marker.ts";
import { planAtEnd } from "../engine/open.ts";
import type { Operation, Plan } from "../engine/operation.ts";
import {
  endOf,
  indentOf,
  insertion,
  type Position,
  type Span,
  spanOn,
  type Splice,
  trimmedEnd,
  trimSpan,
} from "../engine/text.ts";
import { asWritten, canTrail, isTight, startsComment, wrapTail } from "../engine/trailing.ts";

/** Comments each row from its cell to its end. Nothing, if no row has text there or one can have no comment there. */
export function planRight(operation: Operation): Plan | undefined {
  const { lines, markers, action, ignored } = operation;
  if (markers.language.flush || !isInline(markers.line)) return undefined;
  const tails = (operation.cells ?? [])
    .map(({ start }) => spanOn(start.row, start.column, endOf(lines[start.row] ?? "")))
    .filter((tail) => !ignored?.has(tail.start.row) && trimSpan(lines, tail));
  if (tails.length === 0) return undefined;

  const comments = action === "comment" ? [] : tails.flatMap((tail) => trailingComment(operation, tail) ?? []);
  const removes = action === "uncomment" || comments.length === tails.length;
  if (removes && comments.length === 0) return undefined;
  const splices: Splice[] = [];
  if (removes) { for (const comment of comments) comment.marker.unwrap(lines, comment, splices); }
  else if (!tails.every((tail) => wrapRight(operation, tail, splices))) return undefined;
  return { action: removes ? "uncomment" : "comment", changes: { splices, rows: [] } };
}

function followsCode({ lines }: Operation, { row, column }: Position): boolean {
  return column > indentOf(lines[row] ?? "");
}

/** False if no comment can start where the tail does. */
function wrapRight(operation: Operation, tail: Span, out: Splice[]): boolean {
  const { lines, markers } = operation;
  if (!markers.line.close && followsCode(operation, tail.start)) return wrapTail(operation, tail, out);
  markers.line.wrap(lines, tail, out);
  return true;
}

/** The comment that a tail is, or is the text of: the cursor stays on its character when a marker goes before it. */
function trailingComment(operation: Operation, { start, end }: Span): Comment | undefined {
  const { lines, markers } = operation;
  const line = lines[start.row] ?? "";
  const column = start.column + indentOf(line.slice(start.column));
  const find = (column: number) => {
    const at = { row: start.row, column };
    const marker = column >= 0 ? markers.at(line, column) : undefined;
    if (!marker || (followsCode(operation, at) && !marker.close && !startsComment(operation, at, marker))) {
      return undefined;
    }
    const close = marker.endOf(lines, at, start.row);
    return close && { start: at, end: close, marker: asWritten(operation, at, marker) };
  };
  const findBefore = ({ open }: Marker) => find(trimmedEnd(line, start.column) - open.length);
  const comment = find(column) ?? findBefore(markers.trailing) ?? findBefore(markers.line) ??
    (operation.action === "uncomment" ? commentAt(operation, { row: start.row, column }) : undefined);
  const endsLine = comment?.end.row === end.row && comment.end.column >= trimmedEnd(line);
  return endsLine && comment.start.row === start.row && isOrdinary(operation, comment) ? comment : undefined;
}

/** Opens a comment at a range that holds no text. */
export function planEmptyInline(operation: Operation): Plan | undefined {
  const { lines, markers: { line, block }, range: { start, end } } = operation;
  if (operation.motion !== "char" || operation.action === "uncomment" || start.row !== end.row) return undefined;
  if (trimSpan(lines, operation.range)) return undefined;
  const marker = isInline(block) ? block : start.column >= trimmedEnd(lines[start.row] ?? "") ? line : undefined;
  if (!isInline(marker)) return undefined;
  if (!marker.close && followsCode(operation, start)) {
    const isPlain = canTrail(operation, start) && !isTight(operation, start) && operation.markers.trailing === line;
    if (!isPlain) return planAtEnd(operation, start.row);
  }
  const before = marker.open + (marker.padsLeft ? " " : "");
  const after = (marker.close && marker.padsRight ? " " : "") + marker.close;
  return {
    action: "comment",
    changes: { splices: [insertion(start, before + after)], rows: [] },
    cursor: { row: start.row, column: start.column + before.length },
    opened: true,
  };
}
