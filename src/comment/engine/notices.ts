// Places where no comment can be right. The usual marker is written, and the user is told.
import type { Operation } from "./operation.ts";
import { quirksOf } from "./rules/mod.ts";
import { opaqueSpans } from "./scan.ts";
import { endOf, indentOf, isBefore, piecesOf, type Position } from "./text.ts";
import { runsOn } from "./trailing.ts";

/** How far above a range the opener of a tag is looked for. */
const LOOK_BACK = 200;

/** What to tell a user who comments the range, if anything. */
export function noticeFor(operation: Operation): string | undefined {
  const { range: { start: { row } } } = operation;
  if (breaksStatement(operation, row - 1)) return "a comment cannot stand between continued lines";
  const place = sealedPlaceAt(operation, row);
  return place && `a comment cannot stand inside ${place}`;
}

/** Whether a comment below a row would cut short the statement that the row continues. */
export function breaksStatement(operation: Operation, row: number): boolean {
  const { lines, markers: { language }, range } = operation;
  if (language.continuation === undefined || !runsOn(operation, row)) return false;
  const code = codeUpTo(operation, { row, column: endOf(lines[row] ?? "") - language.continuation.length });
  const isLast = !runsOn(operation, range.end.row);
  return code !== undefined && !quirksOf(language).allowsCommentAfter?.({ code, isLast });
}

/** The text before a position, with a letter for each string and no comments. Nothing, if it lies in one of those. */
function codeUpTo(operation: Operation, end: Position): string | undefined {
  const textOf = (start: Position, end: Position) =>
    piecesOf(operation.lines, { start, end }).map(({ text }) => text).join("\n");
  let code = "";
  let start: Position = { row: operation.firstRow, column: 0 };
  for (const span of opaqueSpans(operation, end.row)) {
    if (isBefore(end, span.end)) return undefined;
    code += textOf(start, span.start) + (span.isComment ? "" : "s");
    start = span.end;
  }
  return code + textOf(start, end);
}

/** The name of the tag or block, of those that allow no comment, which is open at the start of a row. */
function sealedPlaceAt({ lines, markers, firstRow }: Operation, row: number): string | undefined {
  const { sealed } = markers.language;
  if (!sealed) return undefined;
  const above = lines.slice(Math.max(firstRow, row - LOOK_BACK), row)
    .filter((line) => !markers.line.opensAt(line, indentOf(line)))
    .join("\n");
  return sealed.find(({ open, close }) => {
    const marks = [...above.matchAll(new RegExp(`(${open})|${close}`, "g"))];
    return marks.at(-1)?.[1] !== undefined;
  })?.name;
}
