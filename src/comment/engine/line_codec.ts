import type { Language } from "./language.ts";
import type { Marker } from "./marker.ts";
import type { MarkerSet } from "./marker_set.ts";
import { deletion, endOf, indentOf, type Rows, type Span, spanOn, type Splice, trimmedEnd } from "./text.ts";

/** How single lines of a range become comments and come back. A language's rule wraps the plain one. */
export interface LineCodec {
  /** `margin` is the indent after which the marker belongs. */
  comment(row: number, margin: string, out: Splice[]): void;
  /** False, with nothing added, if the line is no comment. */
  uncomment(row: number, out: Splice[]): boolean;
  /** The line can be neither commented nor uncommented. */
  skips?(row: number): boolean;
}

export interface LineRange extends Rows {
  readonly lines: readonly string[];
  readonly markers: MarkerSet;
}

/** The column after the margin, or after the indent of a line that has less. */
export function columnAfter(margin: string, line: string): number {
  return Math.min(margin.length, indentOf(line));
}

/** Writes `marker`, and removes whichever ordinary marker it finds. */
export function plainCodec({ lines, markers }: LineRange, marker: Marker = markers.line): LineCodec {
  const hasEscapes = markers.language.hostEscapes !== undefined;
  const prefix = marker.padsLeft && !marker.close && !hasEscapes ? `${marker.open} ` : undefined;
  return {
    comment(row, margin, out) {
      const line = lines[row] ?? "";
      const start = columnAfter(margin, line);
      const end = endOf(line);
      if (end === 0) out.push({ row, start, end, text: margin + emptyComment(marker, markers.language) });
      else if (prefix) out.push({ row, start, end: start, text: prefix });
      else {
        const span = spanOn(row, start, end);
        (marker === markers.block ? markers.blockFor(lines, span) ?? marker : marker).wrap(lines, span, out);
      }
    },
    uncomment(row, out) {
      const line = lines[row] ?? "";
      const start = indentOf(line);
      const found = markers.at(line, start);
      if (!found) return false;
      const after = start + found.open.length;
      // The commonest comment is removed without the spans that the general way makes, which halves its cost.
      if (!found.close && found.padsLeft && !hasEscapes && after < endOf(line)) {
        out.push(deletion(row, start, line[after] === " " ? after + 1 : after));
        return true;
      }
      const comment = closedAt(found, lines, spanOn(row, start, endOf(line)));
      if (!comment) return false;
      // Only an empty line is given a bare marker, so the indent was not its own.
      const isEmpty = endOf(line) <= after + found.close.length + 1 &&
        endOf(line) === start + emptyComment(found, markers.language).length;
      if (isEmpty) out.push(deletion(row, 0, endOf(line)));
      else found.unwrap(lines, comment, out);
      return true;
    },
  };
}

/** A comment with no text. Words, such as `{% comment %}`'s or `REM`, are never glued to another. */
function emptyComment({ open, close }: Marker, { spacesEmpty }: Language): string {
  const needsSpace = spacesEmpty || (/\w$/.test(open) && /^\w/.test(close));
  return needsSpace ? `${open} ${close}` : open + close;
}

/** The comment that `marker` opens at the start of a one-line span, if nothing but blanks follows it there. */
export function closedAt(marker: Marker, lines: readonly string[], span: Span): Span | undefined {
  if (!marker.close) return span;
  const { start } = span;
  const end = marker.endOf(lines, start, start.row);
  return end?.column === trimmedEnd(lines[start.row] ?? "", span.end.column) ? { start, end } : undefined;
}
