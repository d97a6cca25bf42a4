import { isSameFile } from "../plan/fingerprint.ts";
import type { Obstacle } from "../plan/obstacle.ts";
import { PathSet, waves } from "../plan/path_set.ts";
import { isFinal, isParked, pathsOf, type Step, type Taken } from "../plan/step.ts";
import { asObstacle } from "./errors.ts";
import { inLanes } from "./lanes.ts";
import { fingerprintOf } from "./metadata.ts";
import { Progress } from "./progress.ts";
import { take } from "./take.ts";
import { BARE_SYSTEM, type Note, type System } from "./work.ts";

/** What became of a plan. */
export interface Outcome {
  /** In the plan's order, as `left` is. */
  readonly taken: readonly Taken[];
  /** The steps that failed or were never tried. */
  readonly left: readonly Step[];
  readonly failure?: Obstacle;
  readonly remarks: readonly Obstacle[];
  /** A final delete among those that are left had begun on its folder. */
  readonly isPartlyDeleted?: boolean;
}

/** A note about the step at some index of a plan, or about taking that step back. */
export interface Line {
  readonly index: number;
  readonly isBack?: boolean;
  readonly note: Note;
}

export interface Setting {
  readonly system?: System;
  /** Must have written the line when it returns. */
  readonly write?: (line: Line) => void;
}

/** The steps taken so far. The last of them are unsettled while they are only a means to steps yet to come. */
export class Ledger {
  readonly remarks: Obstacle[] = [];
  isPartlyDeleted = false;
  #taken: Taken[] = [];
  readonly #indexes: ReadonlyMap<Step, number>;
  readonly #parked = new Set<string>();
  #settled = 0;

  constructor(
    private readonly plan: readonly Step[],
    private readonly report: (steps: readonly Step[]) => void,
    private readonly setting: Setting,
  ) {
    this.#indexes = new Map(plan.map((step, index) => [step, index]));
  }

  async take(step: Step, progress: Progress): Promise<void> {
    const work = { progress, system: this.setting.system ?? BARE_SYSTEM, note: this.#noter(step) };
    const { inverse, remark } = await take(step, work).catch((error) => {
      this.isPartlyDeleted ||= isFinal(step) && Boolean(step.isFolder);
      throw progress.isStop(error) ? error : asObstacle(error, step.path);
    });
    progress.done++;
    if (remark) this.remarks.push(remark);
    this.add({ step, inverse });
  }

  add(taken: Taken): void {
    const { step } = taken;
    this.#taken.push(taken);
    this.#parked.delete(step.path);
    if (step.action === "move" && isParked(step.to)) this.#parked.add(step.to);
    if (this.#parked.size === 0 && step.action !== "scaffold") this.#settle();
  }

  /** Unless the plan is complete, takes back the unsettled steps, so that nothing stays parked. */
  async close(failure?: Obstacle): Promise<Outcome> {
    if (this.#taken.length < this.plan.length) await this.#unwind();
    this.#settle();
    // Parallel steps end in any order, which must not decide where the cursor goes.
    this.#taken.sort((a, b) => this.#indexOf(a.step) - this.#indexOf(b.step));
    const done = new Set(this.#taken.map(({ step }) => step));
    const { remarks, isPartlyDeleted } = this;
    return { taken: this.#taken, left: this.plan.filter((step) => !done.has(step)), failure, remarks, isPartlyDeleted };
  }

  #settle(): void {
    this.report(this.#taken.slice(this.#settled).map(({ step }) => step));
    this.#settled = this.#taken.length;
  }

  /** A step that cannot be taken back stands, with those that it rests on, and can be undone later. */
  async #unwind(): Promise<void> {
    const undone = new Set<Taken>();
    const standing = new PathSet();
    // They only bring things back to where they were.
    const system = { ...this.setting.system ?? BARE_SYSTEM, mayLose: BARE_SYSTEM.mayLose };
    const progress = new Progress();
    for (const wave of waves(this.#taken.slice(this.#settled).reverse(), ({ step }) => pathsOf(step))) {
      await inLanes(wave, async (taken) => {
        const { step, inverse } = taken;
        try {
          if (pathsOf(step).some((path) => standing.touches(path))) throw new Error("a later step stands");
          if (inverse && await isReplaced(inverse)) throw new Error("another file has the name");
          if (inverse) await take(inverse, { progress, system, note: this.#noter(step, true) });
          undone.add(taken);
        } catch {
          for (const path of pathsOf(step)) standing.add(path);
        }
      });
    }
    this.#taken = this.#taken.filter((taken) => !undone.has(taken));
  }

  #noter(step: Step, isBack?: true): (note: Note) => void {
    return (note) => this.setting.write?.({ index: this.#indexOf(step), isBack, note });
  }

  #indexOf(step: Step): number {
    return this.#indexes.get(step) ?? 0;
  }
}

/** After a kill, days may have passed. A folder's time tells nothing, since the other steps change it. */
async function isReplaced({ path, file, isFolder }: Step): Promise<boolean> {
  if (!file || isFolder || isParked(path)) return false;
  return !isSameFile(file, fingerprintOf(await Deno.lstat(path)));
}
