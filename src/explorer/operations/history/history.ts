import type { Outcome } from "../disk/carry_out.ts";
import { Changes } from "../plan/changes.ts";
import { type Fingerprint, isSameFile } from "../plan/fingerprint.ts";
import { changesOf, inverseOf, type Step } from "../plan/step.ts";
import type { Edits } from "../servers/edits.ts";

const DEEPEST = 1000;
const DIRECTIONS = ["undo", "redo"] as const;

export type Direction = typeof DIRECTIONS[number];

/** The way back from an operation, or forward again from its undoing. */
export interface Reversal {
  /** That of the operation which it reverses. */
  readonly id: string;
  /** Names the operation: "the rename of a.txt". */
  readonly title: string;
  /** When the operation ended. */
  readonly time: number;
  /** Empty for a final delete, from which there is no way back. */
  readonly steps: readonly Step[];
  readonly edits?: Edits;
  /** The person has been told that some of it is past saving, so the next try passes over that. */
  warned?: boolean;
  /** The name whose being taken refused the last try. */
  takenName?: string;
}

/** Where a history outlives its process. */
export interface Store {
  load(direction: Direction): Reversal[];
  save(direction: Direction, reversal: Reversal): void;
  remove(direction: Direction, id: string): void;
}

interface Details {
  readonly id?: string;
  readonly edits?: Edits;
}

/** The operations that can be undone and redone. Hearing twice of one operation, as after a kill, changes nothing. */
export class History {
  readonly #stacks: Record<Direction, Reversal[]> = { undo: [], redo: [] };
  #lastTime = 0;
  /** Whether an operation has made obsolete what earlier editors could have redone. */
  hasRecorded: boolean;

  constructor(private readonly store?: Store) {
    for (const direction of DIRECTIONS) {
      this.#stacks[direction] = store?.load(direction).sort((a, b) => a.time - b.time) ?? [];
    }
    this.hasRecorded = this.#stacks.undo.length > 0;
  }

  /**
   * An operation that frees the name for which an undo or a redo was refused must not stand in its way. It goes to the
   * far end of the history instead, and the direction that is open again is given.
   */
  record(title: string, outcome: Outcome, details: Details = {}): Direction | undefined {
    if (outcome.taken.length === 0 && !outcome.isPartlyDeleted) return undefined;
    const changes = new Changes(changesOf(outcome.taken.map(({ step }) => step)));
    const freed = DIRECTIONS.find((direction) => changes.departure(this.next(direction)?.takenName ?? ""));
    if (freed) {
      const time = (this.#stacks.undo[0]?.time ?? Date.now()) - 1;
      const reversal = {
        id: details.id ?? `${time}`,
        title,
        time,
        steps: inverseOf(outcome.taken),
        edits: details.edits,
      };
      this.#stacks.undo.unshift(reversal);
      this.store?.save("undo", reversal);
      delete this.next(freed)?.takenName;
      return freed;
    }
    this.hasRecorded = true;
    this.#pushInverse("undo", title, outcome, details);
    for (const { id } of this.#stacks.redo) this.forget("redo", id);
    for (const { id } of this.#stacks.undo.slice(0, -DEEPEST)) this.forget("undo", id);
  }

  next(direction: Direction): Reversal | undefined {
    return this.#stacks[direction].at(-1);
  }

  /** Makes a reversal the next, or replaces the one that has its id. */
  put(direction: Direction, reversal: Reversal): void {
    const stack = this.#stacks[direction];
    const index = stack.findIndex(({ id }) => id === reversal.id);
    stack[index < 0 ? stack.length : index] = reversal;
    this.store?.save(direction, reversal);
  }

  forget(direction: Direction, id: string): void {
    this.#stacks[direction] = this.#stacks[direction].filter((reversal) => reversal.id !== id);
    this.store?.remove(direction, id);
  }

  /** Records what became of a reversal's steps, by default the next one's. Those that are left stay in its place. */
  travelled(direction: Direction, outcome: Outcome, details: Details & { readonly from?: string } = {}): void {
    const from = details.from ?? this.next(direction)?.id;
    const reversal = this.#stacks[direction].find(({ id }) => id === from);
    if (!reversal || (outcome.taken.length === 0 && !outcome.isPartlyDeleted)) return;
    this.#pushInverse(direction === "undo" ? "redo" : "undo", reversal.title, outcome, details);
    if (outcome.left.length > 0) this.put(direction, { ...reversal, steps: outcome.left });
    else this.forget(direction, reversal.id);
  }

  /** Neovim saves a file by making a new one, which the steps must not take for a stranger. */
  saved(before: Fingerprint, after: Fingerprint): void {
    const isSaved = ({ file, isFolder }: Step) => file !== undefined && !isFolder && isSameFile(file, before);
    for (const direction of DIRECTIONS) {
      for (const reversal of this.#stacks[direction].filter(({ steps }) => steps.some(isSaved))) {
        const steps = reversal.steps.map((step) => isSaved(step) ? { ...step, file: after } : step);
        this.put(direction, { ...reversal, steps });
      }
    }
  }

  #pushInverse(direction: Direction, title: string, { taken }: Outcome, { id, edits }: Details): void {
    const time = this.#lastTime = Math.max(Date.now(), this.#lastTime + 1);
    this.put(direction, { id: id ?? `${time}`, title, time, steps: inverseOf(taken), edits });
  }
}
