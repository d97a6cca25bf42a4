// What the editor knows of files, summed up for the folders above them.
import { lineage } from "../paths.ts";

export interface Marks {
  /** How many there are of each severity. */
  readonly diagnostics: readonly number[];
  /** Vim's marks, as their letters. */
  readonly letters: string;
  readonly quickfix: number;
  readonly isUnsaved: boolean;
}

function sum(one: Marks, other: Marks): Marks {
  const length = Math.max(one.diagnostics.length, other.diagnostics.length);
  return {
    diagnostics: Array.from({ length }, (_, index) => (one.diagnostics[index] ?? 0) + (other.diagnostics[index] ?? 0)),
    letters: one.letters + other.letters,
    quickfix: one.quickfix + other.quickfix,
    isUnsaved: one.isUnsaved || other.isUnsaved,
  };
}

export function rolledUp(files: Iterable<readonly [path: string, marks: Marks]>): Map<string, Marks> {
  const all = new Map<string, Marks>();
  for (const [file, marks] of files) {
    for (const path of lineage(file)) {
      const others = all.get(path);
      all.set(path, others ? sum(others, marks) : marks);
    }
  }
  return all;
}

/** The marks of every source together. */
export function marksAt(sources: ReadonlyMap<string, ReadonlyMap<string, Marks>>, path: string): Marks | undefined {
  const found = [...sources.values()].flatMap((source) => source.get(path) ?? []);
  return found.length > 0 ? found.reduce(sum) : undefined;
}
