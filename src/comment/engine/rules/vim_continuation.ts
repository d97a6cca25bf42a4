import type { LineCodec, LineRange } from "../line_codec.ts";
import { deletion, indentOf, insertion } from "../text.ts";

/** Vim script continues a line from the start of the next, and `"\ ` is the one comment that may stand between. */
export function vimContinuation(plain: LineCodec, { lines, markers, first, last }: LineRange): LineCodec {
  const { open, padsLeft } = markers.line;
  const mark = `${open}\\ `;
  const needsWholeMark = (text: string) => text.startsWith("\\") || text.startsWith(mark);
  let free = first;
  while (free <= last && needsWholeMark((lines[free] ?? "").trimStart())) free++;
  return {
    comment(row, margin, out) {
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
