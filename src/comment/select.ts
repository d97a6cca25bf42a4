// The text objects.
import { sideOf } from "./boxed.ts";
import { type Comment, commentAt, isOrdinary, type Job } from "./job.ts";
import { closedAt } from "./line_codec.ts";
import { endOf, indentOf, isBlank, type Span, spanOn, trimmedEnd, trimSpan } from "./text.ts";

export interface Selection extends Span {
  readonly linewise: boolean;
}

/** The comment that fills a row, if it is of one kind with `like`: doc comments and ordinary ones make separate runs. */
function lineComment(job: Job, row: number, like: Comment): Comment | undefined {
  const { lines, markers } = job;
  const line = lines[row] ?? "";
  const column = indentOf(line);
  const isLike = !isOrdinary(job, like) && like.marker.opensAt(line, column);
  const marker = isLike ? like.marker : isOrdinary(job, like) ? markers.at(line, column) : undefined;
  const span = marker && closedAt(marker, lines, spanOn(row, column, endOf(line)));
  return span && { ...span, marker };
}

function runAround(job: Job, comment: Comment): { first: Comment; last: Comment } {
  let [first, last] = [comment, comment];
  for (let next; (next = lineComment(job, first.start.row - 1, comment));) first = next;
  for (let next; (next = lineComment(job, last.end.row + 1, comment));) last = next;
  return { first, last };
}

function innerText(job: Job, first: Comment, last: Comment): Selection | undefined {
  const { lines } = job;
  const { start } = first.marker.textOf(lines, first);
  const text = trimSpan(lines, { start, end: last.marker.textOf(lines, last).end });
  if (!text) return undefined;
  const side = text.start.row > first.start.row ? sideOf(job, first.marker) : undefined;
  const hasSide = side && lines[text.start.row]?.startsWith(`${side} `, text.start.column);
  const column = text.start.column + (hasSide ? side.length + 1 : 0);
  return { start: { row: text.start.row, column }, end: text.end, linewise: false };
}

/** The run of comment lines, block comment or trailing comment at the cursor; with `inner`, its text. */
export function selectComment(job: Job, inner: boolean): Selection | undefined {
  const { lines, cursor } = job;
  const line = lines[cursor.row] ?? "";
  const column = Math.max(0, Math.min(cursor.column + indentOf(line.slice(cursor.column)), trimmedEnd(line) - 1));
  const comment = commentAt(job, { row: cursor.row, column });
  if (!comment) return undefined;

  const { start, end } = comment;
  const head = lines[start.row] ?? "";
  const endsLine = isBlank((lines[end.row] ?? "").slice(end.column));
  const linewise = endsLine && start.column === indentOf(head);
  const { first, last } = linewise && start.row === end.row
    ? runAround(job, comment)
    : { first: comment, last: comment };
  if (inner) return innerText(job, first, last);
  if (linewise || !endsLine) return { start: first.start, end: last.end, linewise };
  return { start: { row: start.row, column: trimmedEnd(head, start.column) }, end, linewise };
}
