import { asObstacle, ignore } from "./errors.ts";
import { takeInventory } from "./inventory.ts";
import { inLanes } from "./lanes.ts";
import { Progress } from "./progress.ts";

/** Deletes for good. A link is removed, never followed. Stopped halfway, it leaves whole files. */
export async function remove(top: string, progress: Progress): Promise<void> {
  const inventory = await takeInventory(top, progress);
  const leaves = [...inventory.file, ...inventory.link, ...inventory.special];
  progress.total += leaves.length;
  await inLanes(leaves, async (end) => {
    progress.throwIfStopped();
    await Deno.remove(top + end).catch((error) => {
      throw asObstacle(error, top + end);
    });
    progress.done++;
  });
  // This also takes the names that only Deno itself can address.
  if (inventory.folder.length > 0) await Deno.remove(top, { recursive: true });
}

/** Removes a copy of our own making, if it is there, even where its folders are read-only. */
export async function discard(top: string): Promise<void> {
  try {
    const { folder } = await takeInventory(top, new Progress());
    await unlock(top, folder);
    await Deno.remove(top, { recursive: true });
  } catch {
    // What is left is a spare copy, and the failure that led here is the one to report.
  }
}

/** Lets us remove things from folders that are about to go. */
export function unlock(top: string, folders: readonly string[]): Promise<void> {
  return inLanes(folders, async (end) => {
    const { mode } = await Deno.lstat(top + end);
    if (mode !== null && !(mode & 0o200)) await Deno.chmod(top + end, mode & 0o7777 | 0o200).catch(ignore);
  });
}
