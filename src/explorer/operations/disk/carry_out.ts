import type { FileChange } from "../../../hooks/api.ts";
import type { Obstacle } from "../plan/obstacle.ts";
import { waves } from "../plan/path_set.ts";
import { changesOf, pathsOf, type Step } from "../plan/step.ts";
import { crossesDevices } from "./devices.ts";
import { asObstacle } from "./errors.ts";
import { refuseUnaddressable, takeInventory } from "./inventory.ts";
import { inLanes } from "./lanes.ts";
import { Ledger, type Outcome, type Setting } from "./ledger.ts";
import type { Progress } from "./progress.ts";

export type { Outcome };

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
    await inLanes(await foldersToCopy(plan), async ({ path }) => {
      refuseUnaddressable(path, await takeInventory(path, progress));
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
  setting: Setting = {},
): Promise<Outcome> {
  const ledger = new Ledger(plan, report, setting);
  progress.total += plan.length;
  try {
    for (const wave of waves(plan, pathsOf)) {
      await inLanes(wave, async (step) => {
        progress.throwIfStopped();
        await ledger.take(step, progress);
      });
    }
  } catch (error) {
    return await ledger.close(failureOf(error, plan, progress));
  }
  return await ledger.close();
}

function failureOf(error: unknown, plan: readonly Step[], progress: Progress): Obstacle | undefined {
  return progress.isStop(error) ? undefined : asObstacle(error, plan[0]?.path ?? "");
}
