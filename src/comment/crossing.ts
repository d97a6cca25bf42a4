// Line comments on a range that starts or ends inside a block comment, which must come to no harm.
import { type Comment, commentAt, type Job } from "./job.ts";
import { closedAt, columnAfter, type LineCodec } from "./line_codec.ts";
import type { Marker } from "./marker.ts";
import type { Markers } from "./markers.ts";
import { type Rows, rowsOf } from "./operation.ts";
import { endOf, indentOf, type Span, spanOn, trimmedEnd, trimSpan } from "./text.ts";

/** Whether the last block marker in some rows is an opener. */
function endsOpen(lines: readonly string[], { first, last }: Rows, { open, close }: Marker): boolean {
  // Lua's brackets come in any length.
  const opener = open.endsWith("[[") ? open.slice(0, -1) : open;
  const closer = close.includes("*/") ? "*/" : close;
  for (let row = last; row >= first; row--) {
    const line = lines[row] ?? "";
    if (line.includes(opener)) return !line.includes(closer, line.lastIndexOf(opener) + opener.length);
    if (line.includes(closer)) return false;
  }
  return false;
}

/** A cheap test that spares most ranges the search for comments. */
export function mayCrossBlock(lines: readonly string[], rows: Rows, markers: Markers): boolean {
  const { line, block } = markers;
  if (!block) return false;
  if (endsOpen(lines, rows, block)) return true;
  if (block.form.closeAlone) return lines.slice(rows.first, rows.last + 1).some((line) => line.includes(block.close));
  return line.close !== "" && endsOpen(lines, { first: 0, last: rows.first - 1 }, line);
}

/** The block comment that runs on past the end of a row. */
export function commentBeyond(job: Job, row: number): Comment | undefined {
  if (row < 0) return undefined;
  const comment = commentAt(job, { row, column: Math.max(0, trimmedEnd(job.lines[row] ?? "") - 1) });
  return comment && comment.end.row > row ? comment : undefined;
}

/** The part of a row that takes a marker, and which. Without a span the row is left alone. */
interface Part {
  readonly marker: Marker;
  readonly span: Span | undefined;
  readonly isWholeLine?: boolean;
}

export function withinBlocks(plain: LineCodec, job: Job): LineCodec {
  const { lines, markers } = job;
  const rows = rowsOf(job.range);
  if (!mayCrossBlock(lines, rows, markers)) return plain;
  const outers = [commentBeyond(job, rows.first - 1), commentBeyond(job, rows.last)]
    .flatMap((comment) => comment ? [{ ...comment, inner: markers.line.inside(comment.marker) }] : []);

  function partOf(row: number): Part | undefined {
    const outer = outers.findLast(({ start, end }) => start.row <= row && row <= end.row);
    if (!outer) return undefined;
    const { start, end, marker, inner } = outer;
    const line = lines[row] ?? "";
    const trimmed = (from: number, to: number) => trimSpan(lines, spanOn(row, from, to));
    if (row === start.row) {
      const code = trimmed(0, start.column);
      if (code) return { marker: markers.blockFor(lines, code) ?? marker, span: code };
      return { marker: inner, span: trimmed(start.column + marker.open.length, endOf(line)) };
    }
    if (row === end.row && (inner.close || marker.form.closeAlone)) {
      return { marker: inner, span: trimmed(0, end.column - marker.close.length) };
    }
    return inner === markers.line ? undefined : { marker: inner, span: trimmed(0, endOf(line)), isWholeLine: true };
  }

  return {
    skips: (row) => partOf(row) !== undefined && partOf(row)?.span === undefined,
    comment(row, margin, out) {
      const part = partOf(row);
      if (!part?.span) return plain.comment(row, margin, out);
      const line = lines[row] ?? "";
      part.marker.wrap(lines, part.isWholeLine ? spanOn(row, columnAfter(margin, line), endOf(line)) : part.span, out);
    },
    uncomment(row, out) {
      const part = partOf(row);
      if (!part?.span) return plain.uncomment(row, out);
      const line = lines[row] ?? "";
      const { column } = part.span.start;
      const marker = part.marker.opensAt(line, column) ? part.marker : markers.at(line, column);
      const isCode = column === indentOf(line) && !marker?.close;
      const comment = marker && !isCode ? closedAt(marker, lines, part.span) : undefined;
      if (comment) marker?.unwrap(lines, comment, out);
      return comment !== undefined;
    },
  };
}
