// Line comments on a range that starts or ends inside a block comment, which must come to no harm.
import { type Comment, commentAt, commentFilling, type Job } from "./job.ts";
import { closedAt, columnAfter, type LineCodec } from "./line_codec.ts";
import { isInline, type Marker } from "./marker.ts";
import type { Markers } from "./markers.ts";
import { type Rows, rowsOf } from "./operation.ts";
import { endOf, indentOf, isBlank, type Span, spanOn, trimmedEnd, trimSpan } from "./text.ts";

/** Lua's brackets come in any length. */
function stemOf(open: string): string {
  return open.endsWith("[[") ? open.slice(0, -1) : open;
}

/** Whether the last block marker in some rows is an opener. */
function endsOpen(lines: readonly string[], { first, last }: Rows, { open, close }: Marker): boolean {
  const opener = stemOf(open);
  const closer = close.includes("*/") ? "*/" : close;
  let row = last;
  while (row >= first && !lines[row]?.includes(opener)) row--;
  if (row < first) return false;
  for (let from = (lines[row] ?? "").lastIndexOf(opener) + opener.length; row <= last; row++, from = 0) {
    if (lines[row]?.includes(closer, from)) return false;
  }
  return true;
}

function isUnbalanced(lines: readonly string[], { first, last }: Rows, { open, close }: Marker): boolean {
  let depth = 0;
  for (let row = first; row <= last; row++) {
    const line = lines[row] ?? "";
    if (line.includes(open)) depth += line.split(open).length - 1;
    if (line.includes(close)) depth -= line.split(close).length - 1;
  }
  return depth !== 0;
}

/** A cheap test that spares most ranges the search for comments. */
export function mayCrossBlock(lines: readonly string[], rows: Rows, markers: Markers): boolean {
  const { line, block } = markers;
  if (!block) return false;
  if (endsOpen(lines, rows, block) || (markers.language.nests && isUnbalanced(lines, rows, block))) return true;
  if (block.form.closeAlone) return lines.slice(rows.first, rows.last + 1).some((line) => line.includes(block.close));
  return line.close !== "" && endsOpen(lines, { first: 0, last: rows.first - 1 }, line);
}

/** A cheap test of whether any comment can touch a row: one that opens on it, or a block that is open above. */
export function mayHoldComment(lines: readonly string[], row: number, markers: Markers, blocksOnly: boolean): boolean {
  const line = lines[row] ?? "";
  const blocks = markers.all.filter(({ close }) => close !== "");
  if ((blocksOnly ? blocks : markers.all).some(({ open }) => line.includes(stemOf(open)))) return true;
  const isOpen = markers.language.nests ? isUnbalanced : endsOpen;
  return blocks.some((block) => isOpen(lines, { first: 0, last: row - 1 }, block));
}

/** The block comment that runs on past the end of a row. */
export function commentBeyond(job: Job, row: number): Comment | undefined {
  if (row < 0) return undefined;
  const comment = commentAt(job, { row, column: Math.max(0, trimmedEnd(job.lines[row] ?? "") - 1) });
  // An HTML comment in a template is no concern of the template's own.
  const isOwn = comment?.marker.close.at(-1) === job.markers.block?.close.at(-1) &&
    comment?.marker.open.slice(0, 2) === job.markers.block?.open.slice(0, 2);
  return comment && isOwn && comment.end.row > row ? comment : undefined;
}

/** The part of a row that takes a marker, and which. Without a span the row is left alone. */
interface Part {
  readonly marker: Marker;
  readonly span?: Span;
  /** The span is code before the comment, not text inside it. */
  readonly isCode?: boolean;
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
    if (row === start.row) {
      const code = outers.some(({ end }) => end.row === row)
        ? undefined
        : trimSpan(lines, spanOn(row, 0, start.column));
      const block = code && markers.blockFor(lines, code);
      return isInline(block) ? { marker: block, span: code, isCode: true } : { marker };
    }
    // A line that was commented below an unclosed opener has become that comment's end.
    if (row === end.row && commentFilling(job, spanOn(row, indentOf(line), end.column))) return undefined;
    const isKept = isBlank(line) || (row === end.row && (inner.close !== "" || marker.form.closeAlone));
    return { marker: inner, span: isKept ? undefined : spanOn(row, indentOf(line), endOf(line)) };
  }

  return {
    skips: (row) => partOf(row) !== undefined && partOf(row)?.span === undefined,
    comment(row, margin, out) {
      const { marker, span, isCode } = partOf(row) ?? {};
      if (!marker || !span) return plain.comment(row, margin, out);
      marker.wrap(lines, isCode ? span : spanOn(row, columnAfter(margin, lines[row] ?? ""), span.end.column), out);
    },
    uncomment(row, out) {
      const part = partOf(row);
      if (!part?.span) return plain.uncomment(row, out);
      const [line, span, { column }] = [lines[row] ?? "", part.span, part.span.start];
      // Long brackets come in many lengths.
      const found = part.isCode ? markers.at(line, column) : undefined;
      const marker = found?.close ? found : part.marker;
      const isOwn = marker.opensAt(line, column) && markers.lookalikeAt(marker, line, column) === undefined;
      const comment = isOwn ? closedAt(marker, lines, span) : undefined;
      if (comment) marker.unwrap(lines, comment, out);
      return comment !== undefined;
    },
  };
}
