// The range of `gcx`: the statement, or whatever other construct, that a line belongs to.
import type { Operation } from "../engine/operation.ts";
import type { Selection } from "../engine/select.ts";
import { endOf, indentOf, isBlank, type Position, type Rows } from "../engine/text.ts";
import { languageOf } from "../languages/table.ts";
import { commentAtCursor } from "../perform.ts";
import { operationOf, type Request } from "../request.ts";
import type { Document } from "../syntax/mod.ts";
import { codeOf, type Reading } from "./code.ts";
import { constructAmongProse, runAt, uncommented, wrappedRunAt } from "./commented.ts";
import { formsAround } from "./lisp.ts";
import { Literals } from "./literals.ts";
import { outlineOf } from "./outline.ts";
import { recall, remember } from "./recent.ts";
import { type StatementSyntax, statementSyntaxOf } from "./syntax.ts";

/** How long a request waits for the grammar that tells comments and strings. */
const LEXING_MILLISECONDS = 700;

/** The construct at the cursor, or the `count`th from there outward. On a comment, the construct that it holds. */
export async function statementAt(document: Document, request: Request, count: number): Promise<Selection | undefined> {
  const { lines } = document;
  const { row } = request.cursor;
  const start = { row, column: indentOf(lines[row] ?? "") };
  const read = () => inComment(document, { ...request, cursor: start });
  const known = await recall(document, row, read);
  if (known) return known;

  const found = await read() ?? await inCode(document, request, await anchorOn(document, start), count);
  if (found) await remember(document, request, found);
  return found;
}

async function inCode(
  document: Document,
  request: Request,
  anchor: Position,
  count: number,
): Promise<Selection | undefined> {
  const { lines } = document;
  const { row } = anchor;
  const { operation, reading } = await readingAt(document, request, anchor);
  if (reading.syntax.reader === "forms") {
    const forms = formsAround(await codeOf(operation, reading), row).take(count).toArray().at(-1);
    if (!forms) return undefined;
    const isShared = /^\s*[)\]}]/.test(lines[forms.end.row]?.slice(forms.end.column) ?? "");
    return isShared
      ? { ...forms, linewise: false }
      : selectionOf(lines, { first: forms.start.row, last: forms.end.row });
  }
  const tree = await document.parsedAt(anchor);
  let found = tree?.constructsAround(row, count) ?? [];
  if (found.length === 0 || (found.length < count && !tree?.isClean)) {
    const outlined = (await outlineOf(operation, reading)).around(row).take(count).toArray();
    const inner = found.at(-1);
    const holdsInner = ({ first, last }: Rows) => !inner || (first <= inner.first && inner.last <= last);
    found = [...found, ...outlined.filter(holdsInner).slice(0, count)];
  }
  const rows = found.at(-1);
  return rows && selectionOf(lines, rows);
}

/** Nothing, if the cursor's line is no comment. A block comment or a run of doc comments is taken whole. */
async function inComment(document: Document, request: Request): Promise<Selection | undefined> {
  const { operation, reading } = await readingAt(document, request, request.cursor);
  const wrapped = wrappedRunAt(operation, reading);
  const run = wrapped ?? runAt(operation, reading.rows);
  const comment = await commentAtCursor(document, request, "around");
  if (comment?.linewise) {
    const isBlock = comment.start.row < comment.end.row &&
      !runAt({ ...operation, cursor: comment.start }, reading.rows);
    if (isBlock || !run) return comment;
  } else if (!run || !(wrapped || await isLexedComment(operation, reading))) return undefined;
  if (new Literals(operation, reading.rows, reading.syntax).holds(request.cursor.row)) return undefined;

  const lines = uncommented(operation, run);
  const cursor = { row: request.cursor.row - run.first, column: 0 };
  const rows = { first: 0, last: lines.length - 1 };
  const { first, last } = await constructAmongProse({ ...operation, lines, cursor }, { ...reading, rows });
  const selection = selectionOf(document.lines, { first: run.first + first, last: run.first + last });
  // In a Lisp, brackets below the comment at the indent of its code are taken to have been moved there.
  const below = document.lines[selection.end.row + 1] ?? "";
  const wasMoved = reading.syntax.reader === "forms" && /^\s*[)\]}]/.test(below) &&
    indentOf(below) === indentOf(lines[first] ?? "");
  return { ...selection, linewise: !wasMoved };
}

/** Markers and quotes alone may take a comment for a part of a string. */
async function isLexedComment(operation: Operation, reading: Reading): Promise<boolean> {
  return isBlank((await codeOf(operation, reading)).lines[operation.cursor.row] ?? "");
}

async function readingAt(
  document: Document,
  request: Request,
  anchor: Position,
): Promise<{ operation: Operation; reading: Reading }> {
  const { operation, rows } = await withLastLine(
    document,
    operationOf(document, request, await document.contextAt(anchor, anchor.row)),
    { anchor, rows: await document.regionRowsAt(anchor) },
  );
  const deadline = performance.now() + LEXING_MILLISECONDS;
  return { operation, reading: { rows, syntax: syntaxIn(operation, rows, request.filetype), deadline } };
}

/** The line on which a string closes is a part of its region, up to the closer. */
async function withLastLine(
  document: Document,
  operation: Operation,
  { anchor, rows }: { anchor: Position; rows: Rows },
): Promise<{ operation: Operation; rows: Rows }> {
  const last = rows.last + 1;
  const line = document.lines[last];
  const tail = line === undefined ? undefined : (await document.contextAt(anchor, last)).tail;
  const head = line && tail ? line.slice(0, endOf(line) - tail) : "";
  if (isBlank(head)) return { operation, rows };
  return { operation: { ...operation, lines: operation.lines.with(last, head) }, rows: { ...rows, last } };
}

/** Inside a start tag of Svelte the markers are JavaScript's, but the text is the file's own markup. */
function syntaxIn({ lines, markers }: Operation, region: Rows, filetype: string): StatementSyntax {
  const file = region.first === 0 && region.last === lines.length - 1 ? languageOf(filetype) : undefined;
  return file && statementSyntaxOf(file).reader === "tags"
    ? statementSyntaxOf(file)
    : statementSyntaxOf(markers.language);
}

function selectionOf(lines: readonly string[], { first, last }: Rows): Selection {
  return { start: { row: first, column: 0 }, end: { row: last, column: endOf(lines[last] ?? "") }, linewise: true };
}

/**
 * A line that ends a region, such as `?>` or the end of an expression, is a part of the language round that.
 * So is a line of a tag that has no comment of its own.
 */
async function anchorOn(document: Document, start: Position): Promise<Position> {
  const end = { row: start.row, column: endOf(document.lines[start.row] ?? "") };
  const inner = await document.regionRowsAt(start);
  const outer = await document.regionRowsAt(end);
  if (outer.first < inner.first) return end;
  const { embedded, notice, firstRow } = await document.contextAt(start, start.row);
  const row = firstRow - 1;
  return embedded && notice && row >= 0 ? { row, column: indentOf(document.lines[row] ?? "") } : start;
}
