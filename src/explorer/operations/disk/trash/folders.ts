// Which of the system's trash folders takes a path.
import { fromSystem, join, lineage, parentOf, volumeOf, withoutLinks } from "../../../paths.ts";
import { deviceOf, topOf } from "../devices.ts";
import { ignore } from "../errors.ts";
import type { System } from "../work.ts";
import { mayHaveTrash, mountOf } from "./mounts.ts";

const STICKY = 0o1000;

export interface TrashFolder {
  readonly path: string;
  /** Where trashed things go. */
  readonly files: string;
  /** Where their records go. macOS keeps none that a program may write. */
  readonly records?: string;
  /** The top of the device, from which the records give their paths. The trash in the home folder has none. */
  readonly top?: string;
}

/**
 * The trash on the path's own device, so that trashing is a rename, where other programs would look for one. Otherwise it
 * is the one at home. Makes its folders.
 */
export async function trashFolderFor(path: string, system: System): Promise<TrashFolder> {
  const home = homeTrash();
  const device = await deviceOf(parentOf(path));
  if (device !== await deviceOf(home) && device !== await deviceOf(Deno.env.get("HOME") || home)) {
    const top = await topOf(parentOf(path));
    for (const folder of await mayHoldTrash(top, path, system) ? await deviceTrashes(top) : []) {
      const trash = await ownTrash(folder).catch(() => undefined);
      if (trash) return { ...trash, top };
    }
  }
  await Deno.mkdir(home, { recursive: true, mode: 0o700 });
  const trash = await furnished(await withoutLinks(home));
  if (await isInRepository(parentOf(trash.path))) await hideFromGit(trash.path).catch(ignore);
  return trash;
}

/** A subvolume is a device that is no mount, and a folder that is bound elsewhere is a mount that is no device. */
async function mayHoldTrash(top: string, path: string, system: System): Promise<boolean> {
  if (await isInRepository(top)) return false;
  const mounts = await system.mounts();
  const mount = mounts && mountOf(parentOf(path), mounts);
  return !mounts || (mount?.path === top && mayHaveTrash(mount));
}

async function isInRepository(folder: string): Promise<boolean> {
  const found = await Promise.all(lineage(folder).map((above) => Deno.stat(join(above, ".git")).catch(ignore)));
  return found.some(Boolean);
}

/** Keeps `git add -A` from a folder, and from the file that says so. */
export function hideFromGit(folder: string): Promise<void> {
  return Deno.writeTextFile(join(folder, ".gitignore"), "*\n", { createNew: true });
}

function isMac(): boolean {
  return Deno.build.os === "darwin";
}

function homeTrash(): string {
  const data = fromSystem(Deno.env.get("XDG_DATA_HOME") ?? "");
  if (!isMac() && volumeOf(data)) return join(data, "Trash");
  const home = fromSystem(Deno.env.get("HOME") ?? "");
  if (!volumeOf(home)) throw new Error("HOME is not set");
  return join(home, isMac() ? ".Trash" : ".local/share/Trash");
}

/** In order of preference. A shared `.Trash` counts only if it is no link and keeps people from each other's files. */
async function deviceTrashes(top: string): Promise<string[]> {
  const user = String(Deno.uid());
  if (isMac()) return [join(top, ".Trashes", user)];
  const shared = await Deno.lstat(join(top, ".Trash")).catch(() => undefined);
  const isSafe = shared?.isDirectory && (shared.mode ?? 0) & STICKY;
  return [...isSafe ? [join(top, ".Trash", user)] : [], join(top, `.Trash-${user}`)];
}

/** On a device that others use, one of them may have made the folder, or a link in its place, to catch our files. */
async function ownTrash(folder: string): Promise<TrashFolder | undefined> {
  await Deno.mkdir(folder, { recursive: true, mode: 0o700 });
  const { isDirectory, uid } = await Deno.lstat(folder);
  return isDirectory && uid === Deno.uid() ? await furnished(folder) : undefined;
}

async function furnished(folder: string): Promise<TrashFolder> {
  if (isMac()) return { path: folder, files: folder };
  const trash = { path: folder, files: join(folder, "files"), records: join(folder, "info") };
  for (const part of [trash.files, trash.records]) await Deno.mkdir(part, { recursive: true, mode: 0o700 });
  return trash;
}
