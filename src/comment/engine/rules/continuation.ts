// Lines that a final mark joins. A line comment would swallow the rest of them, or cut them short.
import { columnAfter, type LineCodec, type LineRange } from "../line_codec.ts";
import { isInline, type Marker } from "../marker.ts";
import { endOf, indentOf, spanOn, trimmedEnd } from "../text.ts";

export function continues(line: string | undefined, mark = "\\"): boolean {
  return line?.[endOf(line) - 1] === mark;
}

/** Where the code of a continued line ends. In a string of another language, the mark is doubled. */
export function endBeforeMark(line: string): number {
  let end = endOf(line) - 1;
  while (line[end - 1] === "\\" && line[end] === "\\") end--;
  return trimmedEnd(line, end);
}

/** Whether a line carries on the one above, in a language where a `#` comment has no continuation. */
export function isContinued(lines: readonly string[], row: number, mark = "\\"): boolean {
  const above = lines[row - 1] ?? "";
  return continues(above, mark) && above[indentOf(above)] !== "#";
}

/** The row that starts the command, or the rule, which a row is part of. */
export function firstJoinedRow(lines: readonly string[], row: number): number {
  while (isContinued(lines, row)) row--;
  return row;
}

/** The first row of a range that no mark above the range reaches. */
export function firstFreeRow({ lines, first, last }: LineRange, mark = "\\"): number {
  let row = first;
  while (row <= last && isContinued(lines, row, mark)) row++;
  return row;
}

/** The first of the rows whose last backslash reaches below the range. */
export function firstOpenRow({ lines, first, last }: LineRange): number {
  let row = last + 1;
  while (row > first && continues(lines[row - 1])) row--;
  return row;
}

/** Whether a range starts inside one continued statement and ends inside another, which its absence would join. */
export function spansStatements(range: LineRange): boolean {
  const open = firstOpenRow(range);
  return continues(range.lines[range.first - 1]) && range.first < open && open <= range.last;
}

/** In such a range, `bridge` comments the rows that have no backslash. Its closer gives them one. */
export function bridging(joined: LineCodec, { lines }: LineRange, bridge: Marker): LineCodec {
  return {
    comment(row, margin, out) {
      const line = lines[row] ?? "";
      if (continues(line)) return joined.comment(row, margin, out);
      bridge.wrap(lines, spanOn(row, columnAfter(margin, line), endOf(line)), out);
    },
    uncomment: joined.uncomment,
  };
}

interface JoinedMarkers {
  /** The marker that a continued row needs, if the plain one will not do. */
  readonly markerFor: (row: number) => Marker | undefined;
  /** All that it may ever give. */
  readonly all: readonly Marker[];
}

/** Comments continued rows short of their mark, which stays outside and goes on joining them. */
export function beforeMark(plain: LineCodec, range: LineRange, { markerFor, all }: JoinedMarkers): LineCodec {
  const { lines, markers: { language: { continuation } } } = range;
  return {
    comment(row, margin, out) {
      const line = lines[row] ?? "";
      const marker = continues(line, continuation) ? markerFor(row) : undefined;
      if (!marker) return plain.comment(row, margin, out);
      const start = columnAfter(margin, line);
      marker.wrap(lines, spanOn(row, start, Math.max(start, endBeforeMark(line))), out);
    },
    uncomment(row, out) {
      const line = lines[row] ?? "";
      if (!continues(line, continuation)) return plain.uncomment(row, out);
      const spanFor = ({ close }: Marker) =>
        spanOn(row, indentOf(line), continues(close) ? endOf(line) : endBeforeMark(line));
      const marker = all.find((marker) => marker.fills(lines, spanFor(marker)));
      marker?.unwrap(lines, spanFor(marker), out);
      return marker !== undefined || plain.uncomment(row, out);
    },
  };
}

export function cContinuation(plain: LineCodec, range: LineRange): LineCodec {
  const { lines, markers, first, last } = range;
  const { line, block } = markers;
  if (!isInline(block)) return plain;
  const bridge = markers.make({ open: `${block.open}~`, close: `${block.close} \\`, stop: block.stop }, "both");
  const all = [bridge, block];
  if (spansStatements(range)) return bridging(beforeMark(plain, range, { markerFor: () => block, all }), range, bridge);
  const open = firstOpenRow(range);
  // C joins lines before it looks for comments, so a backslash counts even in one.
  let free = first;
  while (free <= last && continues(lines[free - 1])) free++;
  const markerFor = (row: number) => row < free || row >= open || line.close !== "" ? block : undefined;
  return beforeMark(plain, range, { markerFor, all });
}

export function powerShellContinuation(plain: LineCodec, range: LineRange): LineCodec {
  const { block } = range.markers;
  if (!isInline(block)) return plain;
  const free = firstFreeRow(range, "`");
  return beforeMark(plain, range, { markerFor: (row) => row < free ? block : undefined, all: [block] });
}
