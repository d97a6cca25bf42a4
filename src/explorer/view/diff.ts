// The least changes from one layout to the next. Both are in the order of their keys, so one pass finds them.
import type { DirEntry } from "../listing/dir_entry.ts";
import type { Branch, Fork } from "./layout.ts";

/** Entries of one branch that stand on consecutive rows. */
export interface Run {
  readonly branch: Branch;
  readonly from: number;
  to: number;
}

/** Rows to replace. `row` counts from 0, in the buffer as the splices before this one leave it. */
export interface Splice {
  readonly row: number;
  removed: number;
  readonly added: Run[];
}

/** Past this many, writing every row again is less work for the editor. */
const MOST_SPLICES = 2000;

export function forkOf(branch: Branch, entry: DirEntry): Fork | undefined {
  return entry.kind === "folder" ? branch.forks.get(entry.name) : undefined;
}

function looksSame(one: Fork | undefined, other: Fork | undefined, name: string): boolean {
  return (one?.name ?? name) === (other?.name ?? name) &&
    !one?.branch === !other?.branch &&
    one?.isBarred === other?.isBarred;
}

/** Is asked with indexes that never fall. */
class ForkFinder {
  #next = 0;

  constructor(private readonly branch: Branch) {}

  /** How many entries from an index on have no fork. */
  plainFrom(index: number): number {
    const { forkIndexes, entries } = this.branch;
    while ((forkIndexes[this.#next] ?? Infinity) < index) this.#next++;
    return (forkIndexes[this.#next] ?? entries.length) - index;
  }
}

class Differ {
  readonly splices: Splice[] = [];
  #row = 0;
  #open: Splice | undefined;

  compare(before: Branch, after: Branch): void {
    let oldIndex = 0;
    let index = 0;
    const oldForks = new ForkFinder(before);
    const forks = new ForkFinder(after);
    while (true) {
      // Nearly every entry is the same as before, and passing those must cost next to nothing.
      const plain = Math.min(oldForks.plainFrom(oldIndex), forks.plainFrom(index));
      let same = before.entries === after.entries && oldIndex === index ? plain : 0;
      while (same < plain && before.entries[oldIndex + same] === after.entries[index + same]) same++;
      this.#keep(same);
      oldIndex += same;
      index += same;

      const old = before.entries[oldIndex];
      const entry = after.entries[index];
      if (old && entry && (old === entry || old.key === entry.key)) {
        const oldFork = forkOf(before, old);
        const fork = forkOf(after, entry);
        if (old.kind === entry.kind && looksSame(oldFork, fork, entry.name)) {
          this.#keep(1);
          if (oldFork?.branch && fork?.branch) this.compare(oldFork.branch, fork.branch);
        } else {
          this.#removeEntry(before, old);
          this.add(after, index, index + 1);
        }
        oldIndex++;
        index++;
      } else if (old && (!entry || old.key < entry.key)) {
        this.#removeEntry(before, old);
        oldIndex++;
      } else if (entry) {
        this.add(after, index, index + 1);
        index++;
      } else return;
    }
  }

  remove(rows: number): void {
    this.#splice().removed += rows;
  }

  /** Adds entries with all that is open below them. */
  add(branch: Branch, from = 0, to = branch.entries.length): void {
    let start = from;
    for (let index = from; index < to && branch.forks.size > 0; index++) {
      const entry = branch.entries[index];
      const below = entry && forkOf(branch, entry)?.branch;
      if (!below) continue;
      this.#addRun({ branch, from: start, to: index + 1 });
      this.add(below);
      start = index + 1;
    }
    if (start < to) this.#addRun({ branch, from: start, to });
  }

  #addRun(run: Run): void {
    const { added } = this.#splice();
    const last = added.at(-1);
    if (last?.branch === run.branch && last.to === run.from) last.to = run.to;
    else added.push(run);
    this.#row += run.to - run.from;
  }

  #removeEntry(branch: Branch, entry: DirEntry): void {
    this.remove(1 + (forkOf(branch, entry)?.branch?.rows ?? 0));
  }

  #keep(rows: number): void {
    if (rows > 0) this.#open = undefined;
    this.#row += rows;
  }

  #splice(): Splice {
    if (!this.#open) {
      this.#open = { row: this.#row, removed: 0, added: [] };
      this.splices.push(this.#open);
    }
    return this.#open;
  }
}

/** Replaces so many rows, whatever they hold. */
export function rewrite(rows: number, after: Branch): Splice[] {
  const differ = new Differ();
  differ.remove(rows);
  differ.add(after);
  return differ.splices;
}

export function diff(before: Branch, after: Branch): Splice[] {
  const differ = new Differ();
  differ.compare(before, after);
  return differ.splices.length > MOST_SPLICES ? rewrite(before.rows, after) : differ.splices;
}
