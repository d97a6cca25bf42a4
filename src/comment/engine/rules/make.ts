// Make reads a continued line first, and hands it to the shell if it is part of a recipe.
import type { Form } from "../language.ts";
import type { LineCodec, LineRange } from "../line_codec.ts";
import type { Marker } from "../marker.ts";
import { MarkerSet } from "../marker_set.ts";
import { endOf, indentOf, spanOn } from "../text.ts";
import {
  beforeMark,
  bridging,
  continues,
  firstFreeRow,
  firstJoinedRow,
  firstOpenRow,
  isContinued,
  spansStatements,
} from "./continuation.ts";
import { EMPTY_WORD, shellMarkerBetween } from "./shell.ts";
import { commandUpTo, outline, startsSimpleCommand } from "./shell_grammar.ts";

/** A call whose first argument is empty, so that it neither expands nor gives the text that follows. */
function call(line: Form, forbid: readonly string[] = []): Marker {
  return MarkerSet.of({ name: "make", line, forbid }, "none").line;
}

/** The inner parentheses keep commas from starting the other branch. */
const NEVER = call({ open: "$(if ,(", close: "))" });
/** For text whose parentheses do not pair up. They and its commas are written as codes. */
const NEVER_CODED = call({ open: "$(if ,", close: ")" }, ["(", ","]);
const BRIDGE = call({ open: "$(and ,", close: ") \\", stop: ")" }, ["(", "#"]);
const ALL = [EMPTY_WORD, NEVER, NEVER_CODED, BRIDGE];

/** A call of a function, which may stop Make or run a program. */
const CALL = /(?<!\$)\$[({][a-z-]+\s/;

/** How many parentheses a text leaves open, or nothing if it closes one that it did not open. */
function depthOf(text: string): number | undefined {
  let depth = 0;
  for (const character of text) {
    if (character === "(") depth++;
    else if (character === ")" && --depth < 0) return undefined;
  }
  return depth;
}

function isRecipe(lines: readonly string[], row: number): boolean {
  return lines[firstJoinedRow(lines, row)]?.[0] === "\t";
}

/** Make expands a reference before the shell sees the comment round it. */
function hasReference(text: string): boolean {
  return /\$[({]/.test(text.replaceAll("$$", ""));
}

/** Whether the shell's empty word is right for the rows of a recipe from `first` up to `below`. */
function takesEmptyWord(lines: readonly string[], first: number, below: number): boolean {
  if (!isRecipe(lines, first) || lines.slice(first, below).some(hasReference)) return false;
  if (!isContinued(lines, first)) return startsSimpleCommand(lines[below]?.trimStart() ?? "");
  const above = commandUpTo(lines, first - 1);
  const isInCall = hasReference(outline(above));
  const isInQuotes = outline(above).includes("'");
  return !isInCall && !isInQuotes && shellMarkerBetween(lines, first - 1, below) === EMPTY_WORD;
}

/** The marker for a new comment between a continued row and the next. */
export function makeMarkerBelow(lines: readonly string[], row: number): Marker {
  return takesEmptyWord(lines, row + 1, row + 1) ? EMPTY_WORD : NEVER;
}

export function make(plain: LineCodec, range: LineRange): LineCodec {
  const { lines, first, last } = range;
  const never = (row: number) => depthOf(lines[row] ?? "") === 0 ? NEVER : NEVER_CODED;
  if (isContinued(lines, first) && spansStatements(range)) {
    return bridging(beforeMark(plain, range, { markerFor: never, all: ALL }), range, BRIDGE);
  }
  const free = firstFreeRow(range);
  const open = Math.max(free, firstOpenRow(range));
  const headIsWord = free > first && takesEmptyWord(lines, first, free);
  const tailIsWord = open <= last && takesEmptyWord(lines, open, last + 1);

  // Make's comments run on over a backslash, as C's do, so rows that are continued below the range need a form too.
  function markerFor(row: number): Marker | undefined {
    if (row < free) return headIsWord ? EMPTY_WORD : never(row);
    if (row >= open) return tailIsWord ? EMPTY_WORD : never(row);
  }
  const joined = beforeMark(plain, range, { markerFor, all: ALL });

  return {
    comment(row, margin, out) {
      const line = lines[row] ?? "";
      const endsCommandWithCall = row < free && !continues(line) && isRecipe(lines, row) && CALL.test(line);
      if (endsCommandWithCall) never(row).wrap(lines, spanOn(row, indentOf(line), endOf(line)), out);
      // The tab that starts a recipe must stay in front.
      else if (row >= open) joined.comment(row, row === open && line[0] === "\t" ? margin || "\t" : margin, out);
      // After a tab, `#` would be handed to the shell and echoed.
      else joined.comment(row, row >= free && margin[0] === "\t" ? "" : margin, out);
    },
    uncomment(row, out) {
      const line = lines[row] ?? "";
      const span = spanOn(row, indentOf(line), endOf(line));
      const marker = isContinued(lines, row) ? [NEVER, NEVER_CODED].find((one) => one.fills(lines, span)) : undefined;
      marker?.unwrap(lines, span, out);
      return marker !== undefined || joined.uncomment(row, out);
    },
  };
}
