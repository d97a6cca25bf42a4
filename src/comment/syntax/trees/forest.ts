import { LIMITS } from "../limits.ts";
import type { GrammarReader } from "./grammars.ts";
import type { GrammarEntry } from "./manifest.ts";
import type { ParseCache } from "./parse_cache.ts";

/** One buffer's trees: its own, and for each other grammar that of the region last asked about. */
export class Forest {
  readonly #caches = new Map<GrammarEntry, ParseCache>();
  /** Grammars that failed, or were too slow: they are not waited for again. */
  readonly #abandoned = new Set<GrammarEntry>();
  /** Counts the clearings, so that a load which outlives one plants nothing. */
  #generation = 0;

  constructor(
    readonly warn: (message: string) => void,
    readonly options: { read?: GrammarReader; untimed?: boolean } = {},
  ) {}

  get characters(): number {
    let sum = 0;
    for (const cache of this.#caches.values()) sum += cache.characters;
    return sum;
  }

  has(entry: GrammarEntry): boolean {
    return this.#caches.has(entry);
  }

  isAbandoned(entry: GrammarEntry): boolean {
    return this.#abandoned.has(entry);
  }

  /** Loads the parser and the grammar, unless that was done or has failed. */
  async plant(entry: GrammarEntry): Promise<void> {
    if (this.has(entry) || this.isAbandoned(entry)) return;
    const generation = this.#generation;
    try {
      const { loadGrammar, ParseCache } = await import("./parse_cache.ts");
      const grammar = await loadGrammar(entry, this.options.read);
      if (generation === this.#generation && !this.has(entry)) this.#caches.set(entry, new ParseCache(grammar));
    } catch (error) {
      this.#fail(entry, error);
    }
  }

  /** Runs `work` on a planted tree. A trap in the grammar costs the tree and the answer, and nothing else. */
  use<T>(entry: GrammarEntry, work: (cache: ParseCache) => T): T | undefined {
    const cache = this.#caches.get(entry);
    try {
      return cache && work(cache);
    } catch (error) {
      this.#fail(entry, error);
      return undefined;
    }
  }

  /** Brings a tree up to date while a request waits. */
  parse(entry: GrammarEntry, lines: readonly string[], options: { exact: boolean }): boolean {
    const done = this.use(entry, (cache) => {
      const deadline = this.options.untimed ? Infinity : performance.now() + LIMITS.parseMilliseconds;
      cache.update(lines);
      return options.exact ? cache.parseWithoutHistory(deadline) : cache.parse(deadline);
    });
    if (done === false) this.giveUp(entry, `took over ${LIMITS.parseMilliseconds} ms to parse`);
    return done === true;
  }

  giveUp(entry: GrammarEntry, reason: string): void {
    this.#abandon(entry);
    this.warn(`this buffer ${reason}; going on without its syntax tree`);
  }

  clear(): void {
    this.#generation++;
    for (const entry of this.#caches.keys()) this.#fell(entry);
  }

  #fail(entry: GrammarEntry, error: unknown): void {
    this.#abandon(entry);
    const [cause] = (error instanceof Error ? error.message : String(error)).split("\n");
    this.warn(`the ${entry.name} grammar failed (${cause}); going on without it, and :Sotto! deps installs it again`);
  }

  #abandon(entry: GrammarEntry): void {
    this.#abandoned.add(entry);
    this.#fell(entry);
  }

  #fell(entry: GrammarEntry): void {
    const cache = this.#caches.get(entry);
    this.#caches.delete(entry);
    try {
      cache?.dispose();
    } catch {
      // Freeing calls the grammar's own code, which traps again if it has before.
    }
  }
}
