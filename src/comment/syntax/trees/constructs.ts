// Finds the statements, members, arguments and other constructs of a syntax tree that have their lines to themselves.
import type { Node } from "web-tree-sitter";
import data from "../../../../grammars/constructs.json" with { type: "json" };
import { indentOf, type Position, type Rows, type Span, trimmedEnd, trimSpan } from "../../engine/text.ts";

/** A grammar's entry in `grammars/constructs.json`. Each field lists types of node. */
interface Entry {
  /** Their children are constructs. */
  readonly lists: readonly string[];
  /** Children of a list that are none all the same, such as an element's start tag. */
  readonly parts?: readonly string[];
  /** They go with the construct after them, as a decorator does. */
  readonly leads?: readonly string[];
  /** They go with the construct before them. */
  readonly follows?: readonly string[];
}

/** A name stands for that grammar's entry. */
const entries: Readonly<Record<string, Entry | string>> = data.grammars;

function entryOf(grammar: string): Entry {
  const entry = entries[grammar] ?? { lists: [] };
  return typeof entry === "string" ? entryOf(entry) : entry;
}

/** What may stand between a construct and the edge of its lines. */
const SEPARATORS = /^[\s,;]*/;

function isComment({ type }: Node): boolean {
  return type.endsWith("comment");
}

export class Constructs {
  readonly #entry: Entry;

  constructor(grammar: string, private readonly root: Node, private readonly lines: readonly string[]) {
    this.#entry = entryOf(grammar);
  }

  /** The rows of the constructs that hold a row, from the smallest outward. They end at the first with an error. */
  *around(row: number): Generator<Rows> {
    let yielded: Rows | undefined;
    for (let node = this.#nodeAt(row); node?.parent; node = node.parent) {
      if (node.hasError || node.parent.isError) return;
      const rows = this.#isConstruct(node) ? this.#rowsOf(node) : undefined;
      if (!rows || row < rows.first || rows.last < row) continue;
      if (rows.first !== yielded?.first || rows.last !== yielded.last) yield yielded = rows;
    }
  }

  #nodeAt(row: number): Node | null {
    const line = this.lines[row] ?? "";
    const text = line.slice(0, trimmedEnd(line));
    const pastSeparators = SEPARATORS.exec(text)?.[0].length ?? 0;
    return this.#nodeHolding({ row, column: pastSeparators < text.length ? pastSeparators : indentOf(text) });
  }

  #nodeHolding({ row, column }: Position): Node | null {
    return this.root.descendantForPosition({ row, column }, { row, column: column + 1 });
  }

  #isConstruct(node: Node): boolean {
    const { lists, parts } = this.#entry;
    const parent = node.parent?.type ?? "";
    if (!node.isNamed || parts?.includes(node.type)) return false;
    if (lists.includes(parent)) return true;
    const isBodyWithoutBraces = node.type.endsWith("_statement") && /_statement$|^else_clause$/.test(parent) &&
      node.previousSibling !== null && !lists.includes(node.type);
    return isBodyWithoutBraces && node.parent?.childForFieldName("initializer")?.id !== node.id;
  }

  /** The rows of a construct and of those that it shares them with. Nothing, if they also hold other code. */
  #rowsOf(node: Node): Rows | undefined {
    let first = node;
    let last = node;
    for (let before; (before = this.#neighbour(first, "previousNamedSibling")) && this.#areJoined(before, first);) {
      first = before;
    }
    for (let after; (after = this.#neighbour(last, "nextNamedSibling")) && this.#areJoined(last, after);) last = after;
    const { start } = this.#textOf(first) ?? {};
    const { end } = this.#textOf(last) ?? {};
    if (!start || !end) return undefined;
    const hasOwnLines = this.#isFiller({ row: start.row, column: 0 }, start) &&
      this.#isFiller(end, { row: end.row, column: Infinity });
    return hasOwnLines ? { first: start.row, last: end.row } : undefined;
  }

  #neighbour(node: Node, side: "previousNamedSibling" | "nextNamedSibling"): Node | undefined {
    let next = node[side];
    while (next && (isComment(next) || !this.#textOf(next))) next = next[side];
    return next && this.#isConstruct(next) ? next : undefined;
  }

  #areJoined(before: Node, after: Node): boolean {
    const { leads, follows } = this.#entry;
    if (leads?.includes(before.type) || follows?.includes(after.type)) return true;
    return this.#textOf(before)?.end.row === this.#textOf(after)?.start.row;
  }

  /** A node without the blanks and the comments that some grammars count to its end. */
  #textOf(node: Node): Span | undefined {
    let last = node;
    while (last.lastChild) {
      const { lastChild, endPosition } = last;
      const endsInHiddenToken = trimSpan(this.lines, { start: lastChild.endPosition, end: endPosition }) !== undefined;
      let child: Node | null = lastChild;
      while (child && isComment(child)) child = child.previousSibling;
      if (!child || endsInHiddenToken) break;
      last = child;
    }
    return trimSpan(this.lines, { start: node.startPosition, end: last.endPosition });
  }

  /** Whether a part of a line holds no more than separators and comments. */
  #isFiller(from: Position, to: Position): boolean {
    const { row } = from;
    const line = (this.lines[row] ?? "").slice(0, to.column);
    for (let { column } = from;;) {
      column += SEPARATORS.exec(line.slice(column))?.[0].length ?? 0;
      if (column >= line.length) return true;
      const token = this.#nodeHolding({ row, column });
      const comment = [token, token?.parent].find((node) => node && isComment(node));
      if (!comment) return false;
      if (comment.endPosition.row > row) return true;
      column = comment.endPosition.column;
    }
  }
}
