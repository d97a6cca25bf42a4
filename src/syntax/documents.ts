import { Document, type DocumentOptions } from "./document.ts";
import { LIMITS } from "./limits.ts";

/** What all documents together may hold. The one last used is always kept. */
export interface Budget {
  readonly documents: number;
  readonly characters: number;
  readonly treeCharacters: number;
}

const BUDGET: Budget = { documents: 100, characters: 2 * LIMITS.characters, treeCharacters: LIMITS.treeCharacters };
/** In milliseconds: the silence that starts work ahead, and the length of one slice of it. */
const QUIET = 5;
const SLICE = 1;

/** The daemon's mirrors, by buffer number. */
export class Documents {
  /** From the least recently used to the most. */
  readonly #open = new Map<number, Document>();
  readonly #behind = new Set<number>();
  readonly #budget: Budget;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #working = false;
  #disturbed = false;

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
    this.#disturbed = true;
    if (document && this.#open.delete(id)) this.#open.set(id, document);
    return document;
  }

  close(id: number): void {
    this.#open.get(id)?.dispose();
    this.#open.delete(id);
    this.#behind.delete(id);
    if (this.#behind.size > 0) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  /** Catches up with a document's edits once requests pause. */
  parseAhead(id: number): void {
    if (!this.#open.get(id)?.behind) return;
    this.#behind.add(id);
    if (this.resting) this.#wait(QUIET);
  }

  #wait(milliseconds: number): void {
    this.#disturbed = false;
    this.#timer = setTimeout(() => this.#work(), milliseconds);
  }

  async #work(): Promise<void> {
    if (this.#disturbed) return this.#wait(QUIET);
    this.#timer = undefined;
    const [id] = this.#behind;
    if (id === undefined) return;
    const document = this.#open.get(id);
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
    if (this.#behind.size > 0) this.#wait(this.#disturbed ? QUIET : 0);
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
