// The two shapes of comment that only tcomment has.
import { type Comment, commentAt, isOrdinary, type Job } from "../comment/job.ts";
import { isInline, type Marker } from "../comment/marker.ts";
import { planAtEnd } from "../comment/open.ts";
import type { Plan } from "../comment/operation.ts";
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
} from "../comment/text.ts";
import { asWritten, canTrail, isTight, startsComment, wrapTail } from "../comment/trailing.ts";

/** Comments each row from its cell to its end. Nothing, if no row has text there or one can have no comment there. */
export function planRight(job: Job): Plan | undefined {
  const { lines, markers, action, ignored } = job;
  if (markers.language.flush || !isInline(markers.line)) return undefined;
  const tails = (job.cells ?? [])
    .map(({ start }) => spanOn(start.row, start.column, endOf(lines[start.row] ?? "")))
    .filter((tail) => !ignored?.has(tail.start.row) && trimSpan(lines, tail));
  if (tails.length === 0) return undefined;

  const comments = action === "comment" ? [] : tails.flatMap((tail) => trailingComment(job, tail) ?? []);
  const removes = action === "uncomment" || comments.length === tails.length;
  if (removes && comments.length === 0) return undefined;
  const splices: Splice[] = [];
  if (removes) { for (const comment of comments) comment.marker.unwrap(lines, comment, splices); }
  else if (!tails.every((tail) => wrapRight(job, tail, splices))) return undefined;
  return { action: removes ? "uncomment" : "comment", changes: { splices, rows: [] } };
}

function followsCode({ lines }: Job, { row, column }: Position): boolean {
  return column > indentOf(lines[row] ?? "");
}

/** False if no comment can start where the tail does. */
function wrapRight(job: Job, tail: Span, out: Splice[]): boolean {
  const { lines, markers } = job;
  if (!markers.line.close && followsCode(job, tail.start)) return wrapTail(job, tail, out);
  markers.line.wrap(lines, tail, out);
  return true;
}

/** The comment that a tail is, or is the text of: the cursor stays on its character when a marker goes before it. */
function trailingComment(job: Job, { start, end }: Span): Comment | undefined {
  const { lines, markers } = job;
  const line = lines[start.row] ?? "";
  const column = start.column + indentOf(line.slice(start.column));
  const find = (column: number) => {
    const at = { row: start.row, column };
    const marker = column >= 0 ? markers.at(line, column) : undefined;
    if (!marker || (followsCode(job, at) && !marker.close && !startsComment(job, at, marker))) return undefined;
    const close = marker.endOf(lines, at, start.row);
    return close && { start: at, end: close, marker: asWritten(job, at, marker) };
  };
  const findBefore = ({ open }: Marker) => find(trimmedEnd(line, start.column) - open.length);
  const comment = find(column) ?? findBefore(markers.trailing) ?? findBefore(markers.line) ??
    (job.action === "uncomment" ? commentAt(job, { row: start.row, column }) : undefined);
  const endsLine = comment?.end.row === end.row && comment.end.column >= trimmedEnd(line);
  return endsLine && comment.start.row === start.row && isOrdinary(job, comment) ? comment : undefined;
}

/** Opens a comment at a range that holds no text. */
export function planEmptyInline(job: Job): Plan | undefined {
  const { lines, markers: { line, block }, range: { start, end } } = job;
  if (job.motion !== "char" || job.action === "uncomment" || start.row !== end.row) return undefined;
  if (trimSpan(lines, job.range)) return undefined;
  const marker = isInline(block) ? block : start.column >= trimmedEnd(lines[start.row] ?? "") ? line : undefined;
  if (!isInline(marker)) return undefined;
  if (!marker.close && followsCode(job, start)) {
    const isPlain = canTrail(job, start) && !isTight(job, start) && job.markers.trailing === line;
    if (!isPlain) return planAtEnd(job, start.row);
  }
  const before = marker.open + (marker.padsLeft ? " " : "");
  const after = (marker.close && marker.padsRight ? " " : "") + marker.close;
  return {
    action: "comment",
    changes: { splices: [insertion(start, before + after)], rows: [] },
    cursor: { row: start.row, column: start.column + before.length },
  };
}
