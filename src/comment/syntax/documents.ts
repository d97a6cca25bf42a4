import { Document } from "./document.ts";
import { LIMITS } from "./limits.ts";
import type { DocumentOptions } from "./source.ts";

/** What all documents together may hold. The one last used is always kept. */
export interface Budget {
  readonly documents: number;
  readonly characters: number;
  readonly treeCharacters: number;
}

const BUDGET: Budget = { documents: 100, characters: 2 * LIMITS.characters, treeCharacters: LIMITS.treeCharacters };
/** Milliseconds without a request before each kind of work. Few requests need a tree, so parsing waits for a real pause. */
const QUIET = { scan: 5, parse: 250 };
const SLICE = 1;

/** The daemon's mirrors, by buffer number. */
export class Documents {
  /** From the least recently used to the most. */
  readonly #open = new Map<number, Document>();
  readonly #behind = new Set<number>();
  readonly #budget: Budget;
  #timer: AbortSignal | undefined;
  #working = false;
  #due = 0;
  #lastRequest = 0;

  constructor(budget: Partial<Budget> = {}) {
    this.#budget = { ...BUDGET, ...budget };
  }

  /** Whether no work ahead is left, and so no timer. */
  get resting(): boolean {
    return this.#timer === undefined && !this.#working;
  }

  open(id: number, lines: string[], options: DocumentOptions): Document {
    this.close(id);
    const document = new Document(lines, options);
    this.#open.set(id, document);
    this.#trim();
    return document;
  }

  get(id: number): Document | undefined {
    const document = this.#open.get(id);
    this.#lastRequest = performance.now();
    if (document && this.#open.delete(id)) this.#open.set(id, document);
    return document;
  }

  close(id: number): void {
    this.#open.get(id)?.dispose();
    this.#open.delete(id);
    this.#behind.delete(id);
    if (this.#behind.size === 0) this.#timer = undefined;
  }

  /** Catches up with a document's edits once requests pause. */
  parseAhead(id: number): void {
    const document = this.#open.get(id);
    if (!document?.behind) return document?.treeCharacters ? this.#trim() : undefined;
    this.#behind.add(id);
    this.#lastRequest = performance.now();
    if (this.#working || (this.#timer !== undefined && this.#due <= this.#lastRequest + QUIET.scan)) return;
    this.#wait(QUIET.scan);
  }

  #wait(milliseconds: number): void {
    this.#due = performance.now() + milliseconds;
    // `setTimeout` would load Deno's Node layer: 4 MB, and 20 ms during which no request is served.
    const timer = this.#timer = AbortSignal.timeout(milliseconds);
    timer.onabort = () => this.#timer === timer && this.#work();
  }

  async #work(): Promise<void> {
    this.#timer = undefined;
    const ids = [...this.#behind];
    const id = ids.find((id) => this.#open.get(id)?.behind === "scan") ?? ids[0];
    if (id === undefined) return;
    const document = this.#open.get(id);
    const early = this.#lastRequest + QUIET[document?.behind ?? "scan"] - performance.now();
    if (early > 0) return this.#wait(Math.ceil(early));
    this.#working = true;
    try {
      await document?.workAhead(SLICE);
      if (!this.#open.get(id)?.behind) this.#behind.delete(id);
    } catch (error) {
      // Nobody waits for this work. A request that meets the same fault reports it.
      console.error(error);
      this.#behind.delete(id);
    }
    this.#working = false;
    if (this.#behind.size > 0) this.#wait(0);
    else this.#trim();
  }

  /** Drops the trees, and then the mirrors, that the more recently used leave no room for. */
  #trim(): void {
    let [documents, characters, treeCharacters] = [0, 0, 0];
    for (const [id, document] of [...this.#open].reverse()) {
      characters += document.characters;
      treeCharacters += document.treeCharacters;
      if (++documents === 1) continue;
      if (documents > this.#budget.documents || characters > this.#budget.characters) this.close(id);
      else if (treeCharacters > this.#budget.treeCharacters && document.treeCharacters > 0) document.dispose();
    }
  }
}
