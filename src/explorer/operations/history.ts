import type { Outcome } from "./disk/carry_out.ts";
import { inverseOf, type Step } from "./plan/step.ts";

const DEEPEST = 1000;

export type Direction = "undo" | "redo";

/** The way back from an operation, or forward again from its undoing. */
export interface Memory {
  /** Names the operation: "the rename of a.txt". */
  readonly title: string;
  /** Empty for a delete, from which there is no way back. */
  readonly steps: readonly Step[];
  /** The person has been told that some of it is past saving, so the next try passes over that. */
  warned?: boolean;
}

/** The operations that can be undone and redone. */
export class History {
  readonly #stacks: Record<Direction, Memory[]> = { undo: [], redo: [] };

  record(title: string, { taken }: Outcome): void {
    if (taken.length === 0) return;
    this.#stacks.redo = [];
    this.#stacks.undo.push({ title, steps: inverseOf(taken) });
    if (this.#stacks.undo.length > DEEPEST) this.#stacks.undo.shift();
  }

  next(direction: Direction): Memory | undefined {
    return this.#stacks[direction].at(-1);
  }

  forget(direction: Direction): void {
    this.#stacks[direction].pop();
  }

  /** Records what became of the next memory's steps. Those that are left stay next in line. */
  travelled(direction: Direction, { taken, left }: Outcome): void {
    const memory = taken.length > 0 ? this.#stacks[direction].pop() : undefined;
    if (!memory) return;
    if (left.length > 0) this.#stacks[direction].push({ title: memory.title, steps: left });
    this.#stacks[direction === "undo" ? "redo" : "undo"].push({ title: memory.title, steps: inverseOf(taken) });
  }
}
