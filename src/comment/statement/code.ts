// The code of a region without its comments and the text of its strings, in which nothing counts.
import { MarkerSet } from "../engine/marker_set.ts";
import type { Operation } from "../engine/operation.ts";
import { type OpaqueSpan, opaqueSpans } from "../engine/scan.ts";
import { endOf, indentOf, type Position, type Rows } from "../engine/text.ts";
import { lex } from "../syntax/lexer/lex.ts";
import { Literals } from "./literals.ts";
import type { StatementSyntax } from "./syntax.ts";
import { Ties } from "./ties.ts";

export interface Code {
  /** The buffer's lines, with blanks for each comment and quotes for each string. Columns stay as they are. */
  readonly lines: readonly string[];
  readonly rows: Rows;
  readonly syntax: StatementSyntax;
  readonly ties: Ties;
}

/** Which rows to read and how, and the `performance.now()` after which the grammar is not waited for. */
export interface Reading {
  readonly rows: Rows;
  readonly syntax: StatementSyntax;
  readonly deadline: number;
}

/** How far the grammar reads on each side of the cursor. Markers and quotes tell the rest. */
const LEXED = { above: 10_000, below: 1_500 };

export async function codeOf(operation: Operation, reading: Reading): Promise<Code> {
  const { rows, syntax } = reading;
  const { lines, rows: literals } = new Literals(operation, rows, syntax);
  const ties = new Ties();
  for (const { first, last } of literals) ties.bind(first, last);
  // A line may hold thousands of strings, so it is put together once, from left to right.
  let done = { row: -1, text: "" };
  const finishLine = () => {
    if (done.text) lines[done.row] = done.text + lines[done.row]?.slice(done.text.length);
  };
  for (const { start, end, isComment } of await spansOf({ ...operation, lines }, reading, operation.lines)) {
    const last = Math.min(end.row, rows.last);
    ties.bind(start.row, last);
    for (let row = start.row; row <= last; row++) {
      if (row !== done.row) {
        finishLine();
        done = { row, text: "" };
      }
      const line = lines[row] ?? "";
      const from = row === start.row ? start.column : 0;
      let to = row === end.row ? end.column : endOf(line);
      // Grammars take the mark that continues a line for an escape.
      if (!isComment && to === endOf(line) && line[to - 1] === "\\") to--;
      if (from < to) done.text += line.slice(done.text.length, from) + (isComment ? " " : '"').repeat(to - from);
    }
  }
  finishLine();
  return { lines, rows, syntax, ties };
}

async function spansOf(
  operation: Operation,
  { rows, syntax, deadline }: Reading,
  source: readonly string[],
): Promise<OpaqueSpan[]> {
  const { lines, cursor, firstRow, markers: { language, padding } } = operation;
  const text = lines.slice(firstRow);
  const lastRow = Math.min(rows.last, cursor.row + LEXED.below) - firstRow;
  const isLexed = syntax.lexed !== false && cursor.row - firstRow <= LEXED.above;
  const options = { lastRow, deadline, source: firstRow === 0 ? source : text };
  const lexed = isLexed ? await lex(text, language.name, options) : undefined;
  const moved = ({ row, column }: Position) => ({ row: row + firstRow, column });
  const spans = (lexed?.spans ?? []).flatMap((span) =>
    asWritten(operation, { ...span, start: moved(span.start), end: moved(span.end) }) ?? []
  );
  let rest = firstRow + (lexed?.rows ?? 0);
  // What is open where the grammar stopped is read again from its line.
  while (rest <= rows.last && (spans.at(-1)?.end.row ?? -Infinity) >= rest - 1) rest = spans.pop()?.start.row ?? rest;
  // A string in a Lisp may run over many lines.
  const markers = syntax.reader === "forms"
    ? MarkerSet.of({ ...language, longStrings: [{ open: '"', close: '"' }] }, padding)
    : operation.markers;
  return spans.concat(opaqueSpans({ ...operation, markers, firstRow: rest }, rows.last).toArray());
}

/** Grammars colour documentation as a comment, though Elixir's `@doc """` is a statement that holds a string. */
function asWritten({ lines, markers }: Operation, span: OpaqueSpan): OpaqueSpan | undefined {
  const { start: { row, column }, end } = span;
  const line = lines[row] ?? "";
  const first = column + indentOf(line.slice(column));
  if (!span.isComment || markers.anyAt(line, first) || !/[@"'\w]/.test(line[first] ?? "")) return span;
  const quote = line.slice(column).search(/["']/);
  if (quote >= 0) return { start: { row, column: column + quote }, end, isComment: false };
  return end.row > row ? span : undefined;
}
