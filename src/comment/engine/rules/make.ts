// Make reads a continued line first, and hands it to the shell if it is part of a recipe.
import type { Form } from "../language.ts";
import type { LineCodec, LineRange } from "../line_codec.ts";
import type { Marker } from "../marker.ts";
import { MarkerSet } from "../marker_set.ts";
import { endOf, indentOf, isBlank, spanOn } from "../text.ts";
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

const DEFINE_OR_END = /^ *(?:(?:(?:override|export) +)*define[ \t]+[^\s=:+?]|endef(?:\s|$))/;
/** How far above a range the start of a `define` is looked for. */
const LOOK_BACK = 500;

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

/** Whether a range lies in the body of a `define`, where `#` is text. */
function isInDefine({ lines, first, last }: LineRange): boolean {
  const above = lines.slice(Math.max(0, first - LOOK_BACK), first).findLast((line) => DEFINE_OR_END.test(line));
  const isOpen = above !== undefined && !above.trimStart().startsWith("endef");
  return isOpen && !lines.slice(first, last + 1).some((line) => DEFINE_OR_END.test(line));
}

function neverFor(line = ""): Marker {
  return depthOf(line) === 0 ? NEVER : NEVER_CODED;
}

/** Gives Make's own form to whole lines, for those rows that `needsIt`, and takes it from any. */
function wholeCalls(joined: LineCodec, { lines }: LineRange, needsIt: (row: number) => boolean): LineCodec {
  const spanOf = (row: number) => spanOn(row, indentOf(lines[row] ?? ""), endOf(lines[row] ?? ""));
  return {
    comment(row, margin, out) {
      const line = lines[row] ?? "";
      if (continues(line) || !needsIt(row)) joined.comment(row, margin, out);
      else if (!isBlank(line)) neverFor(line).wrap(lines, spanOf(row), out);
    },
    uncomment(row, out) {
      const marker = [NEVER, NEVER_CODED].find((marker) => marker.fills(lines, spanOf(row)));
      marker?.unwrap(lines, spanOf(row), out);
      return marker !== undefined || joined.uncomment(row, out);
    },
  };
}

export function make(plain: LineCodec, range: LineRange): LineCodec {
  const { lines, first, last } = range;
  const never = beforeMark(plain, range, { markerFor: (row) => neverFor(lines[row]), all: ALL });
  if (isContinued(lines, first) && spansStatements(range)) return bridging(never, range, BRIDGE);
  if (isInDefine(range)) return wholeCalls(never, range, () => true);

  const free = firstFreeRow(range);
  const open = Math.max(free, firstOpenRow(range));
  const headIsWord = free > first && takesEmptyWord(lines, first, free);
  const tailIsWord = open <= last && takesEmptyWord(lines, open, last + 1);

  // Make's comments run on over a backslash, as C's do, so rows that are continued below the range need a form too.
  function markerFor(row: number): Marker | undefined {
    if (row < free) return headIsWord ? EMPTY_WORD : neverFor(lines[row]);
    if (row >= open) return tailIsWord ? EMPTY_WORD : neverFor(lines[row]);
  }

  function marginFor(row: number, margin: string): string {
    // The tab that starts a recipe must stay in front of a form, whereas after it `#` would be echoed.
    if (row === open && lines[row]?.[0] === "\t") return margin || "\t";
    return row >= free && row < open && margin[0] === "\t" ? "" : margin;
  }

  const joined = beforeMark(plain, range, { markerFor, all: ALL });
  const placed: LineCodec = {
    comment: (row, margin, out) => joined.comment(row, marginFor(row, margin), out),
    uncomment: joined.uncomment,
  };
  const endsCommandWithCall = (row: number) => row < free && CALL.test(lines[row] ?? "") && isRecipe(lines, row);
  return wholeCalls(placed, range, endsCommandWithCall);
}
