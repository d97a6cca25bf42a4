// The copy that takes the place of an entry which moves to another disk.
import { parentOf } from "../../../paths.ts";
import { CLASH, Obstacle } from "../../plan/obstacle.ts";
import type { Modes } from "../../plan/step.ts";
import { codeOf, ignore, ignoreRefusal, lookAt } from "../errors.ts";
import { endsOf, inOrder, lookAtAll, takeInventory, type Versions } from "../inventory.ts";
import { inLanes } from "../lanes.ts";
import { permissionsOf, timesOf, USER, versionOf } from "../metadata.ts";
import { Progress } from "../progress.ts";
import { purge } from "../remove.ts";
import type { Work } from "../work.ts";
import { inventoryToCopy } from "./copy.ts";
import { copyWithCp, kindOf } from "./cp.ts";
import { fill } from "./fill.ts";

/** A file that never comes to rest, such as a log, must not keep the move going for ever. */
const MOST_ROUNDS = 3;

/** Copies, and then copies again whatever was written meanwhile. Gives the versions that the draft holds. */
export async function copyUntilQuiet(top: string, draft: string, work: Work): Promise<Versions> {
  const { progress } = work;
  const held = await copyFaithfully(top, draft, work);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const now = await lookAtAll(top, endsOf(await takeInventory(top, progress)), progress);
    const versionNow = (end: string) => now.has(end) ? versionOf(now.get(end)!) : undefined;
    const stale = new Set([...now.keys(), ...held.keys()].filter((end) => versionNow(end) !== held.get(end)));
    if (stale.size === 0) break;
    const outermost = inOrder(stale).filter((end) => end === "" || !stale.has(end.slice(0, end.lastIndexOf("/"))));
    const wasHeld = new Set(outermost.filter((end) => held.has(end)));
    for (const end of stale) held.delete(end);
    for (const end of outermost) {
      await inUnlockedFolder(top, draft, end, async () => {
        if (wasHeld.has(end)) await purge(draft + end);
        if (!await lookAt(top + end)) return;
        if (await lookAt(draft + end)) throw new Obstacle(top + end, CLASH);
        for (const [below, version] of await copyFaithfully(top + end, draft + end, work)) {
          held.set(end + below, version);
        }
      });
    }
  }
  return held;
}

/** The originals' modes, if the draft's disk has not kept them. One entry of each mode tells. */
export async function lostModes(
  top: string,
  draft: string,
  held: Versions,
  progress: Progress,
): Promise<Modes | undefined> {
  const originals = [...await lookAtAll(top, inOrder(held.keys()), progress)].filter(([, info]) => !info.isSymlink);
  const modes = originals.map(([end, info]) => [end, permissionsOf(info)] as const);
  for (const [mode, end] of new Map(modes.map(([end, mode]) => [mode, end]))) {
    const made = await lookAt(draft + end);
    if (made && permissionsOf(made) !== mode) return modes;
  }
}

/** What a folder holds comes first, since its own mode may lock us out. */
export async function putModesBack(draft: string, held: Versions, modes: Modes): Promise<void> {
  for (const [end, mode] of modes.toSorted(([a], [b]) => b.length - a.length)) {
    const info = held.has(end) ? await lookAt(draft + end) : undefined;
    if (info && !info.isSymlink) await Deno.chmod(draft + end, mode).catch(ignoreRefusal);
  }
}

/** Keeps all that the disk can hold, asks if that is less than all, and flushes it. */
async function copyFaithfully(top: string, draft: string, work: Work): Promise<Versions> {
  const { progress, system: { cp } } = work;
  const inventory = await inventoryToCopy(top, draft, work);
  if (cp === undefined && inventory.special.length > 0) {
    throw new Obstacle(top + inventory.special[0], "is a FIFO, socket or device, which cannot move to another disk");
  }
  if (cp === undefined || await kindOf(cp) === "basic") {
    await consent(new Obstacle(top, "would lose any ACL or extended attribute, for want of GNU cp"), work);
  }
  const before = await lookAtAll(top, endsOf(inventory), progress);
  refuseOthersFolders(top, before);
  const loss = cp === undefined ? undefined : await copyWithCp(cp, top, draft, work);
  const filled = cp === undefined ? await fill({ top, draft, inventory, purpose: "move" }, work) : undefined;

  const made = await takeInventory(draft, progress);
  await consent(loss ?? await lostGroup(top, draft, before), work);
  await inLanes([...made.file, ...made.folder], (end) => flush(draft + end));
  // What `cp` found after our look has no version, and so is copied again.
  return filled ?? new Map(endsOf(made).map((end) => [end, before.has(end) ? versionOf(before.get(end)!) : ""]));
}

/** The original could be copied but not emptied, which would leave half of it in each place. */
function refuseOthersFolders(top: string, originals: ReadonlyMap<string, Deno.FileInfo>): void {
  for (const end of USER === 0 ? [] : originals.keys()) {
    const folderEnd = end.slice(0, end.lastIndexOf("/"));
    const folder = end === "" ? undefined : originals.get(folderEnd);
    if (folder && folder.uid !== USER && !(permissionsOf(folder) & 0o022)) {
      throw new Obstacle(top + folderEnd, "is another user's, so it can only be copied to that disk");
    }
  }
}

/** Like `mv`, `cp` says nothing when it may not give a file its group. One entry of each group tells. */
async function lostGroup(
  top: string,
  draft: string,
  originals: ReadonlyMap<string, Deno.FileInfo>,
): Promise<Obstacle | undefined> {
  const samples = new Map([...originals].filter(([, info]) => !info.isSymlink).map(([end, { gid }]) => [gid, end]));
  for (const [gid, end] of samples) {
    const made = await lookAt(draft + end);
    if (made && made.gid !== gid) return new Obstacle(top + end, "would lose its group on that disk");
  }
}

async function consent(loss: Obstacle | undefined, { progress, system }: Work): Promise<void> {
  if (loss && !await system.mayLose(loss)) progress.stop();
  progress.throwIfStopped();
}

/** The draft's folders have the modes and times of their originals by now, and get them back afterwards. */
async function inUnlockedFolder(top: string, draft: string, end: string, change: () => Promise<void>): Promise<void> {
  if (end === "") return await change();
  const folder = parentOf(draft + end);
  const mode = permissionsOf(await Deno.lstat(folder));
  const isLocked = !(mode & 0o200);
  if (isLocked) await Deno.chmod(folder, mode | 0o200);
  await change();
  if (isLocked) await Deno.chmod(folder, mode);
  await Deno.lstat(parentOf(top + end)).then((info) => Deno.utime(folder, ...timesOf(info))).catch(ignore);
}

export async function flush(path: string): Promise<void> {
  using file = await Deno.open(path);
  await file.sync().catch((error) => {
    // Some file systems cannot flush a folder, and have no need to.
    if (codeOf(error) !== "EINVAL" && codeOf(error) !== "ENOTSUP") throw error;
  });
}
