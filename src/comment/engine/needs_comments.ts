import { commentFilling } from "./comment.ts";
import { mayCrossBlock, mayHoldComment } from "./hints.ts";
import type { Operation } from "./operation.ts";
import { rowsOf, trimSpan } from "./text.ts";

/** Whether knowing where the comments are can change the outcome. If not, no parser need be asked. */
export function needsComments(operation: Operation): boolean {
  const { lines, markers, style, motion, range, cursor, insert, action } = operation;
  const { first, last } = rowsOf(range);
  if (insert) {
    const isTwoSided = style !== "line" || markers.line.close !== "";
    return isTwoSided && mayHoldComment(lines, { row: insert === "above" ? first : last, column: Infinity }, markers);
  }
  if (mayCrossBlock(operation)) return true;
  if (action === "comment" || style === "header") return false;
  const isInLine = motion !== "line" && first === last;
  if (!isInLine && (style === "line" || !markers.block)) return false;
  const text = trimSpan(lines, range);
  if (text && commentFilling({ lines, markers }, text)) return false;
  const { row, column } = text?.start ?? range.start;
  // On a whole line, the cursor picks the comment.
  return mayHoldComment(lines, { row, column: isInLine ? column : Math.max(column, cursor.column) }, markers);
}
