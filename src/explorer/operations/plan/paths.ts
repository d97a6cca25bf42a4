// Paths here are absolute and normal, with no trailing slash: with one, Deno would act on a link's target.
import { relative } from "node:path";
import { printable } from "../../details/printable.ts";
import { ancestorsOf, isWithin } from "../../paths.ts";

/** A path, then each folder above it. */
export function lineage(path: string): string[] {
  return [path, ...ancestorsOf(path)];
}

/** A parent before what it holds. */
export function byDepth(a: string, b: string): number {
  return a.split("/").length - b.split("/").length;
}

/** A set of paths that can tell whether another is one of them, or lies above or below one. */
export class Territory {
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
  let touched = new Territory();
  for (const item of items) {
    const paths = pathsOf(item).map((path) => path.normalize().toLowerCase());
    if (paths.some((path) => touched.touches(path))) {
      yield wave;
      wave = [];
      touched = new Territory();
    }
    wave.push(item);
    for (const path of paths) touched.add(path);
  }
  yield wave;
}

/** How a message names a path: from the root if it lies there, and on one line. */
export function shown(path: string, root: string): string {
  const short = isWithin(path, root) && path !== root ? relative(root, path) : path;
  return printable(short);
}
