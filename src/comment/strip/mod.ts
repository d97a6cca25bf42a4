// Deletes the comments in a range.
import type { Plan } from "../engine/operation.ts";
import { isBefore, wholeLines } from "../engine/text.ts";
import type { Request } from "../request.ts";
import type { Document } from "../syntax/mod.ts";
import { CommentSearch } from "./find.ts";
import { withoutKept } from "./kept.ts";
import { removal } from "./remove.ts";

/** How far round the range comments are read, to see whether one is a part of a licence or documents something. */
const REACH = 1000;

/** A comment goes only if all of it lies within the range. */
export async function strip(document: Document, request: Request): Promise<Plan> {
  const { lines } = document;
  const range = request.motion === "char" ? request.range : wholeLines(lines, request.range);
  const rows = { first: Math.max(0, range.start.row - REACH), last: Math.min(range.end.row + REACH, lines.length - 1) };
  const all = await new CommentSearch(document, request).on(rows);
  const doomed = withoutKept(lines, all).filter(({ start, end }) => {
    return !isBefore(start, range.start) && !isBefore(range.end, end) && !request.ignored?.has(start.row);
  });
  return { action: "uncomment", changes: removal(lines, doomed) };
}
