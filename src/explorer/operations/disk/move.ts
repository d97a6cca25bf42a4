import { dirname } from "node:path";
import { Obstacle } from "../plan/obstacle.ts";
import { copy, flush, type Original } from "./copy.ts";
import { crossesDevices } from "./devices.ts";
import { codeOf, ignore } from "./errors.ts";
import { inLanes } from "./lanes.ts";
import { versionOf } from "./metadata.ts";
import { draftBeside, type Movable, renameToFreeName } from "./place.ts";
import type { Progress } from "./progress.ts";
import { discard, unlock } from "./remove.ts";

/** Moves within a device or across two. Gives a remark if the move happened, but something stayed behind as well. */
export async function move(entry: Movable, to: string, progress: Progress): Promise<Obstacle | undefined> {
  const { path } = entry;
  // A folder would claim its new name before the rename could tell us this.
  const mustBeCopied = entry.isFolder && await crossesDevices(path, to);
  if (!mustBeCopied) {
    try {
      await renameToFreeName(entry, to);
      return undefined;
    } catch (error) {
      if (codeOf(error) !== "EXDEV") throw error;
    }
  }

  const original = await copy(path, to, "move", progress);
  const leaving = draftBeside(path);
  try {
    await flush(dirname(to));
    // In one stroke, so that a source which cannot be removed stays whole.
    await Deno.rename(path, leaving);
  } catch (error) {
    await discard(to);
    throw error;
  }
  if (await removeCopied(leaving, original)) return undefined;
  const rest = await renameToFreeName({ ...entry, path: leaving }, path).then(() => path, () => leaving);
  return new Obstacle(rest, "was kept too: some of it changed during the move or could not be removed");
}

/** Removes only what the copy holds, so that whatever was written meanwhile survives. True if nothing is left. */
async function removeCopied(top: string, { inventory, versions }: Original): Promise<boolean> {
  try {
    await unlock(top, inventory.folder);
    await inLanes([...versions], async ([end, version]) => {
      if (versionOf(await Deno.lstat(top + end)) === version) await Deno.remove(top + end);
    });
    for (const end of inventory.folder.toReversed()) await Deno.remove(top + end).catch(ignore);
  } catch {
    // The look below tells whether anything is left.
  }
  return await Deno.lstat(top).then(() => false, (error) => error instanceof Deno.errors.NotFound);
}
