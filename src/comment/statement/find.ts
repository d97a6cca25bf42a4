// The range of `gcx`: the statement, or whatever other construct, that a line belongs to.
import type { Language } from "../engine/language.ts";
import type { Operation } from "../engine/operation.ts";
import type { Selection } from "../engine/select.ts";
import { endOf, indentOf, type Position, type Rows, type Span, trimmedEnd } from "../engine/text.ts";
import { languageOf } from "../languages/table.ts";
import { commentAtCursor } from "../perform.ts";
import { operationOf, type Request } from "../request.ts";
import type { Document } from "../syntax/mod.ts";
import { bracketTies } from "./brackets.ts";
import { formsAround, isLisp } from "./lisp.ts";
import { Outline } from "./outline.ts";
import { isSql, sqlTies } from "./sql.ts";
import { tagTies } from "./tags.ts";
import type { Ties } from "./ties.ts";

/** The construct at the cursor, or the `count`th from there outward. On a comment, that comment. */
export async function statementAt(document: Document, request: Request, count: number): Promise<Selection | undefined> {
  const { lines } = document;
  const { row } = request.cursor;
  const start = { row, column: indentOf(lines[row] ?? "") };
  const comment = await commentAtCursor(document, { ...request, cursor: start }, "around");
  if (comment?.linewise) return comment;

  const anchor = await anchorOn(document, start);
  const operation = operationOf(document, request, await document.contextAt(anchor, row));
  const region = await document.regionRowsAt(anchor);
  if (isLisp(operation.markers.language)) {
    const forms = formsAround(operation, row, region.last).take(count).toArray().at(-1);
    return forms && selectionOfForms(lines, forms);
  }
  const tree = await document.parsedAt(anchor);
  let found = tree?.constructsAround(row, count) ?? [];
  if (found.length === 0 || (found.length < count && !tree?.isClean)) {
    const outlined = new Outline(lines, region, tiesOf(operation, region, request.filetype)).around(row).take(count)
      .toArray();
    const inner = found.at(-1);
    const holdsInner = ({ first, last }: Rows) => !inner || (first <= inner.first && inner.last <= last);
    found = [...found, ...outlined.filter(holdsInner).slice(0, count)];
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

/** A line that ends a region, such as `?>` or the end of an expression, is a part of the language round that. */
async function anchorOn(document: Document, start: Position): Promise<Position> {
  const end = { row: start.row, column: endOf(document.lines[start.row] ?? "") };
  const inner = await document.regionRowsAt(start);
  const outer = await document.regionRowsAt(end);
  return outer.first < inner.first ? end : start;
}

function isMarkup(language: Language | undefined): boolean {
  return language !== undefined && /^[<{@]/.test(language.line.open) && language.line.close !== "";
}

function tiesOf(operation: Operation, region: Rows, filetype: string): Ties {
  const { lines, markers: { language } } = operation;
  // Inside a start tag of Svelte the markers are JavaScript's, but the text is the file's own markup.
  const isFilesOwn = region.first === 0 && region.last === lines.length - 1;
  if (isMarkup(language) || (isFilesOwn && isMarkup(languageOf(filetype)))) return tagTies(lines, region);
  return isSql(language) ? sqlTies(operation, region.last) : bracketTies(operation, region.last);
}
