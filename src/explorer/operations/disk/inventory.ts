import type { Facts } from "../plan/forecast.ts";
import { NOT_UTF8, Obstacle } from "../plan/obstacle.ts";
import { asObstacle, isMissing } from "./errors.ts";
import { inLanes } from "./lanes.ts";
import type { Progress } from "./progress.ts";
import { kindOf } from "./survey.ts";

/** Everything at and below a path, found without following a link. Each is given as its end: "" or "/src/a.ts". */
export interface Inventory extends Record<Facts["kind"], string[]> {
  /** Names that are not UTF-8, and those that Deno lists in the same way. */
  readonly unaddressable: string[];
}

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
        throw asObstacle(error, top + folder);
      });
      const doubtful = entries.map(({ name }) => name).filter((name) => name.includes("\ufffd"));
      for (const entry of entries) {
        const end = `${folder}/${entry.name}`;
        const isDoubtful = entry.name.includes("\ufffd");
        const hasTwin = isDoubtful && doubtful.indexOf(entry.name) !== doubtful.lastIndexOf(entry.name);
        const isUnaddressable = hasTwin || (isDoubtful && !await exists(top + end));
        inventory[isUnaddressable ? "unaddressable" : kindOf(entry)].push(end);
      }
    });
  }
  return inventory;
}

/** A copy must hold every name. One that replaces the original must hold its FIFOs too, and Deno cannot make those. */
export function refuseUncopyable(top: string, inventory: Inventory, purpose: "copy" | "move"): void {
  const [unaddressable] = inventory.unaddressable;
  if (unaddressable !== undefined) throw new Obstacle(top + unaddressable, NOT_UTF8);
  const [special] = inventory.special;
  if (special !== undefined && purpose === "move") {
    throw new Obstacle(top + special, "is a FIFO, socket or device, which cannot move to another disk");
  }
}

async function exists(path: string): Promise<boolean> {
  try {
    await Deno.lstat(path);
    return true;
  } catch (error) {
    if (isMissing(error)) return false;
    throw error;
  }
}
