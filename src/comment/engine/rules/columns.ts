// Languages from punched cards, in which a comment is a mark in one column and the code must keep its own.
import type { LineCodec, LineRange } from "../line_codec.ts";
import { deletion, endOf, indentOf, insertion } from "../text.ts";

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

const SEQUENCE_AREA = /^(?! *\*>)[ -~]{6}/;

export function fixedCobol(plain: LineCodec, { lines }: LineRange): LineCodec {
  return {
    skips: (row) => endOf(lines[row] ?? "") <= INDICATOR && /^[\d ]*\r?$/.test(lines[row] ?? ""),
    comment(row, margin, out) {
      const line = lines[row] ?? "";
      if (!/^[ -~]{7}/.test(line) || !SEQUENCE_AREA.test(line.slice(0, INDICATOR))) {
        return plain.comment(row, margin, out);
      }
      const isFree = /^ (?![>~])/.test(line.slice(INDICATOR));
      if (isFree) out.push({ row, start: INDICATOR, end: INDICATOR + 1, text: "*" });
      else out.push(insertion({ row, column: INDICATOR }, INSERTED));
    },
    uncomment(row, out) {
      const line = lines[row] ?? "";
      const indicated = SEQUENCE_AREA.test(line.slice(0, INDICATOR)) ? line.slice(INDICATOR) : "";
      const mark = /^(?:\*~|\*> ?|[*/])/.exec(indicated)?.[0];
      if (mark === undefined) return line.startsWith("*>", indentOf(line)) && plain.uncomment(row, out);
      if (mark === INSERTED) out.push(deletion(row, INDICATOR, INDICATOR + mark.length));
      else out.push({ row, start: INDICATOR, end: INDICATOR + mark.length, text: " " });
      return true;
    },
  };
}
