// Giving a name to something without ever taking that name from something else.
import { dirname, join } from "node:path";
import { Obstacle } from "../plan/obstacle.ts";
import type { Step } from "../plan/step.ts";
import { claiming, codeOf, ignore } from "./errors.ts";

export type Movable = Pick<Step, "path" | "isFolder">;

/** A hidden name beside a path, for what is not whole yet or is on its way out. */
export function draftBeside(path: string): string {
  return join(dirname(path), `.sotto-${crypto.randomUUID().slice(0, 13)}.part`);
}

/** Renames within a device, and throws `EXDEV` across two. `Deno.rename` alone would replace what has the new name. */
export async function renameToFreeName({ path, isFolder }: Movable, to: string): Promise<void> {
  if (isFolder) return await renameOverClaim(path, to, Deno.mkdir(to));
  try {
    await claiming(to, Deno.link(path, to));
  } catch (error) {
    if (error instanceof Obstacle || codeOf(error) === "EXDEV") throw error;
    // Some file systems have no hard links, and Linux refuses one to another person's file.
    return await renameOverClaim(path, to, Deno.writeFile(to, new Uint8Array(), { createNew: true }));
  }
  try {
    await Deno.remove(path);
  } catch (error) {
    // If someone else removed the old name, the new one is all that is left.
    if (error instanceof Deno.errors.NotFound) return;
    await Deno.remove(to).catch(ignore);
    throw error;
  }
}

/** The claim is an empty file or folder of our own, so replacing it loses nothing. */
async function renameOverClaim(path: string, to: string, claim: Promise<void>): Promise<void> {
  await claiming(to, claim);
  try {
    await Deno.rename(path, to);
  } catch (error) {
    await Deno.remove(to).catch(ignore);
    throw error;
  }
}

/** The file gets its name only once it is whole. */
export async function createFile(path: string, content: string): Promise<void> {
  if (content === "") return await claiming(path, Deno.writeTextFile(path, "", { createNew: true }));
  const draft = draftBeside(path);
  try {
    await Deno.writeTextFile(draft, content, { createNew: true });
    await renameToFreeName({ path: draft }, path);
  } catch (error) {
    await Deno.remove(draft).catch(ignore);
    throw error;
  }
}
