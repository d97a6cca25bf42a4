import type { FileChange } from "../../../hooks/api.ts";
import type { Obstacle } from "../plan/obstacle.ts";
import { Territory } from "../plan/paths.ts";
import { changesOf, isParked, pathsOf, type Step, type Taken } from "../plan/step.ts";
import { crossesDevices } from "./devices.ts";
import { asObstacle } from "./errors.ts";
import { refuseUncopyable, takeInventory } from "./inventory.ts";
import { inLanes } from "./lanes.ts";
import { Progress } from "./progress.ts";
import { take } from "./take.ts";

/** What became of a plan. */
export interface Outcome {
  readonly taken: readonly Taken[];
  /** The steps that failed or were never tried, in the plan's order. */
  readonly left: readonly Step[];
  readonly failure?: Obstacle;
  readonly remarks: readonly Obstacle[];
}

/** The changes that copy a folder, if only to move it to another device. */
export async function foldersToCopy(plan: readonly Step[]): Promise<FileChange[]> {
  const found: FileChange[] = [];
  for (const change of changesOf(plan)) {
    const { action, path, to, isFolder } = change;
    if (isFolder && to !== undefined && (action === "copy" || await crossesDevices(path, to))) found.push(change);
  }
  return found;
}

/** Looks through the folders that a plan will copy. Gives an outcome if that is already the end of the plan. */
export async function inspect(plan: readonly Step[], progress: Progress): Promise<Outcome | undefined> {
  // A copy begins with the same look, which is early enough if it is the only step.
  if (plan.length === 1) return undefined;
  try {
    await inLanes(await foldersToCopy(plan), async ({ action, path }) => {
      refuseUncopyable(path, await takeInventory(path, progress), action === "move" ? "move" : "copy");
    });
    return undefined;
  } catch (error) {
    return { taken: [], left: plan, failure: failureOf(error, plan, progress), remarks: [] };
  }
}

/**
 * Takes a plan's steps, those that are independent in parallel, until one fails or the progress is stopped. `report` is
 * told of each step once, but never while an entry is parked, so what it has heard is always a state worth showing.
 */
export async function carryOut(
  plan: readonly Step[],
  progress: Progress,
  report: (steps: readonly Step[]) => void,
): Promise<Outcome> {
  const ledger = new Ledger(report);
  progress.total += plan.length;
  let failure: Obstacle | undefined;
  try {
    for (const wave of waves(plan)) {
      await inLanes(wave, async (step) => {
        progress.throwIfStopped();
        await ledger.take(step, progress);
      });
    }
  } catch (error) {
    failure = failureOf(error, plan, progress);
    await ledger.unwind();
  }
  ledger.settle();
  const done = new Set(ledger.taken.map(({ step }) => step));
  return { taken: ledger.taken, left: plan.filter((step) => !done.has(step)), failure, remarks: ledger.remarks };
}

function failureOf(error: unknown, plan: readonly Step[], progress: Progress): Obstacle | undefined {
  return progress.isStop(error) ? undefined : asObstacle(error, plan[0]?.path ?? "/");
}

/** The steps taken so far. The last of them are unsettled while they are only a means to steps yet to come. */
class Ledger {
  readonly taken: Taken[] = [];
  readonly remarks: Obstacle[] = [];
  readonly #parked = new Set<string>();
  #settled = 0;

  constructor(private readonly report: (steps: readonly Step[]) => void) {}

  async take(step: Step, progress: Progress): Promise<void> {
    const { inverse, remark } = await take(step, progress).catch((error) => {
      throw progress.isStop(error) ? error : asObstacle(error, step.path);
    });
    progress.done++;
    this.taken.push({ step, inverse });
    if (remark) this.remarks.push(remark);
    this.#parked.delete(step.path);
    if (step.action === "move" && isParked(step.to)) this.#parked.add(step.to);
    if (this.#parked.size === 0 && step.action !== "scaffold") this.settle();
  }

  settle(): void {
    this.report(this.taken.slice(this.#settled).map(({ step }) => step));
    this.#settled = this.taken.length;
  }

  /** Takes back the unsettled steps, so that nothing stays parked. If that fails too, they stand and can be undone. */
  async unwind(): Promise<void> {
    for (const { inverse } of this.taken.slice(this.#settled).reverse()) {
      try {
        if (inverse) await take(inverse, new Progress());
      } catch {
        return;
      }
      this.taken.pop();
    }
  }
}

/** Cuts a plan into runs of steps that touch nothing in common, on a disk that ignores case too. */
function* waves(plan: readonly Step[]): Generator<Step[]> {
  let wave: Step[] = [];
  let touched = new Territory();
  for (const step of plan) {
    const paths = pathsOf(step).map((path) => path.normalize().toLowerCase());
    if (paths.some((path) => touched.touches(path))) {
      yield wave;
      wave = [];
      touched = new Territory();
    }
    wave.push(step);
    for (const path of paths) touched.add(path);
  }
  yield wave;
}
