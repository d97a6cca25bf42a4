// One comment round a range, or round a part of a line.
import { box, removeComment } from "./boxed.ts";
import { NO_CHANGES } from "./changes.ts";
import { type Comment, commentAt, commentFilling, isOrdinary } from "./comment.ts";
import { commentBeyond } from "./crossing.ts";
import { lineRangeOf, planLines, rowList } from "./lines.ts";
import { isInline, type Marker } from "./marker.ts";
import type { Operation, Plan } from "./operation.ts";
import { continues, endBeforeMark } from "./rules/continuation.ts";
import { hasTags, quirksOf } from "./rules/mod.ts";
import {
  endOf,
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

/** Whether a line ends with a mark that goes on joining it to the next after a block comment. */
function isJoined({ markers: { language } }: Operation, line: string | undefined): boolean {
  const joinsPastBlocks = language.rule === "c-continuation" || language.rule === "powershell-continuation";
  return joinsPastBlocks && continues(line, language.continuation);
}

/** The text of a span, short of the marks that continue its last lines. */
function textOf(operation: Operation, span: Span): Span | undefined {
  const { lines } = operation;
  let text = trimSpan(lines, span);
  while (text && isJoined(operation, lines[text.end.row])) {
    const { row } = text.end;
    const column = endBeforeMark(lines[row] ?? "");
    if (text.end.column <= column) break;
    text = trimSpan(lines, { start: text.start, end: { row, column } });
  }
  return text;
}

function textOfLines(operation: Operation): Span | undefined {
  return textOf(operation, wholeLines(operation.lines, operation.range));
}

/** The block comment that whole lines are, or lie in. On one line, the cursor picks among several. */
function blockAtLines(operation: Operation, text: Span | undefined): Comment | undefined {
  const filling = text && commentFilling(operation, text);
  if (filling) return filling;
  const { start, end } = text ?? operation.range;
  const line = operation.lines[start.row] ?? "";
  const atCursor = operation.range.start.row === operation.range.end.row && operation.cursor.row === start.row;
  const column = atCursor
    ? Math.max(indentOf(line), Math.min(operation.cursor.column, trimmedEnd(line) - 1))
    : start.column;
  const comment = commentAt(operation, { row: start.row, column });
  return comment && comment.end.row >= end.row && isRemovable(operation, comment) ? comment : undefined;
}

/** A pragma such as `{-# … #-}` is no comment to its language. */
function isRemovable(operation: Operation, comment: Comment): boolean {
  const { marker, start, end } = comment;
  return marker.close !== "" &&
    (isOrdinary(operation, comment) || marker.open === operation.markers.doc?.open || end.row > start.row);
}

function isEachLineBlock(operation: Operation): boolean {
  const { lines } = operation;
  const rows = rowList(operation).filter((row) => !isBlank(lines[row] ?? ""));
  const isBlock = (row: number) => {
    const text = textOf(operation, spanOn(row, 0, endOf(lines[row] ?? "")));
    return text && commentFilling(operation, text);
  };
  return rows.length > 0 && rows.every(isBlock);
}

function removal(operation: Operation, comment: Comment): Plan {
  return { action: "uncomment", changes: removeComment(operation, comment) };
}

function wrapping({ lines }: Operation, marker: Marker, span: Span): Plan {
  const splices: Splice[] = [];
  marker.wrap(lines, span, splices);
  return { action: "comment", changes: { splices, rows: [] } };
}

/** What comes of a toggle or an uncommenting, if the range's lines are block comments already. */
function planRemoval(operation: Operation, text: Span | undefined): Plan | undefined {
  if (operation.action === "comment") return undefined;
  const comment = blockAtLines(operation, text);
  if (comment) return removal(operation, comment);
  const removesEach = operation.action === "uncomment" || isEachLineBlock(operation);
  return removesEach ? planLines({ ...operation, action: "uncomment" }) : undefined;
}

/** Line comments, where a block comment cannot be right. */
function planLinesInstead(operation: Operation): Plan | undefined {
  const isBarred = quirksOf(operation.markers.language).barsBlock?.(lineRangeOf(operation));
  return isBarred ? planLines(operation) : undefined;
}

function markerForLines({ lines, markers, range }: Operation, block: Marker): Marker {
  return markers.blockFor(lines, wholeLines(lines, range)) ?? block;
}

/** Whole lines between markers that stand on lines of their own. */
export function planBox(operation: Operation, block: Marker): Plan {
  return planRemoval(operation, textOfLines(operation)) ?? planLinesInstead(operation) ??
    { action: "comment", changes: box(operation, markerForLines(operation, block)) };
}

/** Whole lines in a language with a block form. */
export function planBlock(operation: Operation, block: Marker): Plan {
  const { lines, markers, range } = operation;
  const text = textOfLines(operation);
  const isOneLine = text?.start.row === text?.end.row;
  if (!text && isJoined(operation, lines[range.start.row])) return planLines(operation, block);
  if (hasTags(markers.language) && (isOneLine || isEachLineBlock(operation))) return planLines(operation);
  const otherwise = planRemoval(operation, text) ?? planLinesInstead(operation);
  if (otherwise) return otherwise;
  const marker = markerForLines(operation, block);
  if (!isInline(marker)) return { action: "comment", changes: box(operation, marker) };
  if (!text) {
    const end = wholeLines(lines, { start: range.start, end: range.start }).end;
    return operation.commentEmpty
      ? wrapping(operation, marker, { start: end, end })
      : { action: "comment", changes: NO_CHANGES };
  }
  return wrapping(operation, marker, text);
}

/** Line markers, unless the lines are one block comment from end to end. */
export function planLinesOrRemoveBlock(operation: Operation): Plan {
  const mayRemove = (operation.action === "toggle" || operation.action === "uncomment") &&
    operation.range.end.row > operation.range.start.row;
  const text = mayRemove ? textOfLines(operation) : undefined;
  const comment = text && text.end.row > text.start.row ? commentFilling(operation, text) : undefined;
  const removes = comment && !commentBeyond(operation, operation.range.start.row - 1);
  return removes ? removal(operation, comment) : planLines(operation);
}

/** A run of characters. Nothing, if the language can only comment its whole lines. */
export function planSpan(operation: Operation, span: Span): Plan | undefined {
  const { lines, markers, action } = operation;
  const text = textOf(operation, span);
  if (!text) return undefined;
  const line = lines[text.end.row] ?? "";
  const isTail = text.start.row === text.end.row && text.end.column === trimmedEnd(line);
  const block = markers.blockFor(lines, text);

  if (action !== "comment") {
    const comment = commentFilling(operation, text) ?? commentAt(operation, text.start);
    if (comment && !isBefore(comment.end, text.end)) {
      if (isRemovable(operation, comment)) return removal(operation, comment);
      const meansIt = action === "uncomment" || !isInline(block) || (isTail && operation.style === "line");
      if (meansIt && isOrdinary(operation, comment)) return removal(operation, comment);
    }
    if (action === "uncomment") return undefined;
  }
  if (isInline(block)) return wrapping(operation, block, text);
  const followsCode = text.start.column > indentOf(line);
  const splices: Splice[] = [];
  const isWrapped = isTail && followsCode && wrapTail(operation, text, splices);
  return isWrapped ? { action: "comment", changes: { splices, rows: [] } } : undefined;
}

/** Each row's part of a rectangle. */
export function planCells(operation: Operation, cells: readonly Span[]): Plan {
  const { lines, markers, action } = operation;
  const texts = cells.flatMap((cell) => trimSpan(lines, cell) ?? []);
  const comments = texts.map((text) => action === "comment" ? undefined : commentOpening(operation, text));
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
function commentOpening({ lines, markers }: Operation, { start, end: cellEnd }: Span): Comment | undefined {
  const marker = markers.at(lines[start.row] ?? "", start.column);
  const end = marker?.close ? marker.endOf(lines, start, start.row) : undefined;
  return marker && end && !isBefore(end, cellEnd) ? { start, end, marker } : undefined;
}
