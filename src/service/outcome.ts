import type { Plan } from "../comment/operation.ts";
import type { Changes, Position } from "../comment/text.ts";

/** Changes, with the text that they address. `lines[0]` is the row `offset`. */
export interface Step {
  readonly changes: Changes;
  readonly lines: readonly string[];
  readonly offset: number;
}

export interface Outcome {
  readonly action: Plan["action"];
  /** To be applied in order. */
  readonly steps: readonly [Step, ...Step[]];
  readonly cursor: Position;
  /** A comment was opened for typing, at the cursor. */
  readonly opened: boolean;
  readonly mayIndent: boolean;
}
