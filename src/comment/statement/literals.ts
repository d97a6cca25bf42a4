// Heredocs and the other literals of many lines that a language's entry lists. Grammars miss some, and do not tie a
// heredoc to the line that opens it.
import type { Operation } from "../engine/operation.ts";
import { type OpaqueSpan, opaqueSpans } from "../engine/scan.ts";
import { endOf, indentOf, isBefore, isBlank, type Position, type Rows, type Span } from "../engine/text.ts";
import { closerOf, type StatementSyntax } from "./syntax.ts";

/** The patterns may read a whole line for each character, so a longer one opens nothing. */
const LONGEST_LINE = 1_000;

export class Literals {
  /** The buffer's lines, with zeros for what opens each literal and blanks for the rest of it. */
  readonly lines: string[];
  /** From the row that opens each literal to its last. */
  readonly rows: Rows[] = [];
  /** Closers that have been looked for in vain, and would be again from further down. */
  readonly #missing = new Set<string>();
  #spans: Iterator<OpaqueSpan, undefined> | undefined;
  #span: OpaqueSpan | undefined;
  #scanFrom: number;

  constructor(private readonly operation: Operation, private readonly region: Rows, readonly syntax: StatementSyntax) {
    this.lines = operation.lines.slice(0, region.last + 1);
    this.#scanFrom = Math.min(operation.firstRow, region.first);
    if (syntax.literals.length === 0) return;
    for (let row = region.first; row <= region.last; row++) {
      if (this.#text(row).length <= LONGEST_LINE) this.#readRow(row);
    }
  }

  /** Whether a row is in a literal that opens above it. */
  holds(row: number): boolean {
    return this.rows.some(({ first, last }) => first < row && row <= last);
  }

  #readRow(row: number): void {
    const openers = this.syntax.literals.flatMap((literal) =>
      this.#text(row).matchAll(literal.open).map((match) => ({ literal, match })).toArray()
    ).sort((a, b) => a.match.index - b.match.index);
    let taken: Position = { row, column: 0 };
    // The heredocs of one line follow one another.
    let last = row;
    for (const { literal, match } of openers) {
      const start = { row, column: match.index };
      const end = { row, column: match.index + match[0].length };
      if (isBefore(start, taken) || this.#isQuoted(start)) continue;
      const from = literal.below ? { row: (last > row ? last : this.#lastContinued(row)) + 1, column: 0 } : end;
      const { close } = literal;
      const bodyEnd = close ? this.#endOfCloser(from, closerOf(close, match)) : this.#endOfIndented(row);
      if (!bodyEnd) continue;
      this.#fill({ start, end }, "0");
      this.#fill({ start: from, end: bodyEnd }, " ");
      this.rows.push({ first: row, last: last = Math.max(last, bodyEnd.row) });
      taken = literal.below ? end : bodyEnd;
      // The scanner may have read ahead, into what is now blank.
      this.#spans = this.#span = undefined;
      this.#scanFrom = row;
    }
  }

  /** Whether a comment or a string has started before a position and holds it. Positions must come in order. */
  #isQuoted(position: Position): boolean {
    this.#spans ??= opaqueSpans({ ...this.operation, lines: this.lines, firstRow: this.#scanFrom }, this.region.last);
    while (!this.#span || !isBefore(position, this.#span.end)) {
      this.#span = this.#spans.next().value;
      if (!this.#span) return false;
    }
    return isBefore(this.#span.start, position);
  }

  #lastContinued(row: number): number {
    while (row < this.region.last && this.syntax.continuation?.test(this.#text(row))) row++;
    return row;
  }

  #endOfCloser(from: Position, close: string): Position | undefined {
    if (this.#missing.has(close)) return undefined;
    const pattern = new RegExp(close, "g");
    for (let { row, column } = from; row <= this.region.last; row++, column = 0) {
      pattern.lastIndex = column;
      if (pattern.test(this.#text(row))) return { row, column: pattern.lastIndex };
    }
    this.#missing.add(close);
  }

  /** The first line of the body sets its indent. */
  #endOfIndented(opener: number): Position | undefined {
    let least = indentOf(this.#text(opener)) + 1;
    let end: Position | undefined;
    for (let row = opener + 1; row <= this.region.last; row++) {
      const text = this.#text(row);
      if (isBlank(text)) continue;
      if (indentOf(text) < least) break;
      if (!end) least = indentOf(text);
      end = { row, column: text.length };
    }
    return end;
  }

  #fill({ start, end }: Span, filler: string): void {
    for (let { row } = start; row <= end.row; row++) {
      const line = this.lines[row] ?? "";
      const from = row === start.row ? start.column : 0;
      const to = row === end.row ? end.column : endOf(line);
      this.lines[row] = line.slice(0, from) + filler.repeat(to - from) + line.slice(to);
    }
  }

  #text(row: number): string {
    const line = this.lines[row] ?? "";
    return line.slice(0, endOf(line));
  }
}
