import { lutimes } from "node:fs/promises";
import { Obstacle } from "../plan/obstacle.ts";
import { copyInBulk } from "./bulk.ts";
import { asObstacle, codeOf } from "./errors.ts";
import { type Inventory, refuseUncopyable, takeInventory } from "./inventory.ts";
import { inLanes } from "./lanes.ts";
import { copyLargeFile, LARGE_FILE } from "./large_file.ts";
import { isOrdinary, keepOwnerAndMode, timesOf, versionOf } from "./metadata.ts";
import { draftBeside, renameToFreeName } from "./place.ts";
import type { Progress } from "./progress.ts";
import { discard } from "./remove.ts";

/** What a copy was made from. */
export interface Original {
  readonly inventory: Inventory;
  /** The version of each file and link just before it was read, by its end. */
  readonly versions: ReadonlyMap<string, string>;
}

/**
 * Builds a copy under a hidden name, and gives it the real one when it is whole. A copy for a move is also flushed.
 * FIFOs, sockets and devices are left out.
 */
export async function copy(path: string, to: string, purpose: "copy" | "move", progress: Progress): Promise<Original> {
  const inventory = await takeInventory(path, progress);
  refuseUncopyable(path, inventory, purpose);
  // The top counts as the step itself.
  progress.total += inventory.folder.length + inventory.file.length + inventory.link.length - 1;
  const draft = draftBeside(to);
  try {
    const versions = await fill(path, draft, inventory, progress);
    if (purpose === "move") await inLanes([...inventory.file, ...inventory.folder], (end) => flush(draft + end));
    progress.throwIfStopped();
    await renameToFreeName({ path: draft, isFolder: inventory.folder.length > 0 }, to);
    return { inventory, versions };
  } catch (error) {
    await discard(draft);
    throw error;
  }
}

export async function flush(path: string): Promise<void> {
  using file = await Deno.open(path);
  await file.sync().catch((error) => {
    // Some file systems cannot flush a folder, and have no need to.
    if (codeOf(error) !== "EINVAL" && codeOf(error) !== "ENOTSUP") throw error;
  });
}

async function fill(
  top: string,
  draft: string,
  inventory: Inventory,
  progress: Progress,
): Promise<Map<string, string>> {
  const foldersMade = makeFolders(draft, inventory.folder, progress);
  const versions = await copyInBulk({ top, draft, ends: inventory.file }, foldersMade, progress);
  const firstCopies = new Map<string, Promise<string>>();
  await inLanes([...inventory.file, ...inventory.link].filter((end) => !versions.has(end)), async (end) => {
    progress.throwIfStopped();
    try {
      const info = await Deno.lstat(top + end);
      versions.set(end, versionOf(info));
      await copyOnce(draft + end, info, firstCopies, () => copyFileOrLink(top + end, draft + end, info, progress));
    } catch (error) {
      throw progress.isStop(error) ? error : asObstacle(error, top + end);
    }
    if (end !== "") progress.done++;
  });
  for (const end of inventory.folder.toReversed()) {
    const info = await Deno.lstat(top + end);
    await keepOwnerAndMode(draft + end, info);
    await Deno.utime(draft + end, ...timesOf(info));
    if (end !== "") progress.done++;
  }
  return versions;
}

/** Until the end they are closed to others, and open to us whatever the originals allow. */
async function makeFolders(draft: string, ends: readonly string[], progress: Progress): Promise<void> {
  for (const end of ends) {
    progress.throwIfStopped();
    await Deno.mkdir(draft + end, { mode: 0o700 });
  }
}

/** A file with several names is copied under the first, and given the others as hard links where the disk has them. */
async function copyOnce(
  to: string,
  { nlink, dev, ino }: Deno.FileInfo,
  firstCopies: Map<string, Promise<string>>,
  copyAlone: () => Promise<void>,
): Promise<void> {
  if (nlink === 1 || !Number.isSafeInteger(ino)) return await copyAlone();
  const inode = `${dev} ${ino}`;
  const first = firstCopies.get(inode);
  if (first) return await Deno.link(await first, to).catch(copyAlone);
  const copied = copyAlone().then(() => to);
  firstCopies.set(inode, copied);
  await copied;
}

async function copyFileOrLink(path: string, to: string, info: Deno.FileInfo, progress: Progress): Promise<void> {
  if (info.isSymlink) {
    await Deno.symlink(await Deno.readLink(path), to);
    return await lutimes(to, ...timesOf(info));
  }
  if (!info.isFile) throw new Obstacle(path, "changed while it was being copied");
  const isLarge = info.size > LARGE_FILE;
  await (isLarge ? copyLargeFile(path, to, progress) : Deno.copyFile(path, to));
  if (isLarge || !isOrdinary(info)) await keepOwnerAndMode(to, info);
  await Deno.utime(to, ...timesOf(info));
}
