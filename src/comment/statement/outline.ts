// Finds constructs without a syntax tree: by what ties rows together, by their indent, and by their first word.
import { indentOf, isBlank, type Rows } from "../engine/text.ts";
import type { Ties } from "./ties.ts";

/** The start of a template's tag, after which its keyword stands. */
const TAG = String.raw`(?:<\?php|<%[-_=]?|\{[%{][-~]?|@)?\s*`;
const CLAUSE = "else|elif|elsif|elseif|except|finally|catch|rescue|ensure|empty|then|do";
const ENDING = String.raw`end\w*|fi|done|esac|until`;
/** A line that carries on the construct above it, at that one's own indent. */
const CARRIES_ON = new RegExp(
  String
    .raw`^(?:${TAG}(?:${CLAUSE}|${ENDING})\b(?![ \t]*(?:=|\.\w|\((?<!(?:catch|if|until) ?\()))|\{:|\\end\b|\{$|#\s*(?:el|endif))`,
  "i",
);
const ENDS = new RegExp(String.raw`^(?:${TAG}(?:${ENDING})\b|\\end\b)`, "i");
/** A bare `do` or `{` goes with the line above, unless that has ended its statement. */
const MAY_STAND_ALONE = /^(?:do\b|until\b|\{$)/;
const STARTS_WITH_OPERATOR = /^(?:\.\w|\?[.: ]|: |&&|\|[|> ]|[+=] |->)/;
const ENDS_WITH_OPERATOR = /(?:\s[-+*/%=?|&^]|&&|\|[|>]|\w\.)$/;
const DECORATOR = /^(?:@[\w.:]+(?:\(.*)?|#\[.*\])$/;

export class Outline {
  /** `bounds` are the rows of the language's region. */
  constructor(private readonly lines: readonly string[], private readonly bounds: Rows, private readonly ties: Ties) {}

  /** The rows of the constructs that hold a row, from the smallest outward. */
  *around(row: number): Generator<Rows> {
    let start = isBlank(this.lines[row] ?? "") ? this.#holderOfBlank(row) : row;
    for (let rows = { first: row, last: row }; start !== undefined; start = this.#parentOf(rows)) {
      yield rows = this.#grown({ first: start, last: rows.last });
    }
  }

  #holderOfBlank(row: number): number | undefined {
    const next = this.#next(row, 1);
    return next === undefined ? undefined : this.#parentOf({ first: row, last: next }, this.#indent(next));
  }

  #parentOf(rows: Rows, indent = this.#indent(rows.first)): number | undefined {
    const opener = this.ties.openerAround(rows);
    let row = this.#next(rows.first, -1);
    while (row !== undefined && row !== opener && this.#indent(row) >= indent) row = this.#next(row, -1);
    return row ?? opener;
  }

  /** Some rows, and all that cannot do without them. */
  #grown({ first, last }: Rows): Rows {
    let top = first;
    let bottom = first - 1;
    let settled: number | undefined;
    while (true) {
      // Each row is asked for its ties once, as the rows grow at either end.
      while (top > first || bottom < last) {
        const reach = this.ties.reachOf(top > first ? --top : ++bottom);
        first = Math.min(first, reach.first);
        last = Math.max(last, reach.last);
      }
      if (settled !== first) {
        settled = first;
        first = this.#joinedAbove(first) ?? first;
        continue;
      }
      const below = this.#joinedBelow({ first, last });
      if (below === undefined) return { first, last };
      last = below;
    }
  }

  /** The row above that a construct's first row belongs to, if there is one. */
  #joinedAbove(first: number): number | undefined {
    const previous = this.#next(first, -1);
    if (previous === undefined) return undefined;
    if (this.#runsOn(previous, first)) return previous;
    let peer: number | undefined = previous;
    while (peer !== undefined && this.#indent(peer) > this.#indent(first)) peer = this.#next(peer, -1);
    if (peer === undefined || this.#indent(peer) !== this.#indent(first)) return undefined;
    const head = this.ties.reachOf(peer).first;
    return this.#carriesOn(previous, first) || (peer === previous && DECORATOR.test(this.#text(head)))
      ? peer
      : undefined;
  }

  #joinedBelow({ first, last }: Rows): number | undefined {
    const next = this.#next(last, 1);
    if (next === undefined) return undefined;
    const indent = this.#indent(next);
    const leavesParent = this.ties.reachOf(next).first < first;
    if (this.#runsOn(last, next) || (indent > this.#indent(first) && !leavesParent)) return next;
    if (indent !== this.#indent(first) || leavesParent) return undefined;
    const isDecorator = DECORATOR.test(this.#text(this.ties.reachOf(last).first));
    return isDecorator || this.#carriesOn(last, next) ? next : undefined;
  }

  /** Whether two neighbouring rows are one expression. */
  #runsOn(above: number, below: number): boolean {
    const text = this.#text(above);
    if (text.endsWith("\\")) return below === above + 1;
    const isDeeper = this.#indent(below) > this.#indent(above);
    return STARTS_WITH_OPERATOR.test(this.#text(below)) || (isDeeper && ENDS_WITH_OPERATOR.test(text));
  }

  /** Whether a row is a further clause, or the end, of the construct that reaches down to `above`. */
  #carriesOn(above: number, row: number): boolean {
    const text = this.#text(row);
    const isAfterEnd = this.#indent(above) <= this.#indent(row) && ENDS.test(this.#text(above));
    const isNewStatement = MAY_STAND_ALONE.test(text) && /[;,{}[]$/.test(this.#text(above));
    return CARRIES_ON.test(text) && !isAfterEnd && !isNewStatement;
  }

  /** The nearest row with text, above or below. */
  #next(row: number, step: 1 | -1): number | undefined {
    for (row += step; row >= this.bounds.first && row <= this.bounds.last; row += step) {
      if (!isBlank(this.lines[row] ?? "")) return row;
    }
  }

  #indent(row: number): number {
    return indentOf(this.lines[row] ?? "");
  }

  #text(row: number): string {
    return this.lines[row]?.trim() ?? "";
  }
}
