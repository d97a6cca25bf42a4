// What a TextMate grammar says of the comments that the first reader has found.
import { Refusal } from "../../refusal.ts";
import type { Marker } from "../engine/marker.ts";
import type { OpaqueSpan } from "../engine/scan.ts";
import { isBefore, type Position, type Rows, type Span, trimSpan } from "../engine/text.ts";
import { lex, type LexOptions } from "../syntax/lexer/lex.ts";
import { marginWidth } from "../syntax/margin.ts";
import type { Scanned } from "./scan.ts";

export type Reading = Pick<LexOptions, "deadline" | "read">;

export function refuseIfLate({ deadline = Infinity }: Reading): void {
  if (performance.now() < deadline) return;
  throw new Refusal("out of time; raise `timeout`, or use the sotto command");
}

/** The rows of one language in a text. */
interface Passage extends Rows {
  readonly lines: readonly string[];
  readonly language: string;
  readonly margin?: number;
}

export class SecondReader {
  readonly #known = new Map<string, boolean>();

  /** Nothing if the language has no grammar, or that fails to load. */
  static async of(passage: Passage, reading: Reading): Promise<SecondReader | undefined> {
    const { lines, language, first, last, margin = 0 } = passage;
    const widths = (row: number) => marginWidth(lines[row] ?? "", margin);
    const own = first === 0 && margin === 0
      ? lines
      : lines.slice(first, last + 1).map((line, index) => line.slice(widths(first + index)));
    const lexed = await lex(own, language, { ...reading, lastRow: last - first });
    if (!lexed) return undefined;
    if (first + lexed.rows <= last) refuseIfLate(reading);
    const outward = ({ row, column }: Position) => ({ row: row + first, column: column + widths(row + first) });
    const spans = lexed.spans.map(({ start, end, isComment }) => ({
      start: outward(start),
      end: outward(end),
      isComment,
    }));
    return new SecondReader(passage, spans, first + lexed.rows, reading);
  }

  private constructor(
    private readonly passage: Passage,
    private readonly spans: readonly OpaqueSpan[],
    /** The first row that was not read. */
    private readonly unread: number,
    private readonly reading: Reading,
  ) {}

  /** What a position is in. A row that was not read could be anything, and so counts as a string. */
  kindAt(position: Position): "code" | "comment" | "string" {
    if (position.row >= this.unread) return "string";
    const span = this.spans[this.#indexAfter(position)];
    if (!span || isBefore(position, span.start)) return "code";
    return span.isComment ? "comment" : "string";
  }

  /** Whether the grammar has this kind of comment at all. One for SQL may lack MySQL's `#`. */
  async knows({ open, close, form }: Marker): Promise<boolean> {
    if (!this.#known.has(open)) {
      const sample = form.openAlone ? [open, "a", close] : [`${open} a ${close}`];
      const lexed = await lex(sample, this.passage.language, { read: this.reading.read });
      this.#known.set(open, lexed?.spans.some(({ isComment }) => isComment) ?? false);
    }
    return this.#known.get(open) ?? false;
  }

  /**
   * Those of the first reader's comments that are comments here too, from end to end. The grammar runs comments
   * together where they touch, so each of its own must be made up of the first reader's and of nothing else.
   */
  confirmed(comments: readonly Scanned[]): Set<Span> {
    const { lines } = this.passage;
    const markerOf = ({ start }: Span) => this.#indexAfter(pastSeparator(lines, start));
    const confirmed = new Set<Span>();
    for (const [index, group] of Map.groupBy(comments, markerOf)) {
      const span = this.spans[index];
      if (!span?.isComment) continue;
      const inside = group.filter(({ start }) => !isBefore(pastSeparator(lines, start), span.start));
      const ends = [span.start, ...inside.map(({ end }) => end)];
      const starts = [...inside.map(({ start }) => start), span.end];
      const isEmpty = (start: Position, end = start) => !isBefore(start, end) || !trimSpan(lines, { start, end });
      const last = inside.at(-1);
      if (!last || !ends.every((end, at) => isEmpty(end, starts[at]))) continue;
      if (!last.ownsLines && !this.#covers(index, last.end)) inside.pop();
      for (const comment of inside) confirmed.add(comment);
    }
    return confirmed;
  }

  /** Whether all from a span up to a position is comment or blank. A grammar may end a comment with each line. */
  #covers(index: number, end: Position): boolean {
    for (let span; (span = this.spans[index])?.isComment; index++) {
      const next = isBefore(span.end, end) && trimSpan(this.passage.lines, { start: span.end, end })?.start;
      if (!next) return true;
      if (this.kindAt(next) !== "comment") return false;
    }
    return false;
  }

  /** The index of the first span that ends after a position. */
  #indexAfter(position: Position): number {
    let [low, high] = [0, this.spans.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (isBefore(position, this.spans[middle]!.end)) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}

/** Tcl's `;#` and a batch file's `& REM` start with what ends the command, which a grammar leaves out. */
function pastSeparator(lines: readonly string[], { row, column }: Position): Position {
  const separator = /^(?:;(?=#)|& ?(?=@?rem\b|::))/i.exec(lines[row]?.slice(column, column + 8) ?? "");
  return { row, column: column + (separator?.[0].length ?? 0) };
}
