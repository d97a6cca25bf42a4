// Line comments on a range that starts or ends inside a block comment, which must come to no harm.
import { type Comment, commentAt, commentFilling } from "./comment.ts";
import { mayCrossBlock } from "./hints.ts";
import { closedAt, columnAfter, type LineCodec } from "./line_codec.ts";
import { isInline, type Marker } from "./marker.ts";
import type { Operation } from "./operation.ts";
import { endOf, indentOf, isBlank, rowsOf, type Span, spanOn, trimmedEnd, trimSpan } from "./text.ts";

/** The block comment that runs on past the end of a row. */
export function commentBeyond(operation: Operation, row: number): Comment | undefined {
  if (row < 0) return undefined;
  const comment = commentAt(operation, { row, column: Math.max(0, trimmedEnd(operation.lines[row] ?? "") - 1) });
  // An HTML comment in a template is no concern of the template's own.
  const isOwn = comment?.marker.close.at(-1) === operation.markers.block?.close.at(-1) &&
    comment?.marker.open.slice(0, 2) === operation.markers.block?.open.slice(0, 2);
  return comment && isOwn && comment.end.row > row ? comment : undefined;
}

/** The part of a row that takes a marker, and which. Without a span the row is left alone. */
interface Part {
  readonly marker: Marker;
  readonly span?: Span;
  /** The span is code before the comment, not text inside it. */
  readonly isCode?: boolean;
}

export function withinBlocks(plain: LineCodec, operation: Operation): LineCodec {
  const { lines, markers } = operation;
  const rows = rowsOf(operation.range);
  if (!mayCrossBlock(operation)) return plain;
  const outers = [commentBeyond(operation, rows.first - 1), commentBeyond(operation, rows.last)]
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
    if (row === end.row && commentFilling(operation, spanOn(row, indentOf(line), end.column))) return undefined;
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
