import { join, nameOf, parentOf } from "../../../paths.ts";
import { CLASH, Obstacle } from "../../plan/obstacle.ts";
import { lookAt } from "../errors.ts";
import { endsOf, type Inventory, refuseUnaddressable, takeInventory } from "../inventory.ts";
import { newDraft, renameToFreeName } from "../place.ts";
import { discard } from "../remove.ts";
import type { Work } from "../work.ts";
import { fill } from "./fill.ts";

/** Builds something under a hidden name, and gives it the real one when it is whole. */
export async function throughDraft<Result>(
  to: string,
  work: Work,
  build: (draft: string) => Promise<Result>,
): Promise<Result> {
  const draft = newDraft(to, work);
  try {
    const result = await build(draft);
    work.progress.throwIfStopped();
    await renameToFreeName(draft, to, work);
    return result;
  } catch (error) {
    await discard(draft);
    throw error;
  }
}

/** Gives the FIFOs, sockets and devices that had to be left out. */
export async function copy(path: string, to: string, work: Work): Promise<string[]> {
  const inventory = await inventoryToCopy(path, to, work);
  const copied = await throughDraft(to, work, (draft) => {
    return fill({ top: path, draft, inventory, purpose: "copy" }, work);
  });
  return inventory.special.filter((end) => !copied.has(end)).map((end) => path + end);
}

/** Throws an Obstacle if the copy could not hold every name. Adds the entries to the progress's total. */
export async function inventoryToCopy(path: string, to: string, work: Work): Promise<Inventory> {
  const inventory = await takeInventory(path, work.progress);
  refuseUnaddressable(path, inventory);
  const ends = endsOf(inventory);
  const seen = new Set<string>();
  // BSD's `cp` would write the one over the other, or through it if it is a link.
  const clash = ends.find((end) => seen.size === seen.add(end.toLowerCase()).size);
  if (clash !== undefined && await ignoresCase(parentOf(to), work)) throw new Obstacle(path + clash, CLASH);
  work.progress.total += ends.length;
  return inventory;
}

/** The folder may be empty, so it has to be tried. */
async function ignoresCase(folder: string, work: Work): Promise<boolean> {
  const probe = newDraft(join(folder, "probe"), work);
  await Deno.writeFile(probe, new Uint8Array(), { createNew: true });
  try {
    return await lookAt(join(folder, nameOf(probe).toUpperCase())) !== undefined;
  } finally {
    await discard(probe);
  }
}
