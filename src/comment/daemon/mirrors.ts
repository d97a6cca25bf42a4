import type { Fields } from "../../rpc/fields.ts";
import { applyChanges, extentOf } from "../engine/changes.ts";
import type { Changes } from "../engine/text.ts";
import { Document, Documents, type OwnRegions } from "../syntax/mod.ts";

/** Keeps the daemon's copies of buffers in step with the editor's. */
export class Mirrors {
  readonly documents = new Documents();
  readonly #states = new Map<number, { tick: number; filetype: string; name: string }>();
  #regions: OwnRegions | undefined;

  /** `notify` is told, with the buffer's number, when the syntax of one is given up on. */
  constructor(private readonly notify: (buffer: number, message: string) => void) {}

  /**
   * The document that a sync brings up to date. A sync is the whole text; or, with `base`, what changed since that
   * `changedtick`; or, with `offset`, some lines of a buffer too large to mirror. Nothing, if the mirror is stale.
   */
  sync(sync: Fields): Document | undefined {
    const [buffer, tick] = [sync.count("buffer"), sync.count("tick")];
    const lines = sync.has("text") ? sync.string("text").split("\n") : [];
    const state = this.#states.get(buffer);
    const document = this.documents.get(buffer);
    if (sync.has("base")) {
      if (!document || state?.tick !== sync.count("base")) return this.close(buffer);
      if (sync.has("first")) {
        const [first, end] = [sync.count("first"), sync.count("end")];
        if (first > end || end > document.lines.length) return this.close(buffer);
        document.replace(first, end, lines);
      }
      state.tick = tick;
      return document.lines.length === sync.count("count") ? document : this.close(buffer);
    }

    const [filetype, name] = [sync.string("filetype"), sync.string("name")];
    // A fragment would be misread as a whole file, so it gets no syntax.
    if (sync.has("offset")) return new Document(lines, { filetype: "", name });
    this.#states.set(buffer, { tick, filetype, name });
    if (document && state?.filetype === filetype && state.name === name) return rewrite(document, lines);
    const notify = (message: string) => this.notify(buffer, message);
    return this.documents.open(buffer, lines, { filetype, name, regions: this.#regions, notify });
  }

  /** What was scanned with other regions is of no use, so each buffer is sent anew. */
  useRegions(regions: OwnRegions | undefined): void {
    if (regions === this.#regions) return;
    this.#regions = regions;
    for (const buffer of this.#states.keys()) this.close(buffer);
  }

  /** Makes in a mirror the changes that the shim has written, which spares it sending many lines back. */
  confirm(buffer: number, tick: number, steps: readonly Changes[]): void {
    const [document, state] = [this.documents.get(buffer), this.#states.get(buffer)];
    if (!document || !state) return;
    for (const changes of steps) {
      const { first, last } = extentOf(changes);
      if (first === Infinity) continue;
      const changed = applyChanges(document.lines.slice(first, last + 1), changes, first);
      // V8 would otherwise piece each line together when the next request first reads it.
      document.replace(first, last + 1, changed.length > 0 ? changed.join("\n").split("\n") : []);
    }
    state.tick = tick;
  }

  close(buffer: number): undefined {
    this.documents.close(buffer);
    this.#states.delete(buffer);
  }
}

/** Replaces only the lines that differ, so that writing or reloading a file keeps its tree. */
function rewrite(document: Document, lines: string[]): Document {
  const old = document.lines;
  const shorter = Math.min(old.length, lines.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === lines[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === lines.at(-1 - tail)) tail++;
  if (head + tail < Math.max(old.length, lines.length)) {
    document.replace(head, old.length - tail, lines.slice(head, lines.length - tail));
  }
  return document;
}
