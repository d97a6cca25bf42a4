import { Edit, type Node, Parser, type Tree } from "web-tree-sitter";
import { isBefore, type Position, type Rows, type Span } from "../../engine/text.ts";
import { LIMITS } from "../limits.ts";
import { Constructs } from "./constructs.ts";
import type { Grammar } from "./grammars.ts";

export { loadGrammar } from "./grammars.ts";

/** The syntax tree of some lines, kept current by incremental edits. Rows count from the first of them. */
export class ParseCache {
  readonly #grammar: Grammar;
  readonly #parser = new Parser();
  #lines: readonly string[] = [];
  #text = "";
  #tree: Tree | undefined;
  /** The tree has had edits that were not parsed yet. */
  #edited = true;
  #incremental = false;

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
    this.#parser.setLanguage(grammar.language);
  }

  get characters(): number {
    return this.#text.length;
  }

  get clean(): boolean {
    return this.#root()?.hasError === false;
  }

  /** Takes the new text, and tells the tree of the one run of lines that differs. */
  update(lines: readonly string[]): void {
    const old = this.#lines;
    const shared = Math.min(old.length, lines.length);
    let [head, tail, headLength, tailLength] = [0, 0, 0, 0];
    for (; head < shared && old[head] === lines[head]; head++) headLength += (old[head]?.length ?? 0) + 1;
    if (head === old.length && head === lines.length) return;
    for (; head + tail < shared && old.at(-1 - tail) === lines.at(-1 - tail); tail++) {
      tailLength += (old.at(-1 - tail)?.length ?? 0) + 1;
    }
    const text = lines.length > 0 ? lines.join("\n") + "\n" : "";
    this.#tree?.edit(
      new Edit({
        startIndex: headLength,
        oldEndIndex: this.#text.length - tailLength,
        newEndIndex: text.length - tailLength,
        startPosition: { row: head, column: 0 },
        oldEndPosition: { row: old.length - tail, column: 0 },
        newEndPosition: { row: lines.length - tail, column: 0 },
      }),
    );
    this.#parser.reset();
    [this.#lines, this.#text, this.#edited] = [lines, text, true];
  }

  /** False if the deadline came first. The next call goes on from there. */
  parse(deadline: number): boolean {
    if (!this.#edited) return true;
    const tree = this.#parser.parse(this.#text, this.#tree, { progressCallback: () => performance.now() > deadline });
    if (!tree) return false;
    this.#incremental = this.#tree !== undefined;
    this.#tree?.delete();
    [this.#tree, this.#edited] = [tree, false];
    return true;
  }

  /** How errors are recovered from depends on the tree before, so a broken tree is parsed again from nothing. */
  parseWithoutHistory(deadline: number): boolean {
    if (!this.parse(deadline)) return false;
    if (this.clean || !this.#incremental) return true;
    this.#tree?.delete();
    [this.#tree, this.#edited] = [undefined, true];
    return this.parse(deadline);
  }

  /** The nodes of one capture name that hold the character at a position, outermost first. */
  captures(name: string, position: Position): Span[] {
    const root = this.#root();
    if (!root) return [];
    const range = { startPosition: position, endPosition: { row: position.row, column: position.column + 1 } };
    return this.#grammar.query.captures(root, range)
      .filter((capture) => capture.name === name)
      .map(({ node }) => this.#spanOf(node))
      .filter(({ start, end }) => !isBefore(position, start) && isBefore(position, end));
  }

  /** Every node of one capture name, in order. */
  allCaptures(name: string): Span[] {
    const root = this.#root();
    const captures = root ? this.#grammar.query.captures(root) : [];
    return captures.filter((capture) => capture.name === name).map(({ node }) => this.#spanOf(node));
  }

  /** Up to `count` constructs that hold a row, from the smallest outward. */
  constructsAround(grammar: string, row: number, count: number): Rows[] {
    const root = this.#root();
    return root ? new Constructs(grammar, root, this.#lines).around(row).take(count).toArray() : [];
  }

  /** The types of the named nodes around a position, innermost first. */
  nodesAt(position: Position): string[] {
    let node = this.#root() ?? null;
    const innermost = node?.namedDescendantForPosition(position);
    const types: string[] = [];
    for (; node && innermost && types.length < LIMITS.depth; node = node.childWithDescendant(innermost)) {
      types.push(node.type);
      if (node.id === innermost.id) break;
    }
    return types.reverse();
  }

  dispose(): void {
    this.#tree?.delete();
    this.#tree = undefined;
    this.#parser.delete();
  }

  #root(): Node | undefined {
    return this.#edited ? undefined : this.#tree?.rootNode;
  }

  /** Some grammars count the line break as a part of a comment. */
  #spanOf({ startPosition: start, endPosition }: Node): Span {
    const row = endPosition.column === 0 && endPosition.row > start.row ? endPosition.row - 1 : endPosition.row;
    const length = this.#lines[row]?.replace(/\r$/, "").length ?? 0;
    return { start, end: { row, column: row < endPosition.row ? length : Math.min(length, endPosition.column) } };
  }
}
