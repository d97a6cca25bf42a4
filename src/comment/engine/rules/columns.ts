// Languages from punched cards, in which a comment is a mark in one column and the code must keep its own.
import type { LineCodec, LineRange } from "../line_codec.ts";
import { deletion, indentOf, insertion } from "../text.ts";

/** In Fortran's fixed form, a `C` or `*` was typed over a blank. */
export function fixedFortran(plain: LineCodec, { lines }: LineRange): LineCodec {
  return {
    comment: plain.comment,
    uncomment(row, out) {
      if (!/^[Cc*]/.test(lines[row] ?? "")) return plain.uncomment(row, out);
      out.push({ row, start: 0, end: 1, text: " " });
      return true;
    },
  };
}

/** The column of COBOL's indicator. Those before it are for a sequence number. */
export const INDICATOR = 6;
/** Goes before an indicator that is taken, and before code that would make `*` look like another marker. */
const INSERTED = "*~";

/** A line from its indicator on, unless a tab or a `*>` before that shows that it keeps no columns. */
function fromIndicator(line = ""): string | undefined {
  const sequence = line.slice(0, INDICATOR);
  const keepsColumns = /^(?! *\*>)[ -~]{6}/.test(sequence) && /[ -~]/.test(line[INDICATOR] ?? "");
  return keepsColumns ? line.slice(INDICATOR) : undefined;
}

/** Where the code starts on a line in which a tab passes over the indicator. There only `*>` makes a comment. */
function afterTab(line = ""): number | undefined {
  return /^(?! *\*>)[ -~]{0,6}\t[ \t]*/.exec(line)?.[0].length;
}

export function fixedCobol(plain: LineCodec, { lines }: LineRange): LineCodec {
  return {
    skips: (row) => /^[ -~]{0,6}(?:\t[ \t]*)?\r?$/.test(lines[row] ?? ""),
    comment(row, margin, out) {
      const text = fromIndicator(lines[row]);
      const column = afterTab(lines[row]);
      if (column !== undefined) out.push(insertion({ row, column }, "*> "));
      else if (text === undefined) plain.comment(row, margin, out);
      else if (/^ (?![>~])/.test(text)) out.push({ row, start: INDICATOR, end: INDICATOR + 1, text: "*" });
      else out.push(insertion({ row, column: INDICATOR }, INSERTED));
    },
    uncomment(row, out) {
      const line = lines[row] ?? "";
      const column = afterTab(line);
      if (column !== undefined) {
        const marker = /^\*> ?/.exec(line.slice(column))?.[0];
        if (marker) out.push(deletion(row, column, column + marker.length));
        return marker !== undefined;
      }
      const mark = /^(?:\*~|\*> ?|[*/])/.exec(fromIndicator(line) ?? "")?.[0];
      // Elsewhere a lone star multiplies.
      if (mark === undefined) return line.startsWith("*>", indentOf(line)) && plain.uncomment(row, out);
      out.push({ row, start: INDICATOR, end: INDICATOR + mark.length, text: mark === INSERTED ? "" : " " });
      return true;
    },
  };
}
