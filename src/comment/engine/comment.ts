// Finds the comments that a text already has.
import { mayHoldComment } from "./hints.ts";
import type { Marker } from "./marker.ts";
import type { Operation } from "./operation.ts";
import { scanner } from "./scan.ts";
import type { Position, Span } from "./text.ts";
import { asWritten } from "./trailing.ts";

export interface Comment extends Span {
  readonly marker: Marker;
}

/** Where the comment that holds a position lies, by the parser's word if there is one. */
export function findComment(operation: Operation, position: Position): Span | undefined {
  const { lines, markers, parsedComments } = operation;
  if (parsedComments) return parsedComments(position);
  return mayHoldComment(lines, position, markers) ? scanner(operation)(position) : undefined;
}

/** Old pages wrap a script in `<!--` and `//-->` for browsers that know none. It runs all the same. */
function hidesScript(lines: readonly string[], { start, end }: Span): boolean {
  const line = lines[start.row] ?? "";
  if (start.row === end.row || !line.startsWith("<!--", start.column)) return false;
  const before = `${lines[start.row - 1] ?? ""} ${line.slice(0, start.column)}`;
  return /<(?:script|style)\b[^<>]*>\s*(?:\/\/\s*)?$/i.test(before);
}

/** The comment at a position. The marker of a doc comment, or of one like `/*!`, is its whole opener. */
export function commentAt(operation: Operation, position: Position): Comment | undefined {
  const { lines, markers } = operation;
  const span = findComment(operation, position);
  if (!span) return undefined;
  const line = lines[span.start.row] ?? "";
  const plain = markers.anyAt(line, span.start.column);
  if (!plain || hidesScript(lines, span)) return undefined;
  const open = markers.lookalikeAt(plain, line, span.start.column);
  const marker = open === undefined ? asWritten(operation, span.start, plain) : markers.make({ ...plain.form, open });
  // Parsers differ on whether a comment takes in its line break, so its end is read from the text.
  const end = marker.endOf(lines, span.start, span.end.row);
  return end && { start: span.start, end, marker };
}

export function isOrdinary({ lines, markers }: Operation, { start }: Span): boolean {
  return markers.at(lines[start.row] ?? "", start.column) !== undefined;
}

/** The ordinary two-sided comment that fills a span exactly. Strings do not matter: it may have been put in one. */
export function commentFilling(
  { lines, markers }: Pick<Operation, "lines" | "markers">,
  span: Span,
): Comment | undefined {
  const marker = markers.at(lines[span.start.row] ?? "", span.start.column);
  const end = marker?.close ? marker.endOf(lines, span.start, span.end.row) : undefined;
  return marker && end?.row === span.end.row && end.column === span.end.column ? { ...span, marker } : undefined;
}
