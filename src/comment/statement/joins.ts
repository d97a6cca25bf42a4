// What a language's syntax says of single rows and of neighbouring ones.
import { indentOf, isBlank, literal } from "../engine/text.ts";
import type { Code } from "./code.ts";

/** Patterns look at so much of each end of a line. */
const SIGHT = 300;

const TAB_STOP = 8;

/** Older code mixes tabs and spaces, so that a deeper line may start with fewer characters. */
export function indentWidth(line: string): number {
  let width = 0;
  for (const blank of line.slice(0, indentOf(line))) width += blank === "\t" ? TAB_STOP - width % TAB_STOP : 1;
  return width;
}

export class Joins {
  /** `enclosing` has the innermost bracket or block that is open at the end of each row. */
  constructor(readonly code: Code, private readonly enclosing: readonly (string | undefined)[] = []) {}

  /** The nearest row with code, above or below. */
  next(row: number, step: 1 | -1): number | undefined {
    const { lines, rows } = this.code;
    for (row += step; row >= rows.first && row <= rows.last; row += step) {
      if (!isBlank(lines[row] ?? "")) return row;
    }
  }

  /** A row's indent, or what stands for it: a section's heading is less than any, and an arm a little more. */
  level(row: number): number {
    const { lines, syntax: { indents = true, sections, arms } } = this.code;
    if (this.enclosing[row - 1] === undefined && this.#starts(sections, row)) return -1;
    const arm = arms.findIndex((pattern) => this.#starts(pattern, row));
    return (indents ? indentWidth(lines[row] ?? "") : 0) + (arm + 1) / (arms.length + 1);
  }

  /** Whether two neighbouring rows are one expression. */
  runsOn(above: number, below: number): boolean {
    const { lines, syntax: { continuation, leading, trailing, terminator, lists = "" } } = this.code;
    if (continuation?.test((lines[above] ?? "").trimEnd().slice(-SIGHT))) return below === above + 1;
    if (this.#starts(leading, below) || this.#ends(trailing, above)) return true;
    // A closer is tied to its opener, and a comma that leads starts an item.
    if (/^[)\]},]/.test(this.#text(below)) || this.code.ties.reachOf(below).first < above) return false;
    return terminator !== undefined && !lists.includes(this.enclosing[above] ?? "none") &&
      !this.#ends(terminator, above);
  }

  /** Whether a row is a further clause, or the end, of the construct that reaches down to `above`. */
  carriesOn(above: number, row: number): boolean {
    const { clauses, ends } = this.code.syntax;
    const isAfterEnd = this.level(above) <= this.level(row) && this.#starts(ends, above);
    return !isAfterEnd && (this.#starts(clauses, row) || this.#starts(ends, row));
  }

  isDecorator(row: number): boolean {
    return this.#starts(this.code.syntax.decorators, row);
  }

  /** Whether a row ends with a sign such as `=`, which is nothing without what follows. */
  needsBody(row: number): boolean {
    return this.#ends(this.code.syntax.needsBody, row);
  }

  /** Whether a row is no part of the body above it, whatever its indent. */
  isAfterBody(row: number): boolean {
    return this.#starts(this.code.syntax.afterBody, row);
  }

  /** Whether a row ends the whole definition that it is in, as Erlang's full stop does. */
  hasPeriod(row: number): boolean {
    return this.#ends(this.code.syntax.period, row);
  }

  /** Whether a row belongs to a head at its own level, as an equation does to its signature. */
  owns(head: number, row: number): boolean {
    const { owns } = this.code.syntax;
    const match = owns && new RegExp(`^(?:${owns.head})`).exec(this.#text(head).slice(0, SIGHT));
    if (!owns || !match) return false;
    const member = owns.member.replaceAll("\\k<name>", () => literal(match.groups?.name ?? ""));
    const below = this.code.lines[this.next(row, 1) ?? -1] ?? "";
    return new RegExp(`^(?:${member})`).test(`${this.#text(row).slice(0, SIGHT)}\n${below.slice(0, SIGHT)}`);
  }

  /** The pattern may look back at the row's indent, and past a line break at the end of the code above. */
  #starts(pattern: RegExp | undefined, row: number): boolean {
    if (!pattern) return false;
    const line = (this.code.lines[row] ?? "").trimEnd();
    const above = `${this.#text(this.next(row, -1) ?? -1).slice(-SIGHT)}\n`;
    pattern.lastIndex = above.length + indentOf(line);
    return pattern.test(above + line.slice(0, indentOf(line) + SIGHT));
  }

  #ends(pattern: RegExp | undefined, row: number): boolean {
    return pattern?.test(this.#text(row).slice(-SIGHT)) ?? false;
  }

  #text(row: number): string {
    return this.code.lines[row]?.trim() ?? "";
  }
}
