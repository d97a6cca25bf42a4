// What a step needs while it is taken.
import type { Fingerprint } from "../plan/fingerprint.ts";
import type { Obstacle } from "../plan/obstacle.ts";
import type { Step } from "../plan/step.ts";
import type { Progress } from "./progress.ts";
import type { Mount } from "./trash/mounts.ts";

/** What Deno cannot find out or do by itself. */
export interface System {
  /** The path of the system's `cp`. */
  readonly cp?: string;
  /** Absent on a system that has no such table. */
  mounts(): Promise<readonly Mount[] | undefined>;
  /** Whether a move to another disk may go on, though it loses something besides content. */
  mayLose(loss: Obstacle): Promise<boolean>;
}

export const BARE_SYSTEM: System = { mounts: () => Promise.resolve(undefined), mayLose: () => Promise.resolve(true) };

/** What a step says before each act, so that another process can tell how far it came. */
export type Note =
  /** A step may begin more than once, and then the last counts. */
  | { readonly kind: "begun"; readonly inverse?: Step }
  /** A hidden name for something that holds nothing of its own. */
  | { readonly kind: "draft"; readonly path: string }
  | { readonly kind: "naming"; readonly path: string; readonly to: string; readonly file: Fingerprint }
  /** An original that goes from its name to this path, to be removed now that it has a copy. */
  | { readonly kind: "leaving"; readonly path: string; readonly from: string; readonly copy: string }
  | { readonly kind: "taken"; readonly inverse?: Step }
  /** The step was not taken, and nothing of it is left. Later steps may give its names other meanings. */
  | { readonly kind: "dropped" };

export interface Work {
  readonly progress: Progress;
  readonly system: System;
  note(note: Note): void;
}
