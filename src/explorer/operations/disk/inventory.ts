import type { Facts } from "../plan/forecast.ts";
import { NOT_UTF8, Obstacle } from "../plan/obstacle.ts";
import { asObstacle, isMissing, lookAt } from "./errors.ts";
import { inLanes } from "./lanes.ts";
import type { Progress } from "./progress.ts";
import { kindOf } from "./survey.ts";

/** Everything at and below a path, found without following a link. Each is given as its end: "" or "/src/a.ts". */
export interface Inventory extends Record<Facts["kind"], string[]> {
  /** Names that are not UTF-8, and those that Deno lists in the same way. */
  readonly unaddressable: string[];
}

/** By its end, how each entry was at some time. */
export type Versions = Map<string, string>;

/** A folder is listed before what it holds. */
export async function takeInventory(top: string, progress: Progress): Promise<Inventory> {
  const inventory: Inventory = { folder: [], file: [], link: [], special: [], unaddressable: [] };
  inventory[kindOf(await Deno.lstat(top))].push("");
  for (let listed = 0; listed < inventory.folder.length;) {
    const level = inventory.folder.slice(listed);
    listed += level.length;
    await inLanes(level, async (folder) => {
      progress.throwIfStopped();
      const entries = await Array.fromAsync(Deno.readDir(top + folder)).catch((error) => {
        if (folder !== "" && isMissing(error)) return [];
        throw asObstacle(error, top + folder);
      });
      const doubtful = entries.map(({ name }) => name).filter((name) => name.includes("\ufffd"));
      for (const entry of entries) {
        const end = `${folder}/${entry.name}`;
        const isDoubtful = entry.name.includes("\ufffd");
        const hasTwin = isDoubtful && doubtful.indexOf(entry.name) !== doubtful.lastIndexOf(entry.name);
        const isUnaddressable = hasTwin || (isDoubtful && !await lookAt(top + end));
        inventory[isUnaddressable ? "unaddressable" : kindOf(entry)].push(end);
      }
    });
  }
  return inventory;
}

/** A copy must hold every name. */
export function refuseUnaddressable(top: string, { unaddressable: [end] }: Inventory): void {
  if (end !== undefined) throw new Obstacle(top + end, NOT_UTF8);
}

export function endsOf({ folder, file, link, special }: Inventory): string[] {
  return [...folder, ...file, ...link, ...special];
}

/** What is at each of these ends now. What has vanished is left out. */
export async function lookAtAll(
  top: string,
  ends: readonly string[],
  progress: Progress,
): Promise<Map<string, Deno.FileInfo>> {
  const found = new Map<string, Deno.FileInfo>();
  await inLanes(ends, async (end) => {
    progress.throwIfStopped();
    const info = await lookAt(top + end);
    if (info) found.set(end, info);
  });
  return found;
}

/** A folder before what it holds. */
export function inOrder(ends: Iterable<string>): string[] {
  return [...ends].sort((a, b) => a.length - b.length);
}
