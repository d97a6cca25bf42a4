// The text objects.
import { sideOf } from "./boxed.ts";
import { type Comment, commentAt, isOrdinary } from "./comment.ts";
import { closedAt } from "./line_codec.ts";
import type { Operation } from "./operation.ts";
import { endOf, indentOf, isBlank, type Span, spanOn, trimmedEnd, trimSpan } from "./text.ts";

/** A comment with its markers, or only its text. */
export type Part = "around" | "inner";

export interface Selection extends Span {
  readonly linewise: boolean;
}

/** The comment that fills a row, if it is of one kind with `like`: doc comments and ordinary ones make separate runs. */
function lineComment(operation: Operation, row: number, like: Comment): Comment | undefined {
  const { lines, markers } = operation;
  const line = lines[row] ?? "";
  const column = indentOf(line);
  const isLike = !isOrdinary(operation, like) && like.marker.opensAt(line, column);
  const marker = isLike ? like.marker : isOrdinary(operation, like) ? markers.at(line, column) : undefined;
  const span = marker && closedAt(marker, lines, spanOn(row, column, endOf(line)));
  return span && { ...span, marker };
}

function runAround(operation: Operation, comment: Comment): { first: Comment; last: Comment } {
  let first = comment;
  let last = comment;
  for (let next; (next = lineComment(operation, first.start.row - 1, comment));) first = next;
  for (let next; (next = lineComment(operation, last.end.row + 1, comment));) last = next;
  return { first, last };
}

function innerText(operation: Operation, first: Comment, last: Comment): Selection | undefined {
  const { lines } = operation;
  const { start } = first.marker.textOf(lines, first);
  const text = trimSpan(lines, { start, end: last.marker.textOf(lines, last).end });
  if (!text) return undefined;
  const side = text.start.row > first.start.row ? sideOf(operation, first.marker) : undefined;
  const hasSide = side && lines[text.start.row]?.startsWith(`${side} `, text.start.column);
  const column = text.start.column + (hasSide ? side.length + 1 : 0);
  return { start: { row: text.start.row, column }, end: text.end, linewise: false };
}

/** The run of comment lines, block comment or trailing comment at the cursor; or its text. */
export function selectComment(operation: Operation, part: Part): Selection | undefined {
  const { lines, cursor } = operation;
  const line = lines[cursor.row] ?? "";
  const column = Math.max(0, Math.min(cursor.column + indentOf(line.slice(cursor.column)), trimmedEnd(line) - 1));
  const comment = commentAt(operation, { row: cursor.row, column });
  if (!comment) return undefined;

  const { start, end } = comment;
  const head = lines[start.row] ?? "";
  const endsLine = isBlank((lines[end.row] ?? "").slice(end.column));
  const linewise = endsLine && start.column === indentOf(head);
  const { first, last } = linewise && start.row === end.row
    ? runAround(operation, comment)
    : { first: comment, last: comment };
  if (part === "inner") return innerText(operation, first, last);
  if (linewise || !endsLine) return { start: first.start, end: last.end, linewise };
  return { start: { row: start.row, column: trimmedEnd(head, start.column) }, end, linewise };
}
