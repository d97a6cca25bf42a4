import type { CommentFinder, Position } from "../comment/text.ts";
import type { Context } from "./context.ts";

export interface DocumentOptions {
  readonly filetype: string;
  readonly name: string;
  readonly notify?: (message: string) => void;
}

/** A buffer's mirror, with its parse cache. */
export class Document {
  #lines: string[];

  constructor(lines: string[], readonly options: DocumentOptions) {
    this.#lines = lines;
  }

  get lines(): readonly string[] {
    return this.#lines;
  }

  replace(first: number, end: number, lines: string[]): void {
    if (lines.length === end - first) lines.forEach((line, index) => this.#lines[first + index] = line);
    else this.#lines = this.#lines.slice(0, first).concat(lines, this.#lines.slice(end));
  }

  /** For a new line above `position` (gcO), pass `position.row - 1` as `lastRow`: the range is empty. */
  contextAt(_position: Position, _lastRow: number): Context | Promise<Context> {
    return { language: this.options.filetype, embedded: false, firstRow: 0 };
  }

  commentFinder(_position: Position): Promise<CommentFinder | undefined> {
    return Promise.resolve(undefined);
  }

  nodesAt(_position: Position): Promise<string[]> {
    return Promise.resolve([]);
  }

  dispose(): void {}
}
