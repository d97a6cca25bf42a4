// One comment round a range, or round a part of a line.
import { box, removeComment } from "./boxed.ts";
import { NO_CHANGES } from "./changes.ts";
import { commentBeyond } from "./crossing.ts";
import { type Comment, commentAt, commentFilling, isOrdinary, type Job } from "./job.ts";
import { planLines, rowList } from "./lines.ts";
import { isInline, type Marker } from "./marker.ts";
import type { Plan } from "./operation.ts";
import { continues, endBeforeBackslash } from "./rules/continuation.ts";
import { hasTags } from "./rules/mod.ts";
import {
  indentOf,
  isBefore,
  isBlank,
  type Span,
  spanOn,
  type Splice,
  trimmedEnd,
  trimSpan,
  wholeLines,
} from "./text.ts";
import { wrapTail } from "./trailing.ts";

/** The text of a span, short of a backslash that continues a macro. */
function textOf({ lines, markers }: Job, { start, end }: Span): Span | undefined {
  const last = lines[end.row] ?? "";
  const isMacro = markers.language.rule === "c-continuation" && continues(last);
  const column = isMacro ? Math.min(end.column, endBeforeBackslash(last)) : end.column;
  return trimSpan(lines, { start, end: { row: end.row, column } });
}

function textOfLines(job: Job): Span | undefined {
  return textOf(job, wholeLines(job.lines, job.range));
}

/** The block comment that whole lines are, or lie in. On one line, the cursor picks among several. */
function blockAtLines(job: Job, text: Span | undefined): Comment | undefined {
  const filling = text && commentFilling(job, text);
  if (filling) return filling;
  const { start, end } = text ?? job.range;
  const line = job.lines[start.row] ?? "";
  const atCursor = job.range.start.row === job.range.end.row && job.cursor.row === start.row;
  const column = atCursor ? Math.max(indentOf(line), Math.min(job.cursor.column, trimmedEnd(line) - 1)) : start.column;
  const comment = commentAt(job, { row: start.row, column });
  return comment && comment.end.row >= end.row && isRemovable(job, comment) ? comment : undefined;
}

/** A pragma such as `{-# … #-}` is no comment to its language. */
function isRemovable(job: Job, comment: Comment): boolean {
  const { marker, start, end } = comment;
  return marker.close !== "" &&
    (isOrdinary(job, comment) || marker.open === job.markers.doc?.open || end.row > start.row);
}

function isEachLineBlock(job: Job): boolean {
  const { lines } = job;
  const rows = rowList(job).filter((row) => !isBlank(lines[row] ?? ""));
  const isBlock = (row: number) => commentFilling(job, spanOn(row, indentOf(lines[row]!), trimmedEnd(lines[row]!)));
  return rows.length > 0 && rows.every(isBlock);
}

function removal(job: Job, comment: Comment): Plan {
  return { action: "uncomment", changes: removeComment(job, comment) };
}

function wrapping({ lines }: Job, marker: Marker, span: Span): Plan {
  const splices: Splice[] = [];
  marker.wrap(lines, span, splices);
  return { action: "comment", changes: { splices, rows: [] } };
}

/** Whole lines in a language with a block form. */
export function planBlock(job: Job, block: Marker, isBoxed: boolean): Plan {
  const { lines, markers, action, range } = job;
  const text = textOfLines(job);
  const isOneLine = text?.start.row === text?.end.row;
  if (!text && continues(lines[range.start.row]) && !isBoxed) return planLines(job);
  if (hasTags(markers.language) && !isBoxed && (isOneLine || isEachLineBlock(job))) return planLines(job);
  if (action !== "comment") {
    const comment = blockAtLines(job, text);
    if (comment) return removal(job, comment);
    if (action === "uncomment" || isEachLineBlock(job)) return planLines({ ...job, action: "uncomment" });
  }
  const marker = markers.blockFor(lines, wholeLines(lines, range)) ?? block;
  if (isBoxed || !isInline(marker)) return { action: "comment", changes: box(job, marker) };
  if (!text) {
    const end = wholeLines(lines, { start: range.start, end: range.start }).end;
    return job.commentEmpty ? wrapping(job, marker, { start: end, end }) : { action: "comment", changes: NO_CHANGES };
  }
  return wrapping(job, marker, text);
}

/** Line markers, unless the lines are one block comment from end to end. */
export function planLinesOrRemoveBlock(job: Job): Plan {
  const mayRemove = (job.action === "toggle" || job.action === "uncomment") && job.range.end.row > job.range.start.row;
  const text = mayRemove ? textOfLines(job) : undefined;
  const comment = text && text.end.row > text.start.row ? commentFilling(job, text) : undefined;
  return comment && !commentBeyond(job, job.range.start.row - 1) ? removal(job, comment) : planLines(job);
}

/** A run of characters. Nothing, if the language can only comment its whole lines. */
export function planSpan(job: Job, span: Span): Plan | undefined {
  const { lines, markers, action } = job;
  const text = textOf(job, span);
  if (!text) return undefined;
  const line = lines[text.end.row] ?? "";
  const isTail = text.start.row === text.end.row && text.end.column === trimmedEnd(line);
  const block = markers.blockFor(lines, text);

  if (action !== "comment") {
    const comment = commentFilling(job, text) ?? commentAt(job, text.start);
    if (comment && !isBefore(comment.end, text.end)) {
      if (isRemovable(job, comment)) return removal(job, comment);
      const meansIt = action === "uncomment" || !isInline(block) || (isTail && job.style === "line");
      if (meansIt && isOrdinary(job, comment)) return removal(job, comment);
    }
    if (action === "uncomment") return undefined;
  }
  if (isInline(block)) return wrapping(job, block, text);
  const followsCode = text.start.column > indentOf(line);
  const splices: Splice[] = [];
  const isWrapped = isTail && followsCode && wrapTail(job, text, splices);
  return isWrapped ? { action: "comment", changes: { splices, rows: [] } } : undefined;
}

/** Each row's part of a rectangle. */
export function planCells(job: Job, cells: readonly Span[]): Plan {
  const { lines, markers, action } = job;
  const texts = cells.flatMap((cell) => trimSpan(lines, cell) ?? []);
  const comments = texts.map((text) => action === "comment" ? undefined : commentOpening(job, text));
  const removes = action === "uncomment" || action === "invert" || comments.every((comment) => comment);
  const splices: Splice[] = [];
  texts.forEach((text, index) => {
    const comment = comments[index];
    if (removes && comment) comment.marker.unwrap(lines, comment, splices);
    else if (action !== "uncomment") markers.blockFor(lines, text)?.wrap(lines, text, splices);
  });
  const resolved = action === "invert" ? action : removes ? "uncomment" : "comment";
  return { action: resolved, changes: { splices, rows: [] } };
}

/** The comment that starts a cell and covers it. It is wider after `gv` on a rectangle that was just wrapped. */
function commentOpening({ lines, markers }: Job, { start, end: cellEnd }: Span): Comment | undefined {
  const marker = markers.at(lines[start.row] ?? "", start.column);
  const end = marker?.close ? marker.endOf(lines, start, start.row) : undefined;
  return marker && end && !isBefore(end, cellEnd) ? { start, end, marker } : undefined;
}
