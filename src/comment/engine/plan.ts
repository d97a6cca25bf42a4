// The engine: an operation in, its edits out.
import { planBlock, planBox, planCells, planLinesOrRemoveBlock, planSpan } from "./block.ts";
import { applyChanges } from "./changes.ts";
import { findComment } from "./comment.ts";
import { planHeader } from "./header.ts";
import { withinHost } from "./host.ts";
import { planLines } from "./lines.ts";
import { isInline } from "./marker.ts";
import { noticeFor } from "./notices.ts";
import { planBoxOnBlank, planInsert, planOnBlank } from "./open.ts";
import type { Operation, Plan } from "./operation.ts";
import { continues } from "./rules/continuation.ts";
import { styled } from "./styled.ts";
import { isBlank, rowsOf } from "./text.ts";

/** The kinds of operation that are not plain line comments. The first that gives a plan counts. */
const CASES: readonly ((operation: Operation) => Plan | undefined)[] = [
  newComment,
  header,
  emptyCommentOnBlankLine,
  rectangle,
  runOfCharacters,
  lineMarkersThatStandAlone,
  blockMarkers,
];

export function plan(asked: Operation): Plan {
  if (asked.action === "duplicate") return duplicate(asked);
  const operation = withinHost(styled(asked));
  const planned = firstPlan(operation);
  const addsComment = planned.action !== "uncomment" && !operation.insert;
  const notice = addsComment ? noticeFor(operation) : undefined;
  return notice ? { ...planned, notice } : planned;
}

function firstPlan(operation: Operation): Plan {
  for (const planCase of CASES) {
    const planned = planCase(operation);
    if (planned) return planned;
  }
  return planLinesOrRemoveBlock(operation);
}

function duplicate(operation: Operation): Plan {
  const { first, last } = rowsOf(operation.range);
  const commented = plan({ ...operation, action: "comment", motion: "line", typing: false });
  const copy = applyChanges(operation.lines.slice(first, last + 1), commented.changes, first);
  return {
    ...commented,
    action: "duplicate",
    changes: { splices: [], rows: [{ row: first, remove: 0, insert: copy }] },
  };
}

function newComment(operation: Operation): Plan | undefined {
  return operation.insert && planInsert(operation, operation.insert);
}

function header(operation: Operation): Plan | undefined {
  if (operation.style !== "header") return undefined;
  return planHeader(operation, operation.measure ?? ((text) => text.length));
}

function emptyCommentOnBlankLine(operation: Operation): Plan | undefined {
  const { lines, range, action, typing } = operation;
  const isOnBlankLine = isOneLine(operation) && isBlank(lines[range.start.row] ?? "");
  if (!isOnBlankLine || action === "uncomment") return undefined;
  if (!typing && !styleOpensComment(operation)) return undefined;
  return isBoxed(operation) ? planBoxOnBlank(operation) : planOnBlank(operation);
}

/** Whether a style, outside insert mode, gives a blank line a comment to type in. */
function styleOpensComment(operation: Operation): boolean {
  const { lines, markers: { line, block, language }, range, style, commentEmpty } = operation;
  const isEmptyBlock = style === "block" && block !== undefined && commentEmpty;
  if (style !== "doc" && style !== "boxed" && !isEmptyBlock) return false;
  // An unpadded marker after blanks would pass for that of an empty line, and come back as one.
  const isUnpaddedAfterBlanks = !line.padsLeft && lines[range.start.row] !== "";
  if (isUnpaddedAfterBlanks && (!block || style === "block")) return false;
  // A comment to type in would carry on the statement that this line ends.
  if (continues(lines[range.start.row - 1], language.continuation)) return false;
  const isInComment = block !== undefined && findComment(operation, range.start) !== undefined;
  return !isInComment;
}

function rectangle(operation: Operation): Plan | undefined {
  const { markers, motion, style, cells = [] } = operation;
  const isRectangle = motion === "block" && !isOneLine(operation);
  return isRectangle && style === "block" && isInline(markers.block) ? planCells(operation, cells) : undefined;
}

function runOfCharacters(operation: Operation): Plan | undefined {
  const { motion, action, style, cells, range } = operation;
  if (motion === "line" || action === "invert") return undefined;
  const keepsToCharacters = isOneLine(operation) ? !isBoxed(operation) : style === "block";
  return keepsToCharacters ? planSpan(operation, cells?.[0] ?? range) : undefined;
}

function lineMarkersThatStandAlone(operation: Operation): Plan | undefined {
  const { line } = operation.markers;
  return line.form.openAlone || line.form.closeAlone ? planBox(operation, line) : undefined;
}

function blockMarkers(operation: Operation): Plan | undefined {
  const { markers: { block }, action, style } = operation;
  if (style === "line" || !block) return undefined;
  const flipsEachLine = action === "invert" && style !== "boxed" && isInline(block);
  if (flipsEachLine) return planLines(operation, block);
  return isBoxed(operation) ? planBox(operation, block) : planBlock(operation, block);
}

function isOneLine({ range }: Operation): boolean {
  return range.start.row === range.end.row;
}

function isBoxed(operation: Operation): boolean {
  return operation.style === "boxed" || (operation.style === "doc" && !isOneLine(operation));
}
