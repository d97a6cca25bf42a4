// Empty comments to type in.
import { sideOf } from "./boxed.ts";
import { commentBeyond } from "./crossing.ts";
import { isInline, type Marker } from "./marker.ts";
import { breaksStatement } from "./notices.ts";
import type { Operation, Plan } from "./operation.ts";
import { INDICATOR } from "./rules/columns.ts";
import { endBeforeMark } from "./rules/continuation.ts";
import { quirksOf } from "./rules/mod.ts";
import { endOf, indentOf, insertion, isBlank, type Position, textFrom, trimmedEnd } from "./text.ts";
import { canTrail, firstRowOfStatement, isTight, runsOn } from "./trailing.ts";

/** What stands before and after the cursor. */
interface Halves {
  readonly before: string;
  readonly after: string;
}

function halvesOf({ open, close, padsLeft, padsRight }: Marker): Halves {
  return { before: padsLeft ? `${open} ` : open, after: close && padsRight ? ` ${close}` : close };
}

/** The marker that a comment needs before the mark that joins a row to the next. */
function joiningMarker({ lines, markers }: Operation, row: number): Marker | undefined {
  return quirksOf(markers.language).joining?.(lines, row, markers);
}

/** The comment that can stand at the end of a row, or on a new line below it. */
function halvesAfter(operation: Operation, row: number, place: "eol" | "below"): Halves {
  const isOwnLine = place === "below";
  const { lines, markers, style } = operation;
  const joining = joiningMarker(operation, row);
  if (joining) {
    const { before, after } = halvesOf(joining);
    return { before, after: isOwnLine ? `${after} ${markers.language.continuation ?? "\\"}` : after };
  }
  if (isOwnLine && markers.language.rule === "vim-continuation" && lines[row + 1]?.trimStart().startsWith("\\")) {
    return { before: `${markers.line.open}\\ `, after: "" };
  }
  const line = isOwnLine ? markers.line : markers.trailing;
  const marker = style !== "line" && isInline(markers.block) ? markers.block : line;
  const outer = marker.close ? commentBeyond(operation, row) : undefined;
  return halvesOf(outer ? marker.inside(outer.marker) : marker);
}

function indentAt(lines: readonly string[], row: number, step: 1 | -1): string {
  const line = textFrom(lines, row, step);
  return line.slice(0, indentOf(line));
}

const ENDS_BLOCK = /^[ \t]*(?:[)\]}]|<\/|(?:end\w*|else\w*|elif|fi|done|esac|until)\b)/;

/** The indent that a new line must have, if the language or the user has fixed one. */
function fixedIndent({ markers: { language }, column }: Operation): string | undefined {
  if (language.flush) return "";
  if (language.rule === "fixed-cobol") return " ".repeat(INDICATOR);
  return column === undefined ? undefined : " ".repeat(column);
}

function newLine(operation: Operation, row: number, place: "above" | "below"): Plan {
  const { lines } = operation;
  const endsStatement = place === "below" && breaksStatement(operation, row - 1);
  const line = lines[endsStatement ? firstRowOfStatement(operation, row) : row] ?? "";
  const own = isBlank(line) ? indentAt(lines, row, 1) : line.slice(0, indentOf(line));
  const above = ENDS_BLOCK.test(line) ? indentAt(lines, row - 1, -1) : "";
  const neighbour = place === "below" ? indentAt(lines, row + 1, 1) : above;
  const fixed = fixedIndent(operation);
  const indent = fixed ?? (neighbour.length > own.length ? neighbour : own);
  const at = place === "below" ? row + 1 : row;
  const { before, after } = halvesAfter(operation, at - 1, "below");
  return {
    action: "comment",
    changes: { splices: [], rows: [{ row: at, remove: 0, insert: [indent + before + after] }] },
    cursor: { row: at, column: indent.length + before.length },
    opened: true,
    mayIndent: place === "below" && fixed === undefined && indent === own,
  };
}

function insertAt(position: Position, { before, after }: Halves): Plan {
  return {
    action: "comment",
    changes: { splices: [insertion(position, before + after)], rows: [] },
    cursor: { row: position.row, column: position.column + before.length },
    opened: true,
  };
}

/** Opens a comment above, below or at the end of the range's line. */
export function planInsert(operation: Operation, place: "above" | "below" | "eol"): Plan {
  const { lines, range } = operation;
  let row = place === "above" ? range.start.row : range.end.row;
  // Where no comment may stand between continued lines, it goes above or below all of them.
  if (place === "above" && breaksStatement(operation, row - 1)) row = firstRowOfStatement(operation, row);
  if (place === "below" && breaksStatement(operation, row)) {
    while (row < lines.length - 1 && runsOn(operation, row)) row++;
  }
  if (place !== "eol") return newLine(operation, row, place);
  return isBlank(lines[row] ?? "") ? planOnBlank(operation) : planAtEnd(operation, row);
}

/** Opens a comment after the code of a row or, where none can stand there, as closely above it as one can. */
export function planAtEnd(operation: Operation, row: number): Plan {
  const { lines, markers } = operation;
  const { language } = markers;
  const line = lines[row] ?? "";
  // PowerShell's block comment could stand before the backtick, but people write notes above the command.
  const isJoined = language.rule !== "powershell-continuation" && joiningMarker(operation, row) !== undefined;
  const end = { row, column: isJoined ? endBeforeMark(line) : endOf(line) };
  if (!isJoined && !canTrail(operation, end)) {
    // Vim script has a comment that may stand between continued lines.
    return newLine(
      operation,
      language.rule === "vim-continuation" ? row : firstRowOfStatement(operation, row),
      "above",
    );
  }
  const { before, after } = halvesAfter(operation, row, "eol");
  const wanted = !isJoined && isTight(operation, end) ? 0 : language.gap ?? 1;
  const gap = Math.max(0, wanted - (end.column - trimmedEnd(line, end.column)));
  return insertAt(end, { before: " ".repeat(gap) + before, after });
}

/** Opens a comment on the range's blank line. */
export function planOnBlank(operation: Operation): Plan {
  const { markers: { block }, range: { start: { row } }, style } = operation;
  const needsOwnLines = block !== undefined && !isInline(block) && style !== "line";
  return needsOwnLines
    ? planBoxOnBlank(operation)
    : insertAt(endOfBlank(operation), halvesAfter(operation, row - 1, "below"));
}

function endOfBlank({ lines, markers, range: { start: { row } } }: Operation): Position {
  return { row, column: markers.language.flush ? 0 : endOf(lines[row] ?? "") };
}

/** Opens a comment there whose markers stand on lines of their own, if the language has a block form. */
export function planBoxOnBlank(operation: Operation): Plan {
  const { lines, markers: { block, language } } = operation;
  if (!block) return planOnBlank(operation);
  const { row, column } = endOfBlank(operation);
  const side = sideOf(operation, block);
  const margin = isInline(block) || language.indentsBlock ? (lines[row] ?? "").slice(0, column) : "";
  const plan = insertAt({ row, column }, { before: side ? ` ${side} ` : "", after: "" });
  const rows = [
    { row, remove: 0, insert: [margin + block.open] },
    { row: row + 1, remove: 0, insert: [margin + (side ? " " : "") + block.close] },
  ];
  return { ...plan, changes: { ...plan.changes, rows }, cursor: { row: row + 1, column: plan.cursor?.column ?? 0 } };
}
