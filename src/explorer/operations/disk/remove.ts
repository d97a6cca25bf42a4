import { join } from "../../paths.ts";
import { asObstacle, ignore, lookAt } from "./errors.ts";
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

/** Removes something if it is there, even where its folders are read-only. It throws only once all else is gone. */
export async function purge(top: string): Promise<void> {
  try {
    await Deno.remove(top, { recursive: true });
  } catch (error) {
    const info = await lookAt(top);
    if (!info) return;
    if (!info.isDirectory) throw error;
    await Deno.chmod(top, 0o700).catch(ignore);
    for (const { name } of await Array.fromAsync(Deno.readDir(top))) await purge(join(top, name)).catch(ignore);
    await Deno.remove(top, { recursive: true });
  }
}

/** Removes a spare copy of our own making. The failure that led here is the one to report. */
export function discard(top: string): Promise<void> {
  return purge(top).catch(ignore);
}

/** Lets us remove things from folders that are about to go. */
export function unlock(top: string, folders: readonly string[]): Promise<void> {
  return inLanes(folders, async (end) => {
    const { mode } = await Deno.lstat(top + end);
    if (mode !== null && !(mode & 0o200)) await Deno.chmod(top + end, mode & 0o7777 | 0o200).catch(ignore);
  });
}
