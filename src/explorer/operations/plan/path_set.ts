import { ancestorsOf, lineage } from "../../paths.ts";

/** A parent before what it holds. */
export function byDepth(a: string, b: string): number {
  return ancestorsOf(a).length - ancestorsOf(b).length;
}

/** A set of paths that can tell whether another is one of them, or lies above or below one. */
export class PathSet {
  readonly #paths = new Set<string>();
  readonly #withParents = new Set<string>();

  constructor(paths: Iterable<string> = []) {
    for (const path of paths) this.add(path);
  }

  add(path: string): void {
    this.#paths.add(path);
    for (const above of lineage(path)) {
      if (this.#withParents.has(above)) break;
      this.#withParents.add(above);
    }
  }

  touches(path: string): boolean {
    return this.#withParents.has(path) || lineage(path).some((above) => this.#paths.has(above));
  }

  /** The highest of the paths that lies above this one. */
  outermostAbove(path: string): string | undefined {
    return ancestorsOf(path).findLast((above) => this.#paths.has(above));
  }
}

/** Cuts a list into runs of items that touch nothing in common, on a disk that ignores case too. */
export function* waves<Item>(items: readonly Item[], pathsOf: (item: Item) => string[]): Generator<Item[]> {
  let wave: Item[] = [];
  let touched = new PathSet();
  for (const item of items) {
    const paths = pathsOf(item).map((path) => path.normalize().toLowerCase());
    if (paths.some((path) => touched.touches(path))) {
      yield wave;
      wave = [];
      touched = new PathSet();
    }
    wave.push(item);
    for (const path of paths) touched.add(path);
  }
  yield wave;
}
