// Lines that a final backslash joins. A line comment would swallow the rest of them, or cut them short.
import type { Form } from "../language.ts";
import { columnAfter, type LineCodec, type LineRange } from "../line_codec.ts";
import type { Marker } from "../marker.ts";
import { deletion, endOf, indentOf, insertion, spanOn, type Splice, trimmedEnd } from "../text.ts";

/** An empty command substitution. */
export const SHELL_FORM: Form = { open: "`#", close: "`" };
/** A condition that is never true. The inner parentheses keep commas from starting its other branch. */
export const MAKE_FORM: Form = { open: "$(if ,(", close: "))" };

export function continues(line: string | undefined): boolean {
  return line?.[endOf(line) - 1] === "\\";
}

/** Where the code of a continued line ends. */
export function endBeforeBackslash(line: string): number {
  return trimmedEnd(line, endOf(line) - 1);
}

/** Whether a line carries on the shell command or Make rule of the line above. */
export function isContinued(lines: readonly string[], row: number): boolean {
  const above = lines[row - 1] ?? "";
  return continues(above) && above[indentOf(above)] !== "#";
}

/** Gives `marker` to those continued rows that `needsIt`, and leaves their backslash outside. */
function beforeBackslash(
  plain: LineCodec,
  { lines }: LineRange,
  { markers, needsIt }: { markers: readonly Marker[]; needsIt: (row: number) => boolean },
): LineCodec {
  return {
    comment(row, margin, out) {
      const line = lines[row] ?? "";
      if (!markers[0] || !continues(line) || !needsIt(row)) return plain.comment(row, margin, out);
      const start = columnAfter(margin, line);
      const end = Math.max(start, endBeforeBackslash(line));
      markers[0].wrap(lines, spanOn(row, start, end), out);
    },
    uncomment(row, out) {
      const line = lines[row] ?? "";
      const start = { row, column: indentOf(line) };
      const marker = continues(line) ? markers.find((marker) => marker.opensAt(line, start.column)) : undefined;
      const end = marker?.endOf(lines, start, row);
      if (!marker || end?.column !== endBeforeBackslash(line)) return plain.uncomment(row, out);
      marker.unwrap(lines, { start, end }, out);
      return true;
    },
  };
}

/** The first row of a range that no backslash above the range reaches. */
function firstFreeRow({ lines, first, last }: LineRange): number {
  let row = first;
  while (row <= last && isContinued(lines, row)) row++;
  return row;
}

/** The first of the rows whose last backslash reaches below the range. */
function firstOpenRow({ lines, first, last }: LineRange): number {
  let row = last + 1;
  while (row > first && continues(lines[row - 1])) row--;
  return row;
}

export function cContinuation(plain: LineCodec, range: LineRange): LineCodec {
  const { lines, markers, first, last } = range;
  if (!markers.block || markers.block.form.openAlone) return plain;
  const open = firstOpenRow(range);
  let free = first;
  while (free <= last && continues(lines[free - 1])) free++;
  const needsIt = (row: number) => row < free || row >= open || markers.line.close !== "";
  return beforeBackslash(plain, range, { markers: [markers.block], needsIt });
}

export function shellContinuation(plain: LineCodec, range: LineRange): LineCodec {
  const free = firstFreeRow(range);
  return beforeBackslash(plain, range, { markers: [shellMarker(range)], needsIt: (row) => row < free });
}

function shellMarker({ markers }: LineRange): Marker {
  return markers.make(SHELL_FORM, "left");
}

/** Whether a row belongs to a recipe, which the shell reads, rather than to Make's own text. */
export function isRecipe(lines: readonly string[], row: number): boolean {
  while (isContinued(lines, row)) row--;
  return lines[row]?.[0] === "\t";
}

export function make(plain: LineCodec, range: LineRange): LineCodec {
  const { lines, markers, first } = range;
  const [free, open] = [firstFreeRow(range), firstOpenRow(range)];
  // After a tab, `#` would be handed to the shell and echoed.
  const flush: LineCodec = {
    comment: (row, margin, out) => plain.comment(row, margin[0] === "\t" && row >= free ? "" : margin, out),
    uncomment: plain.uncomment,
  };
  const [shell, own] = [shellMarker(range), markers.make(MAKE_FORM, "none")];
  const choice = isRecipe(lines, free > first ? first : open) ? [shell, own] : [own, shell];
  // Make's comments run on over a backslash, as C's do.
  return beforeBackslash(flush, range, { markers: choice, needsIt: (row) => row < free || row >= open });
}

/** Vim script continues a line from the start of the next, and `"\ ` is the one comment that may stand between. */
export function vimContinuation(plain: LineCodec, { lines, markers, first, last }: LineRange): LineCodec {
  const { open, padsLeft } = markers.line;
  const mark = `${open}\\ `;
  const needsWholeMark = (text: string) => text.startsWith("\\") || text.startsWith(mark);
  let free = first;
  while (free <= last && needsWholeMark((lines[free] ?? "").trimStart())) free++;
  return {
    comment(row, margin, out: Splice[]) {
      const line = lines[row] ?? "";
      const column = indentOf(line);
      // Without padding, a plain marker before a backslash would spell the mark.
      if (row >= free && (padsLeft || line[column] !== "\\")) return plain.comment(row, margin, out);
      const isUsual = line.startsWith("\\ ", column) && !needsWholeMark(line.slice(column + 2));
      out.push(insertion({ row, column }, isUsual ? open : mark));
    },
    uncomment(row, out) {
      const line = lines[row] ?? "";
      const column = indentOf(line);
      if (!line.startsWith(mark, column)) return plain.uncomment(row, out);
      const length = needsWholeMark(line.slice(column + mark.length)) ? mark.length : open.length;
      out.push(deletion(row, column, column + length));
      return true;
    },
  };
}
