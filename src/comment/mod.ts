// The engine: text, range, markers and action in; edits out.
import { planBlock, planCells, planLinesOrRemoveBlock, planSpan } from "./block.ts";
import { applyChanges } from "./changes.ts";
import { planHeader } from "./header.ts";
import { mayCrossBlock, mayHoldComment } from "./hints.ts";
import { commentFilling, type Job, jobFor } from "./job.ts";
import type { Form } from "./language.ts";
import { planLines } from "./lines.ts";
import { isInline } from "./marker.ts";
import { Markers } from "./markers.ts";
import { planInsert, planOnBlank } from "./open.ts";
import { type Operation, type Plan, rowsOf, type Scene } from "./operation.ts";
import { selectComment, type Selection } from "./select.ts";
import { isBlank, trimSpan } from "./text.ts";

export function plan(scene: Scene, operation: Operation): Plan {
  if (operation.action === "duplicate") return duplicate(scene, operation);
  const job = styled(scene, operation);
  const { lines, markers: { line, block }, range, style } = job;
  const isOneLine = range.start.row === range.end.row;
  const isBoxed = style === "boxed" || (style === "doc" && !isOneLine);

  if (job.insert) return planInsert(job, job.insert);
  if (style === "header") return planHeader(job, scene.measure ?? ((text) => text.length));
  const opensOne = job.typing || style === "doc" || style === "boxed" ||
    (style === "block" && block && job.commentEmpty);
  if (opensOne && isOneLine && job.action !== "uncomment" && isBlank(lines[range.start.row] ?? "")) {
    // An unpadded marker after blanks would pass for that of an empty line, and come back as one.
    const isBare = !line.padsLeft && lines[range.start.row] !== "" && (!block || style === "block");
    if (job.typing || !(isBare || (block && job.findComment(range.start)))) return planOnBlank(job, isBoxed);
  }
  if (job.motion === "block" && !isOneLine && style === "block" && isInline(block)) {
    return planCells(job, job.cells ?? []);
  }
  if (job.motion !== "line" && job.action !== "invert" && (isOneLine ? !isBoxed : style === "block")) {
    const part = planSpan(job, job.cells?.[0] ?? range);
    if (part) return part;
  }
  if (!isInline(line)) return planBlock(job, line, true);
  if (style === "line" || !block) return planLinesOrRemoveBlock(job);
  if (job.action === "invert" && style !== "boxed" && isInline(block)) return planLines(job, block);
  return planBlock(job, block, isBoxed);
}

export function select(scene: Scene, operation: Operation, inner: boolean): Selection | undefined {
  return selectComment(jobFor(scene, operation), inner);
}

/** Whether knowing where the comments are can change the outcome. If not, no parser need be asked. */
export function needsComments({ lines, language }: Scene, operation: Operation): boolean {
  const { style, motion, range, cursor, insert, action } = operation;
  const markers = Markers.of(language, operation.padding);
  const { first, last } = rowsOf(range);
  if (insert) {
    const isTwoSided = style !== "line" || markers.line.close !== "";
    return isTwoSided && mayHoldComment(lines, { row: insert === "above" ? first : last, column: Infinity }, markers);
  }
  if (mayCrossBlock(lines, { first, last }, markers)) return true;
  if (action === "comment" || style === "header") return false;
  const isInLine = motion !== "line" && first === last;
  if (!isInLine && (style === "line" || !markers.block)) return false;
  const text = trimSpan(lines, range);
  if (text && commentFilling({ lines, markers }, text)) return false;
  const { row, column } = text?.start ?? range.start;
  // On a whole line, the cursor picks the comment.
  return mayHoldComment(lines, { row, column: isInLine ? column : Math.max(column, cursor.column) }, markers);
}

function duplicate(scene: Scene, operation: Operation): Plan {
  const { first, last } = rowsOf(operation.range);
  const { changes } = plan(scene, { ...operation, action: "comment", motion: "line", typing: false });
  const copy = applyChanges(scene.lines.slice(first, last + 1), changes, first);
  return { action: "duplicate", changes: { splices: [], rows: [{ row: first, remove: 0, insert: copy }] } };
}

/** The doc style and a count are the other styles with other markers. */
export function styled(scene: Scene, operation: Operation): Job {
  let { language, findComment } = scene;
  let { style, padding } = operation;
  const { doc } = language;
  if (style === "doc" && doc) {
    const isString = doc.open === doc.close;
    const lookalikes = doc.close ? [] : [doc.open + doc.open.at(-1)];
    language = { ...language, line: doc, block: undefined, doc: undefined, also: [], lookalikes, rule: undefined };
    if (isString) [padding, findComment] = ["none", undefined];
  } else if (style === "doc") style = "line";
  const { count = 1 } = operation;
  if (count > 1) {
    const { line, block, also = [] } = language;
    const plain = [line, block ?? [], also].flat();
    language = { ...language, line: repeated(line, count), block: block && repeated(block, count), also: plain };
  }
  if (language === scene.language && style === operation.style) return jobFor(scene, operation);
  return jobFor({ ...scene, language, findComment }, { ...operation, style, padding });
}

/** Two openers would need two closers, so a two-sided marker grows by its last character. */
function repeated(form: Form, count: number): Form {
  const { open, close } = form;
  if (close) return /[*-]$/.test(open) ? { ...form, open: open + open.slice(-1).repeat(count - 1) } : form;
  return { ...form, open: Array(count).fill(open).join(/\w$/.test(open) ? " " : "") };
}
