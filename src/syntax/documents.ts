import { Document, type DocumentOptions } from "./document.ts";

/** The daemon's mirrors, by buffer number. */
export class Documents {
  readonly #open = new Map<number, Document>();

  open(id: number, lines: string[], options: DocumentOptions): Document {
    this.close(id);
    const document = new Document(lines, options);
    this.#open.set(id, document);
    return document;
  }

  get(id: number): Document | undefined {
    return this.#open.get(id);
  }

  close(id: number): void {
    this.#open.get(id)?.dispose();
    this.#open.delete(id);
  }

  parseAhead(_id: number): void {}
}
