// The construct that a comment holds. Its neighbours in the run of comments may be sentences, and must stay comments.
import { applyChanges } from "../engine/changes.ts";
import { closedAt } from "../engine/line_codec.ts";
import type { Operation } from "../engine/operation.ts";
import { plan } from "../engine/plan.ts";
import { endOf, indentOf, isBlank, type Rows, spanOn } from "../engine/text.ts";
import { Document } from "../syntax/mod.ts";
import { tokensOf } from "./brackets.ts";
import { type Code, codeOf, type Reading } from "./code.ts";
import { formsAround } from "./lisp.ts";
import { type Outline, outlineOf } from "./outline.ts";
import { isSentence, mayLead } from "./prose.ts";

/** The construct that starts on a row. */
type ConstructFinder = (first: number) => Rows | Promise<Rows>;

/** How many starts are tried with a fresh reading. Each reads the rest of the run. */
const MOST_READINGS = 100;
/** How far above the cursor a construct may start. */
const MOST_ROWS = 3_000;

/**
 * The rows round the cursor that one `gcx` may have commented: they have the same marker in the same column.
 * Nothing, if the cursor's row is no ordinary comment of one line.
 */
export function runAt({ lines, markers, cursor, commentEmpty }: Operation, region: Rows): Rows | undefined {
  const prefixOf = (row: number) => {
    const line = lines[row] ?? "";
    const column = indentOf(line);
    const marker = markers.at(line, column);
    if (!marker || !closedAt(marker, lines, spanOn(row, column, endOf(line)))) return undefined;
    // The comment between Vim's continued lines stands at each line's own indent.
    return line.startsWith(`${marker.open}\\ `, column) ? "\\" : line.slice(0, column) + marker.open;
  };
  const prefix = prefixOf(cursor.row);
  if (prefix === undefined) return undefined;
  // An empty line is no break in a run, unless it would have been given a marker.
  const isGap = (row: number) => !commentEmpty && isBlank(lines[row] ?? "");
  return rowsAround(cursor.row, region, { isMember: (row) => prefixOf(row) === prefix, isGap });
}

/** The rows round the cursor that have a form in place of a marker, as in Make's `define`. Empty lines get none. */
export function wrappedRunAt({ lines, cursor }: Operation, { rows, syntax: { wrapped } }: Reading): Rows | undefined {
  const isMember = (row: number) => wrapped?.test(lines[row] ?? "") ?? false;
  const isGap = (row: number) => isBlank(lines[row] ?? "");
  return isMember(cursor.row) ? rowsAround(cursor.row, rows, { isMember, isGap }) : undefined;
}

function rowsAround(start: number, region: Rows, tests: Record<"isMember" | "isGap", (row: number) => boolean>): Rows {
  const edge = (step: 1 | -1) => {
    let found = start;
    for (let row = start + step; row >= region.first && row <= region.last; row += step) {
      if (tests.isMember(row)) found = row;
      else if (!tests.isGap(row)) break;
    }
    return found;
  };
  return { first: edge(-1), last: edge(1) };
}

/** The lines of a run as they would be without their markers. */
export function uncommented(operation: Operation, { first, last }: Rows): string[] {
  const range = { start: { row: first, column: 0 }, end: { row: last, column: 0 } };
  const { changes } = plan({ ...operation, action: "uncomment", style: "line", motion: "line", range });
  return applyChanges(operation.lines.slice(first, last + 1), changes, first);
}

/** The outermost construct that holds the cursor's row, in the rows of an uncommented run that may hold sentences. */
export async function constructAmongProse(operation: Operation, reading: Reading): Promise<Rows> {
  const { lines, cursor: { row } } = operation;
  const { rows: run, syntax } = reading;
  let constructAt: ConstructFinder | undefined;
  for (
    let first = Math.max(run.first, row - MOST_ROWS), readings = 0;
    first <= row && readings < MOST_READINGS;
    first++
  ) {
    if (isBlank(lines[first] ?? "")) continue;
    // A sentence's quotes and brackets mean nothing, so the text is read anew after it.
    if (!mayLead(lines, first, syntax)) {
      constructAt = undefined;
      continue;
    }
    if (!constructAt) readings++;
    constructAt ??= await readFrom({ ...operation, firstRow: first }, {
      ...reading,
      rows: { first, last: run.last },
    });
    const construct = await constructAt(first);
    if (construct.last >= row) return construct;
    first = construct.last;
  }
  return { first: row, last: row };
}

async function readFrom(operation: Operation, reading: Reading): Promise<ConstructFinder> {
  if (reading.syntax.reader === "forms") {
    const code = await codeOf(operation, reading);
    const brackets = tokensOf(code);
    return (first) => ({ first, last: formsAround(code, first, brackets).next().value?.end.row ?? first });
  }
  const outline = await outlineOf(operation, reading);
  return async (first) => {
    const rows = withoutStrays(outline.joins.code, toPeriod(outline, withBody(outline, constructOn(outline, first))));
    return await asParsed(operation, reading, rows) ?? rows;
  };
}

function constructOn(outline: Outline, row: number): Rows {
  return outline.around(row).next().value ?? { first: row, last: row };
}

/** A body that is not indented follows its head all the same. */
function withBody(outline: Outline, rows: Rows): Rows {
  const { joins } = outline;
  const next = joins.next(rows.last, 1);
  if (next === undefined || !joins.needsBody(rows.last) || isSentence(joins.code.lines[next] ?? "")) return rows;
  return { first: rows.first, last: constructOn(outline, next).last };
}

/** A clause may go alone, but the last of a definition goes only with all before it. */
function toPeriod(outline: Outline, rows: Rows): Rows {
  const { joins } = outline;
  if (!joins.code.syntax.period) return rows;
  for (let row: number | undefined = rows.last; row !== undefined; row = joins.next(row, 1)) {
    const isHead = row > rows.last && joins.level(row) <= joins.level(rows.first);
    if (isHead && isSentence(joins.code.lines[row] ?? "")) break;
    if (!joins.hasPeriod(row)) continue;
    const whole = constructOn(outline, row);
    return whole.first === rows.first && whole.last > rows.last ? whole : rows;
  }
  return rows;
}

/** A comment inside a construct has two markers. So what has one, and cannot be a part of it, comes after its end. */
function withoutStrays({ lines, syntax: { strays } }: Code, { first, last }: Rows): Rows {
  const text = lines.slice(first, last + 1).join("\n");
  const stray = strays?.exec(text);
  if (!stray) return { first, last };
  return { first, last: first + text.slice(0, stray.index + stray[0].length).split("\n").length - 2 };
}

/**
 * The longer construct that a syntax tree finds at the start of some rows, since it knows more than the outline does.
 * A title may parse as a type and a sentence as an expression, so it must both start and end as only code does.
 */
async function asParsed({ lines, markers }: Operation, reading: Reading, rows: Rows): Promise<Rows | undefined> {
  const { first, last } = rows;
  const ends = (row: number, signs: RegExp) => signs.test(lines[row]?.trimEnd().at(-1) ?? "");
  if (last === reading.rows.last || ends(last, /[,;]/) || performance.now() > reading.deadline) return undefined;
  if (!lines.slice(first, last + 1).some((line) => /\w[(<]|\{\s*$/.test(line))) return undefined;
  const document = new Document(lines.slice(first), { filetype: markers.language.name, name: "" });
  try {
    const [found] = (await document.parsedAt({ row: 0, column: 0 }))?.constructsAround(0, 1) ?? [];
    return found && first + found.last > last && ends(first + found.last, /[;}]/)
      ? { first, last: first + found.last }
      : undefined;
  } finally {
    document.dispose();
  }
}
