// In Markdown, a line that is indented less than the text of a list item ends the item, even if it is a comment.
import { type LineCodec, type LineRange, plainCodec } from "../line_codec.ts";
import { deletion, endOf, indentOf, insertion, isBlank, spanOn, textFrom } from "../text.ts";

const ITEM = /^[ \t]*(?:[-+*]|\d{1,9}[.)])(?:[ \t]|$)/;

function staysInList(line: string): boolean {
  return indentOf(line) > 0 || ITEM.test(line);
}

/** Whether a row lies in a list item: the nearest line above that is not indented starts one. */
function isInItem(lines: readonly string[], row: number): boolean {
  while (row >= 0 && !ITEM.test(lines[row] ?? "") && /^(?:\s|$)/.test(lines[row] ?? "")) row--;
  return ITEM.test(lines[row] ?? "");
}

/** The indent of a range's first line, if the range starts inside a list item and then leaves it. */
function indentLeft({ lines, first, last }: LineRange): string | undefined {
  const indent = /^ +(?=\S)/.exec(lines[first] ?? "")?.[0];
  if (indent === undefined) return undefined;
  const leaves = lines.slice(first, last + 1).some((line) => !isBlank(line) && indentOf(line) < indent.length);
  return leaves && isInItem(lines, first - 1) ? indent : undefined;
}

/** Keeps the comments of such a range inside the item. A tilde after the opener stands for each space that was added. */
export function withinItem(plain: LineCodec, range: LineRange): LineCodec {
  const { lines, markers, last } = range;
  const { open, close } = markers.line;
  const indent = staysInList(textFrom(lines, last + 1, 1)) ? indentLeft(range) : undefined;
  const moved = (spaces: number) => markers.make({ open: open + "~".repeat(spaces), close }, "both");
  return {
    comment(row, margin, out) {
      const line = lines[row] ?? "";
      const spaces = indent === undefined || isBlank(line) ? 0 : indent.length - indentOf(line);
      if (spaces <= 0) return plain.comment(row, indent ?? margin, out);
      out.push(insertion({ row, column: 0 }, " ".repeat(spaces)));
      plainCodec(range, moved(spaces)).comment(row, indent ?? margin, out);
    },
    uncomment(row, out) {
      const line = lines[row] ?? "";
      const start = indentOf(line);
      let spaces = 0;
      while (line[start + open.length + spaces] === "~") spaces++;
      const span = spanOn(row, start, endOf(line));
      const wasMoved = spaces > 0 && spaces <= start && line[start + open.length + spaces] === " " &&
        moved(spaces).fills(lines, span);
      if (!wasMoved) return plain.uncomment(row, out);
      out.push(deletion(row, 0, spaces));
      moved(spaces).unwrap(lines, span, out);
      return true;
    },
  };
}

/** Front matter is cut off before anything else is read, so its closer counts even inside a comment. */
function endsFrontMatter({ lines, first, last }: LineRange): boolean {
  const fence = /^(?:---|\+\+\+)\r?$/.exec(lines[0] ?? "")?.[0];
  const closer = fence === undefined ? -1 : lines.indexOf(fence, 1);
  return first > 0 && first <= closer && closer <= last;
}

/** An HTML comment ends with the list item that it starts in. */
export function breaksMarkdown(range: LineRange): boolean {
  return indentLeft(range) !== undefined || endsFrontMatter(range);
}

/** MDX takes an expression just below an item or a quote for more of it, and rejects one of several lines there. */
export function breaksMdx(range: LineRange): boolean {
  const { lines, first, last } = range;
  const above = lines[first - 1] ?? "";
  const isBelowItem = !isBlank(above) && indentOf(lines[first] ?? "") === 0 && isInItem(lines, first - 1);
  return first < last && (isBelowItem || above.startsWith(">") || breaksMarkdown(range));
}
