// Text that would make a directive of a line marker, such as `note::` after reStructuredText's `..`, gets a tilde in
// front. Text that has tildes there already gets one more, so taking one away always gives back the original.
import type { LineCodec, LineRange } from "./line_codec.ts";
import { deletion, indentOf, insertion } from "./text.ts";

export function withDirectives(plain: LineCodec, { lines, markers, first, last }: LineRange): LineCodec {
  const { directive } = markers.language;
  const mayHoldOne = (line: string) => line.includes(directive?.holds ?? "");
  if (!directive || !lines.slice(first, last + 1).some(mayHoldOne)) return plain;
  const pattern = new RegExp(`[ \\t]*(~*)(?=${directive.pattern})`, "y");

  /** The column of the tildes before a directive, if one starts at `column` or after blanks. */
  function tildesAt(line: string, column: number): { start: number; count: number } | undefined {
    pattern.lastIndex = column;
    const count = pattern.exec(line)?.[1]?.length;
    return count === undefined ? undefined : { start: pattern.lastIndex - count, count };
  }

  return {
    comment(row, margin, out) {
      const tildes = tildesAt(lines[row] ?? "", 0);
      plain.comment(row, margin, out);
      if (tildes) out.push(insertion({ row, column: tildes.start }, "~"));
    },
    uncomment(row, out) {
      if (!plain.uncomment(row, out)) return false;
      const line = lines[row] ?? "";
      const start = indentOf(line);
      const tildes = markers.line.opensAt(line, start) ? tildesAt(line, start + markers.line.open.length) : undefined;
      if (tildes?.count) out.push(deletion(row, tildes.start, tildes.start + 1));
      return true;
    },
  };
}
