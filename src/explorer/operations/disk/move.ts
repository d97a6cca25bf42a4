import { parentOf } from "../../paths.ts";
import { Obstacle } from "../plan/obstacle.ts";
import type { Modes } from "../plan/step.ts";
import { throughDraft } from "./copy/copy.ts";
import { copyUntilQuiet, flush, lostModes, putModesBack } from "./copy/for_move.ts";
import { crossesDevices } from "./devices.ts";
import { codeOf, ignore, lookAt } from "./errors.ts";
import { inOrder, type Versions } from "./inventory.ts";
import { inLanes } from "./lanes.ts";
import { FOLDER_VERSION, versionOf } from "./metadata.ts";
import { giveBack, leavingName, renameToFreeName } from "./place.ts";
import { discard, unlock } from "./remove.ts";
import type { Work } from "./work.ts";

export interface Moved {
  /** The move happened, but something stayed behind as well. */
  readonly remark?: Obstacle;
  /** Those that the other disk could not keep. */
  readonly modes?: Modes;
}

/** Moves within a device or across two. `modes` are those that an earlier move lost. */
export async function move(path: string, to: string, work: Work, modes?: Modes): Promise<Moved> {
  // A folder would claim its new name before the rename could tell us this.
  if (!await crossesDevices(path, to)) {
    try {
      await renameToFreeName(path, to, work);
      return {};
    } catch (error) {
      if (codeOf(error) !== "EXDEV") throw error;
    }
  }

  const { copied, lost } = await throughDraft(to, work, async (draft) => {
    const copied = await copyUntilQuiet(path, draft, work);
    if (modes) await putModesBack(draft, copied, modes);
    return { copied, lost: modes ? undefined : await lostModes(path, draft, copied, work.progress) };
  });
  let leaving: string;
  try {
    await flush(parentOf(to));
    leaving = await takeOutOfSight(path, to, work);
  } catch (error) {
    await discard(to);
    throw error;
  }
  return { remark: await removeCopied(leaving, path, copied), modes: lost };
}

/** In one stroke, so that a source which cannot be removed stays whole. Tells where it is then. */
async function takeOutOfSight(path: string, copy: string, work: Work): Promise<string> {
  const leaving = leavingName(path, copy, work);
  try {
    await Deno.rename(path, leaving);
    return leaving;
  } catch (error) {
    // The copy is all that is left of what someone else has just removed.
    if (error instanceof Deno.errors.NotFound) return leaving;
    // overlayfs cannot rename a folder of its lower layer at all. It says so only if we have the right to.
    if (codeOf(error) !== "EXDEV") throw error;
    work.note({ kind: "leaving", path, from: path, copy });
    return path;
  }
}

/** Removes only what a copy holds, so that whatever was written meanwhile survives, back under its name. */
export async function removeCopied(leaving: string, name: string, copied: Versions): Promise<Obstacle | undefined> {
  const folders = inOrder(copied.keys()).filter((end) => copied.get(end) === FOLDER_VERSION);
  await unlock(leaving, folders).catch(ignore);
  await inLanes([...copied].filter(([, version]) => version !== FOLDER_VERSION), async ([end, version]) => {
    const info = await Deno.lstat(leaving + end).catch(ignore);
    if (info && versionOf(info) === version) await Deno.remove(leaving + end).catch(ignore);
  });
  for (const end of folders.toReversed()) {
    if ((await Deno.lstat(leaving + end).catch(ignore))?.isDirectory) await Deno.remove(leaving + end).catch(ignore);
  }
  if (!await lookAt(leaving).catch(() => true)) return undefined;
  const rest = await giveBack(leaving, name);
  return new Obstacle(rest, "was kept too: some of it changed during the move or could not be removed");
}
