// Finds constructs without a syntax tree: by what ties rows together, by their indent, and by the language's syntax.
import type { Operation } from "../engine/operation.ts";
import { isBlank, type Rows } from "../engine/text.ts";
import { pairBrackets } from "./brackets.ts";
import { codeOf, type Reading } from "./code.ts";
import { Joins } from "./joins.ts";
import { tieLabelled } from "./labels.ts";
import { tieStatements } from "./sql.ts";
import { tagTies } from "./tags.ts";
import type { Ties } from "./ties.ts";

export async function outlineOf(operation: Operation, reading: Reading): Promise<Outline> {
  const { lines } = operation;
  const { rows, syntax } = reading;
  if (syntax.reader === "tags") return new Outline(new Joins({ lines, rows, syntax, ties: tagTies(lines, rows) }));
  const code = tieLabelled(await codeOf(operation, reading));
  if (syntax.reader === "sql") tieStatements(code, lines);
  return new Outline(new Joins(code, pairBrackets(code)));
}

export class Outline {
  readonly #ties: Ties;

  constructor(readonly joins: Joins) {
    this.#ties = joins.code.ties;
  }

  /** The rows of the constructs that hold a row, from the smallest outward. */
  *around(row: number): Generator<Rows, undefined> {
    const reach = this.#ties.reachOf(row);
    const isFree = isBlank(this.joins.code.lines[row] ?? "") && reach.first === reach.last;
    let start = isFree ? this.#holderOfBlank(row) : row;
    for (let rows = { first: row, last: row }; start !== undefined; start = this.#parentOf(rows)) {
      yield rows = this.#grown({ first: start, last: rows.last });
    }
  }

  #holderOfBlank(row: number): number | undefined {
    const next = this.joins.next(row, 1);
    if (next === undefined) return undefined;
    return this.#parentOf({ first: row, last: next }, this.joins.level(next));
  }

  #parentOf(rows: Rows, level = this.joins.level(rows.first)): number | undefined {
    const opener = this.#ties.openerAround(rows);
    let row = this.#headAbove(rows.first);
    while (row !== undefined && row > (opener ?? -1) && this.joins.level(row) >= level) row = this.#headAbove(row);
    return row ?? opener;
  }

  /** The nearest row above with code, or the first that it is tied to: a string's lines have no indent to go by. */
  #headAbove(row: number): number | undefined {
    const above = this.joins.next(row, -1);
    return above === undefined ? undefined : this.#ties.reachOf(above).first;
  }

  /** Some rows, and all that cannot do without them. */
  #grown({ first, last }: Rows): Rows {
    let top = first;
    let bottom = first - 1;
    let settled: number | undefined;
    while (true) {
      // Each row is asked for its ties once, as the rows grow at either end.
      while (top > first || bottom < last) {
        const reach = this.#ties.reachOf(top > first ? --top : ++bottom);
        first = Math.min(first, reach.first);
        last = Math.max(last, reach.last);
      }
      if (settled !== first) {
        settled = first;
        first = this.#joinedAbove(first) ?? first;
        continue;
      }
      const below = this.#joinedBelow({ first, last });
      const needer = below === undefined ? this.#neededBy({ first, last }) : undefined;
      if (below === undefined && needer === undefined) return { first, last };
      // An operator may hang out to the left of the operand above it.
      const hangs = below !== undefined && this.joins.level(below) < this.joins.level(first);
      first = Math.min(first, needer ?? (hangs ? this.#peerOf(below) : undefined) ?? first);
      last = below ?? last;
    }
  }

  /** The row above that a construct's first row belongs to, if there is one. */
  #joinedAbove(first: number): number | undefined {
    const { joins } = this;
    const previous = joins.next(first, -1);
    if (previous === undefined) return undefined;
    if (joins.runsOn(previous, first)) return this.#peerOf(first) ?? previous;
    const head = this.#ties.reachOf(previous).first;
    if (joins.level(head) === joins.level(first) && joins.isDecorator(head)) return head;
    return joins.carriesOn(previous, first) ? this.#peerOf(first) : undefined;
  }

  /** The nearest row above that is no deeper than a row. */
  #peerOf(row: number): number | undefined {
    const level = this.joins.level(row);
    let peer = this.#headAbove(row);
    while (peer !== undefined && this.joins.level(peer) > level) peer = this.#headAbove(peer);
    return peer;
  }

  #joinedBelow({ first, last }: Rows): number | undefined {
    const { joins } = this;
    const next = joins.next(last, 1);
    if (next === undefined) return undefined;
    // A heredoc ends below the code that it is a part of.
    const end = joins.next(next, -1) ?? last;
    if (joins.runsOn(end, next)) return next;
    if (this.#ties.reachOf(next).first < first) return undefined;
    const depth = joins.level(next) - joins.level(first);
    if (depth !== 0) return depth > 0 ? next : undefined;
    const isDecorator = joins.isDecorator(this.#ties.reachOf(last).first);
    return isDecorator || joins.carriesOn(end, next) || joins.owns(first, next) ? next : undefined;
  }

  /** The row above a whole construct that would be left without its only body, or without its end. */
  #neededBy({ first, last }: Rows): number | undefined {
    const { joins } = this;
    const previous = joins.next(first, -1);
    if (previous === undefined) return undefined;
    if (joins.hasPeriod(last) && !joins.hasPeriod(previous)) return previous;
    if (!joins.needsBody(previous)) return undefined;
    const next = joins.next(last, 1);
    const isOnly = next === undefined || joins.level(next) < joins.level(first) || joins.isAfterBody(next) ||
      this.#ties.reachOf(next).first < first;
    return isOnly ? previous : undefined;
  }
}
