// Which of the system's trash folders takes a path.
import { dirname, isAbsolute, join } from "node:path";
import { lineage } from "../plan/paths.ts";
import { deviceOf, topOf } from "./devices.ts";
import { ignore } from "./errors.ts";
import { mayHaveTrash, mountOf } from "./mounts.ts";
import type { System } from "./work.ts";

const STICKY = 0o1000;

export interface Bin {
  readonly folder: string;
  /** Where trashed things go. */
  readonly files: string;
  /** Where their records go. macOS keeps none that a program may write. */
  readonly records?: string;
  /** The top of the device, from which the records give their paths. The bin in the home folder has none. */
  readonly top?: string;
}

/**
 * The bin on the path's own device, so that trashing is a rename, where other programs would look for one. Otherwise it
 * is the one at home. Makes its folders.
 */
export async function binFor(path: string, system: System): Promise<Bin> {
  const home = homeBin();
  const device = await deviceOf(dirname(path));
  if (device !== await deviceOf(home) && device !== await deviceOf(Deno.env.get("HOME") || home)) {
    const top = await topOf(dirname(path));
    for (const folder of await mayHaveBin(top, path, system) ? await deviceBins(top) : []) {
      const bin = await ownBin(folder).catch(() => undefined);
      if (bin) return { ...bin, top };
    }
  }
  await Deno.mkdir(home, { recursive: true, mode: 0o700 });
  const bin = await furnished(await Deno.realPath(home));
  if (await isInRepository(dirname(bin.folder))) await hideFromGit(bin.folder).catch(ignore);
  return bin;
}

/** A subvolume is a device that is no mount, and a folder that is bound elsewhere is a mount that is no device. */
async function mayHaveBin(top: string, path: string, system: System): Promise<boolean> {
  if (await isInRepository(top)) return false;
  const mounts = await system.mounts();
  const mount = mounts && mountOf(dirname(path), mounts);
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

function homeBin(): string {
  const data = Deno.env.get("XDG_DATA_HOME") ?? "";
  if (!isMac() && isAbsolute(data)) return join(data, "Trash");
  const home = Deno.env.get("HOME") ?? "";
  if (!isAbsolute(home)) throw new Error("HOME is not set");
  return join(home, isMac() ? ".Trash" : ".local/share/Trash");
}

/** In order of preference. A shared `.Trash` counts only if it is no link and keeps people from each other's files. */
async function deviceBins(top: string): Promise<string[]> {
  const user = String(Deno.uid());
  if (isMac()) return [join(top, ".Trashes", user)];
  const shared = await Deno.lstat(join(top, ".Trash")).catch(() => undefined);
  const isSafe = shared?.isDirectory && (shared.mode ?? 0) & STICKY;
  return [...isSafe ? [join(top, ".Trash", user)] : [], join(top, `.Trash-${user}`)];
}

/** On a device that others use, one of them may have made the folder, or a link in its place, to catch our files. */
async function ownBin(folder: string): Promise<Bin | undefined> {
  await Deno.mkdir(folder, { recursive: true, mode: 0o700 });
  const { isDirectory, uid } = await Deno.lstat(folder);
  return isDirectory && uid === Deno.uid() ? await furnished(folder) : undefined;
}

async function furnished(folder: string): Promise<Bin> {
  if (isMac()) return { folder, files: folder };
  const bin = { folder, files: join(folder, "files"), records: join(folder, "info") };
  for (const part of [bin.files, bin.records]) await Deno.mkdir(part, { recursive: true, mode: 0o700 });
  return bin;
}
