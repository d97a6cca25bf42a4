// Deletes the comments in a range.
import type { Plan } from "../engine/operation.ts";
import { type Changes, isBefore, wholeLines } from "../engine/text.ts";
import type { Request } from "../request.ts";
import type { Document } from "../syntax/mod.ts";
import { CommentSearch, type Found } from "./find.ts";
import { doubtingGaps } from "./gaps.ts";
import { doubtingBraces, withoutKept } from "./kept.ts";
import { removal } from "./remove.ts";
import type { Reading } from "./second_reader.ts";

/** How far round the range comments are read, to see whether one is a part of a licence or documents something. */
const REACH = 1000;

/** A comment goes only if all of it lies within the range. Throws a `Refusal` once the deadline has passed. */
export async function strip(document: Document, request: Request, reading: Reading = {}): Promise<Plan> {
  const { lines } = document;
  const range = request.motion === "char" ? request.range : wholeLines(lines, request.range);
  const rows = { first: Math.max(0, range.start.row - REACH), last: Math.min(range.end.row + REACH, lines.length - 1) };
  const all = await new CommentSearch(document, request, rows, reading).all();
  const inRange = withoutKept(lines, all).filter(({ start, end }) => {
    return !isBefore(start, range.start) && !isBefore(range.end, end) && !request.ignored?.has(start.row);
  });
  const ordinary = doubtingGaps(lines, doubtingBraces(inRange));
  const changes = removal(lines, ordinary.filter(({ isSure }) => isSure));
  return { action: "uncomment", changes, notice: doubtNotice(ordinary.filter(({ isSure }) => !isSure), changes) };
}

/** It names the line as it is once the changes are made. */
function doubtNotice(doubtful: readonly Found[], { rows }: Changes): string | undefined {
  const row = doubtful[0]?.start.row;
  if (row === undefined) return undefined;
  const line = rows.reduce((line, edit) => edit.row < row ? line - edit.remove : line, row + 1);
  return doubtful.length === 1
    ? `kept 1 comment in doubt; it is on line ${line}`
    : `kept ${doubtful.length} comments in doubt; the first is on line ${line}`;
}
