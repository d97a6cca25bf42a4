// Templates whose code stands in tags. A markup comment would leave that code running.
import { columnAfter, type LineCodec, type LineRange, plainCodec } from "../line_codec.ts";
import { deletion, endOf, indentOf, insertion, spanOn, type Splice, trimmedEnd } from "../text.ts";

/** `?>` ends a line comment, even inside a string. */
export function php(plain: LineCodec, range: LineRange): LineCodec {
  const { lines, markers, first, last } = range;
  for (let row = first; row <= last; row++) {
    if (markers.block && lines[row]?.includes("?>")) return plainCodec(range, markers.block);
  }
  return plain;
}

interface TagSyntax {
  /** Captures the opener of a line that is one whole tag, and its code. */
  readonly wholeTag: RegExp;
  comment(row: number, code: { start: number; end: number }, out: Splice[]): void;
  /** Called for a comment that was made of a whole tag. */
  uncomment(row: number, out: Splice[]): void;
}

/**
 * A line that is one tag is disabled from within. Any other is wrapped in a comment tag, which would look the same,
 * were it not that code never starts with `<`. Text that does not start so either gets a `~` after the opener.
 */
function tags(plain: LineCodec, range: LineRange, syntax: TagSyntax): LineCodec {
  const { lines, markers } = range;
  const { open, close } = markers.line;
  const text = markers.make({ open: `${open}~`, close });
  const asText = plainCodec(range, text);
  const startsWithMarkup = (line: string, column: number) => line[column + indentOf(line.slice(column))] === "<";
  return {
    comment(row, margin, out) {
      const line = lines[row] ?? "";
      const indent = indentOf(line);
      const [, opener, code] = syntax.wholeTag.exec(line.slice(indent, trimmedEnd(line))) ?? [];
      if (opener !== undefined && code !== undefined) {
        const start = indent + opener.length;
        syntax.comment(row, { start, end: start + code.length }, out);
      } else if (endOf(line) === 0 || startsWithMarkup(line, columnAfter(margin, line))) {
        plain.comment(row, margin, out);
      } else asText.comment(row, margin, out);
    },
    uncomment(row, out) {
      const line = lines[row] ?? "";
      const start = { row, column: indentOf(line) };
      const marker = [text, markers.line].find((marker) => marker.opensAt(line, start.column));
      const end = marker?.endOf(lines, start, row);
      if (!marker || end?.column !== trimmedEnd(line)) return plain.uncomment(row, out);
      const body = line.slice(start.column + open.length, end.column - close.length);
      if (marker === text) text.unwrap(lines, { start, end }, out);
      else if (body.trim() === "" || startsWithMarkup(body, 0)) return plain.uncomment(row, out);
      else syntax.uncomment(row, out);
      return true;
    },
  };
}

export function phpTags(plain: LineCodec, range: LineRange): LineCodec {
  const { lines, markers } = range;
  const inner = markers.make({ open: "/*", close: "*/" }, "both");
  return tags(plain, range, {
    wholeTag: /^(<\?php )(?![<\s])((?:(?!\?>).)+) \?>$/s,
    comment: (row, { start, end }, out) => inner.wrap(lines, spanOn(row, start, end), out),
    uncomment(row, out) {
      const line = lines[row] ?? "";
      inner.unwrap(lines, spanOn(row, line.indexOf("/*"), line.lastIndexOf("*/") + 2), out);
    },
  });
}

export function erbTags(plain: LineCodec, range: LineRange): LineCodec {
  return tags(plain, range, {
    wholeTag: /^(<%)(?![%~]|\s*(?:<|%>))((?:(?!%>|<%).)+)%>$/s,
    comment: (row, { start }, out) => out.push(insertion({ row, column: start }, "#")),
    uncomment(row, out) {
      const column = indentOf(range.lines[row] ?? "") + "<%".length;
      out.push(deletion(row, column, column + 1));
    },
  });
}
