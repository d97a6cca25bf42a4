import type { CommentFinder, Position, Rows } from "../engine/text.ts";
import type { Analysis } from "./analysis.ts";
import type { Context } from "./context.ts";
import { needsScan } from "./filetypes.ts";
import type { DocumentOptions, Source } from "./source.ts";
import { splice } from "./splice.ts";
import type { ParsedRegion } from "./trees/parsed_region.ts";

let analyses: typeof import("./analysis.ts") | undefined;

/** A buffer's mirror. Its scanner and its trees are loaded when they are first needed. */
export class Document implements Source {
  readonly #lines: string[];
  readonly #hasContexts: boolean;
  #characters: number;
  #analysis: Analysis | undefined;

  /** Takes `lines` over: the caller must not change them afterwards. */
  constructor(lines: string[], readonly options: DocumentOptions) {
    this.#lines = lines;
    this.#characters = lengthOf(lines, 0, lines.length);
    this.#hasContexts = needsScan(options);
  }

  get lines(): readonly string[] {
    return this.#lines;
  }

  get characters(): number {
    return this.#characters;
  }

  /** How much text the syntax trees cover. */
  get treeCharacters(): number {
    return this.#analysis?.forest.characters ?? 0;
  }

  /** What `workAhead` would do next, if anything. */
  get behind(): "scan" | "parse" | undefined {
    if (this.#analysis) return this.#analysis.behind;
    return this.#hasContexts ? "scan" : undefined;
  }

  /** Replaces whole lines, from `first` up to `end`. */
  replace(first: number, end: number, lines: string[]): void {
    end = Math.min(end, this.#lines.length);
    first = Math.min(first, end);
    this.#characters += lengthOf(lines, 0, lines.length) - lengthOf(this.#lines, first, end);
    splice(this.#lines, first, end, lines);
    this.#analysis?.edited(first, end, lines.length);
  }

  /**
   * The context of the range from `position` to `lastRow`; synchronous unless something has to load.
   * For a new line above `position` (gcO), pass `position.row - 1` as `lastRow`: the range is empty.
   */
  contextAt(position: Position, lastRow: number): Context | Promise<Context> {
    if (!this.#hasContexts) return { language: this.options.filetype, embedded: false, firstRow: 0 };
    return this.#analyse((analysis) => analysis.contextAt(position, lastRow));
  }

  /** The context of a new line below a row (gco), which is inside a heredoc that the row opens. */
  contextBelow(row: number): Context | Promise<Context> {
    return this.contextAt({ row, column: (this.#lines[row]?.length ?? 0) + 1 }, row);
  }

  /** The rows of the innermost region around a position, without the lines that open and close it; or all rows. */
  async regionRowsAt(position: Position): Promise<Rows> {
    const rows = this.#hasContexts ? await this.#analyse((analysis) => analysis.rowsAt(position)) : undefined;
    return rows ?? { first: 0, last: this.#lines.length - 1 };
  }

  /** Whether the scan finds a position inside a string, a comment or a region that has no language. */
  async isInText(position: Position): Promise<boolean> {
    return this.#hasContexts && await this.#analyse((analysis) => analysis.isInText(position));
  }

  /** The tree of the region around a position, until the next edit. Nothing where there is no grammar. */
  async parsedAt(position: Position): Promise<ParsedRegion | undefined> {
    return await this.#analyse((analysis) => analysis.regionAt(position));
  }

  /** Finds comments of the language at `position` in its tree, until the next edit. Nothing if that has errors. */
  async commentFinder(position: Position): Promise<CommentFinder | undefined> {
    return (await this.parsedAt(position))?.commentFinder(position);
  }

  /** The types of the nodes around a position, innermost first. */
  async nodesAt(position: Position): Promise<string[]> {
    return (await this.#analyse((analysis) => analysis.regionAt(position, { exact: true })))?.nodesAt(position) ?? [];
  }

  /** Scans or parses for a slice of time. */
  async workAhead(milliseconds: number): Promise<void> {
    await this.#analyse((analysis) => analysis.workAhead(milliseconds));
  }

  /** Frees the trees. The mirror stays usable, and parses again when asked. */
  dispose(): void {
    this.#analysis?.dropTrees();
  }

  #analyse<T>(work: (analysis: Analysis) => T | Promise<T>): T | Promise<T> {
    if (analyses) return work(this.#analysis ??= new analyses.Analysis(this));
    return import("./analysis.ts").then((module) => {
      analyses = module;
      return this.#analyse(work);
    });
  }
}

function lengthOf(lines: readonly string[], first: number, end: number): number {
  let sum = end - first;
  for (let row = first; row < end; row++) sum += lines[row]?.length ?? 0;
  return sum;
}
