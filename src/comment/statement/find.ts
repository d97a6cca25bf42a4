// The range of `gcx`: the statement, or whatever other construct, that a line belongs to.
import type { Operation } from "../engine/operation.ts";
import type { Selection } from "../engine/select.ts";
import { endOf, indentOf, type Rows, type Span, trimmedEnd } from "../engine/text.ts";
import { commentAtCursor } from "../perform.ts";
import { operationOf, type Request } from "../request.ts";
import type { Context, Document } from "../syntax/mod.ts";
import { bracketTies } from "./brackets.ts";
import { formsAround, isLisp } from "./lisp.ts";
import { Outline } from "./outline.ts";
import { isSql, sqlTies } from "./sql.ts";
import { tagTies } from "./tags.ts";

/** The construct at the cursor, or the `count`th from there outward. On a comment, that comment. */
export async function statementAt(document: Document, request: Request, count: number): Promise<Selection | undefined> {
  const { lines } = document;
  const { row } = request.cursor;
  const anchor = { row, column: indentOf(lines[row] ?? "") };
  const comment = await commentAtCursor(document, { ...request, cursor: anchor }, "around");
  if (comment?.linewise) return comment;

  const context = await document.contextAt(anchor, row);
  const operation = operationOf(document, request, context);
  const region = await document.regionRowsAt(anchor);
  if (isLisp(operation.markers.language)) {
    const forms = formsAround(operation, row, region.last).take(count).toArray().at(-1);
    return forms && selectionOfForms(lines, forms);
  }
  const tree = await document.parsedAt(anchor);
  let found = tree?.constructsAround(row, count) ?? [];
  if (found.length === 0 || (found.length < count && !tree?.isClean)) {
    const outlined = outlineOf(operation, context, region).around(row).take(count).toArray();
    if (outlined.length >= found.length) found = outlined;
  }
  const rows = found.at(-1);
  return rows && {
    start: { row: rows.first, column: 0 },
    end: { row: rows.last, column: endOf(lines[rows.last] ?? "") },
    linewise: true,
  };
}

function selectionOfForms(lines: readonly string[], { start, end }: Span): Selection {
  return { start, end, linewise: end.column >= trimmedEnd(lines[end.row] ?? "") };
}

function outlineOf(operation: Operation, context: Context, region: Rows): Outline {
  const { lines, markers, cursor: { row } } = operation;
  const isWholeFile = region.first === 0 && region.last === lines.length - 1;
  // A line that opens or closes a region, such as `?>` or the end of an expression, is a part of the markup round it.
  const isEdge = isWholeFile
    ? context.embedded || /<\?|\?>/.test(lines[row] ?? "")
    : row < region.first || row > region.last;
  if (isEdge) {
    const whole = { first: 0, last: lines.length - 1 };
    return new Outline(lines, whole, tagTies(lines, whole));
  }
  if (/^[<{@]/.test(markers.line.open) && markers.line.close) return new Outline(lines, region, tagTies(lines, region));
  return new Outline(lines, region, (isSql(markers.language) ? sqlTies : bracketTies)(operation, region.last));
}
