import { type CommentFinder, isBefore, type Position, type Rows, type Span } from "../../engine/text.ts";
import type { Forest } from "./forest.ts";
import type { GrammarEntry } from "./manifest.ts";
import type { ParseCache } from "./parse_cache.ts";

/** A region whose tree is up to date. It answers in the buffer's rows. */
export class ParsedRegion {
  constructor(readonly forest: Forest, readonly grammar: GrammarEntry, readonly firstRow: number) {}

  /** Whether a position is among JSX children. Only a tree without errors says. */
  isMarkup(position: Position): boolean | undefined {
    return this.#ask(position, (cache, at) => {
      if (!cache.clean) return undefined;
      // A node's first character still stands in what is around the node.
      const innermost = (name: string) => cache.captures(name, at).findLast(({ start }) => isBefore(start, at));
      const [markup, code] = [innermost("markup"), innermost("code")];
      if (!markup || !code) return markup !== undefined;
      return !isBefore(markup.start, code.start) && !isBefore(code.end, markup.end);
    });
  }

  commentFinder(position: Position): CommentFinder | undefined {
    if (!this.#ask(position, (cache, at) => cache.clean && isParsed(cache, at))) return undefined;
    return (position) => {
      const span = this.#ask(
        position,
        (cache, at) => isParsed(cache, at) ? cache.captures("comment", at)[0] : undefined,
      );
      return span && { start: moved(span.start, this.firstRow), end: moved(span.end, this.firstRow) };
    };
  }

  /** Whether the tree has no errors. */
  get isClean(): boolean {
    return this.forest.use(this.grammar, (cache) => cache.clean) ?? false;
  }

  /** All the comments of the tree, in order. */
  comments(): Span[] {
    const spans = this.forest.use(this.grammar, (cache) => cache.allCaptures("comment")) ?? [];
    return spans.map(({ start, end }) => ({ start: moved(start, this.firstRow), end: moved(end, this.firstRow) }));
  }

  /** Whether the grammar reads a position as plain text, and so sees no comment there. */
  isUnparsed(position: Position): boolean {
    return !this.#ask(position, isParsed);
  }

  /** Up to `count` statements or other constructs that hold a row and have no error, from the smallest outward. */
  constructsAround(row: number, count: number): Rows[] {
    const found = this.#ask(
      { row, column: 0 },
      (cache, at) => cache.constructsAround(this.grammar.name, at.row, count),
    );
    return found?.map(({ first, last }) => ({ first: first + this.firstRow, last: last + this.firstRow })) ?? [];
  }

  nodesAt(position: Position): string[] {
    return this.#ask(position, (cache, at) => cache.nodesAt(at)) ?? [];
  }

  #ask<T>(position: Position, question: (cache: ParseCache, at: Position) => T): T | undefined {
    if (position.row < this.firstRow) return undefined;
    return this.forest.use(this.grammar, (cache) => question(cache, moved(position, -this.firstRow)));
  }
}

function isParsed(cache: ParseCache, at: Position): boolean {
  return cache.captures("unparsed", at).length === 0;
}

function moved({ row, column }: Position, rows: number): Position {
  return { row: row + rows, column };
}
