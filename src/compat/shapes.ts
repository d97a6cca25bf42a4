// The two shapes of comment that only tcomment has.
import { type Comment, commentAt, isOrdinary, type Job } from "../comment/job.ts";
import { isInline } from "../comment/marker.ts";
import type { Plan } from "../comment/operation.ts";
import { endOf, indentOf, insertion, type Span, spanOn, type Splice, trimmedEnd, trimSpan } from "../comment/text.ts";

/** Comments each row from its cell to its end. Nothing, if no row has text there. */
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
  else for (const tail of tails) markers.line.wrap(lines, tail, splices);
  return { action: removes ? "uncomment" : "comment", changes: { splices, rows: [] } };
}

/** The comment that a tail is, or is the text of: the cursor stays on its character when a marker goes before it. */
function trailingComment(job: Job, { start, end }: Span): Comment | undefined {
  const { lines, markers } = job;
  const line = lines[start.row] ?? "";
  const column = start.column + indentOf(line.slice(start.column));
  const before = trimmedEnd(line, start.column) - markers.line.open.length;
  const find = (column: number) => {
    const marker = markers.at(line, column);
    const close = marker?.endOf(lines, { row: start.row, column }, start.row);
    return marker && close && { start: { row: start.row, column }, end: close, marker };
  };
  const comment = find(column) ?? (before >= 0 ? find(before) : undefined) ??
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
  const before = marker.open + (marker.padsLeft ? " " : "");
  const after = (marker.close && marker.padsRight ? " " : "") + marker.close;
  return {
    action: "comment",
    changes: { splices: [insertion(start, before + after)], rows: [] },
    cursor: { row: start.row, column: start.column + before.length },
  };
}
