// Copying by Deno's own means, which see neither extended attributes nor ACLs.
import { lutimes, open } from "node:fs/promises";
import { CLASH, Obstacle } from "../../plan/obstacle.ts";
import { asObstacle, codeOf, ignoreRefusal, isMissing } from "../errors.ts";
import type { Inventory, Versions } from "../inventory.ts";
import { inLanes } from "../lanes.ts";
import { FOLDER_VERSION, isOrdinary, keepOwnerAndMode, type Purpose, timesOf, versionOf } from "../metadata.ts";
import type { Progress } from "../progress.ts";
import type { Work } from "../work.ts";
import { copyInBulk } from "./bulk.ts";
import { copySpecial } from "./cp.ts";
import { copyInPieces, LARGE_FILE } from "./large_file.ts";

/** A copy to be made. Nothing is at `draft` yet. */
export interface Copying {
  readonly top: string;
  readonly draft: string;
  readonly inventory: Inventory;
  readonly purpose: Purpose;
}

/** Gives the version of each entry just before it was read. A FIFO, socket or device that cannot be made has none. */
export async function fill({ top, draft, inventory, purpose }: Copying, work: Work): Promise<Versions> {
  const { progress } = work;
  const versions: Versions = new Map(inventory.folder.map((end) => [end, FOLDER_VERSION]));
  const each = async (end: string, act: () => Promise<void>) => {
    progress.throwIfStopped();
    try {
      await act();
    } catch (error) {
      if (codeOf(error) === "EEXIST") throw new Obstacle(top + end, CLASH);
      // A move looks again for what has changed meanwhile.
      if (purpose === "move" && end !== "" && isMissing(error)) return;
      throw progress.isStop(error) ? error : asObstacle(error, top + end);
    }
  };

  const foldersMade = (async () => {
    // Until the end they are closed to others, and open to us whatever the originals allow.
    for (const end of inventory.folder) await each(end, () => Deno.mkdir(draft + end, { mode: 0o700 }));
  })();
  for (const [end, version] of await copyInBulk({ top, draft, purpose, ends: inventory.file }, foldersMade, progress)) {
    versions.set(end, version);
  }
  const firstCopies = new Map<string, Promise<string>>();
  const rest = [...inventory.file, ...inventory.link].filter((end) => !versions.has(end));
  await inLanes(rest, (end) =>
    each(end, async () => {
      const info = await Deno.lstat(top + end);
      await copyOnce(draft + end, info, firstCopies, () => copyOne(top + end, draft + end, info, purpose, progress));
      versions.set(end, versionOf(info));
      progress.done++;
    }));
  for (const end of inventory.special) {
    if (await copySpecial(top + end, draft + end, work)) versions.set(end, versionOf(await Deno.lstat(top + end)));
  }
  for (const end of inventory.folder.toReversed()) {
    await each(end, async () => {
      const info = await Deno.lstat(top + end);
      await keepOwnerAndMode(draft + end, info, purpose);
      await Deno.utime(draft + end, ...timesOf(info)).catch(ignoreRefusal);
      progress.done++;
    });
  }
  return versions;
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

async function copyOne(
  path: string,
  to: string,
  info: Deno.FileInfo,
  purpose: Purpose,
  progress: Progress,
): Promise<void> {
  if (info.isSymlink) {
    await Deno.symlink(await Deno.readLink(path), to);
    return await lutimes(to, ...timesOf(info)).catch(ignoreRefusal);
  }
  if (!info.isFile) throw new Obstacle(path, "changed while it was being copied");
  const hasItsMode = await copyContent(path, to, info, progress);
  if (!hasItsMode || !isOrdinary(info) || purpose === "move") await keepOwnerAndMode(to, info, purpose);
  await Deno.utime(to, ...timesOf(info)).catch(ignoreRefusal);
}

/** Tells whether the copy got the original's mode as well. */
async function copyContent(path: string, to: string, { size }: Deno.FileInfo, progress: Progress): Promise<boolean> {
  // On a disk that ignores case, `copyFile` alone would replace the copy of another name.
  await (await open(to, "wx", 0o600)).close();
  try {
    if (size <= LARGE_FILE) return await Deno.copyFile(path, to).then(() => true);
  } catch (error) {
    // It also sets the mode, and fails where that is refused.
    ignoreRefusal(error);
  }
  await copyInPieces(path, to, progress);
  return false;
}
