// Giving a name to something without ever taking that name from something else.
import { beside } from "../../paths.ts";
import { isSameFile } from "../plan/fingerprint.ts";
import { Obstacle } from "../plan/obstacle.ts";
import { shortName } from "../plan/step.ts";
import { claiming, codeOf, ignore } from "./errors.ts";
import { fingerprintOf, USER } from "./metadata.ts";
import type { Work } from "./work.ts";

function hiddenBeside(path: string): string {
  return beside(path, `.sotto-${crypto.randomUUID().slice(0, 13)}.part`);
}

/** A hidden name beside a path, for what is not whole yet. */
export function newDraft(neighbour: string, work: Work): string {
  const path = hiddenBeside(neighbour);
  work.note({ kind: "draft", path });
  return path;
}

/** A hidden name for an original on its way out. Whatever is saved under its old name after that is safe from us. */
export function leavingName(from: string, copy: string, work: Work): string {
  const path = hiddenBeside(from);
  work.note({ kind: "leaving", path, from, copy });
  return path;
}

/** Renames within a device, and throws `EXDEV` across two. `Deno.rename` alone would replace what has the new name. */
export async function renameToFreeName(path: string, to: string, work: Work): Promise<void> {
  const info = await Deno.lstat(path);
  work.note({ kind: "naming", path, to, file: fingerprintOf(info) });
  // In a sticky folder, a link to another person's file can be made but not removed.
  if (info.isDirectory || info.uid !== USER) return await renameOverClaim(path, to, info);
  try {
    await claiming(to, Deno.link(path, to));
  } catch (error) {
    if (error instanceof Obstacle || codeOf(error) === "EXDEV") throw error;
    // Some file systems have no hard links.
    return await renameOverClaim(path, to, info);
  }
  await dropOldName(path, to, info, work);
}

/** The claim is an empty file or folder of our own, so replacing it loses nothing. */
async function renameOverClaim(path: string, to: string, { isDirectory }: Deno.FileInfo): Promise<void> {
  await claiming(to, isDirectory ? Deno.mkdir(to) : Deno.writeFile(to, new Uint8Array(), { createNew: true }));
  try {
    await Deno.rename(path, to);
  } catch (error) {
    await Deno.remove(to).catch(ignore);
    throw error;
  }
}

/** Another program may have saved a new file under the old name since the link was made, and that one stays. */
async function dropOldName(path: string, to: string, linked: Deno.FileInfo, work: Work): Promise<void> {
  const leaving = leavingName(path, to, work);
  try {
    await Deno.rename(path, leaving);
  } catch (error) {
    // If someone else removed the old name, the new one is all that is left.
    if (error instanceof Deno.errors.NotFound) return;
    await Deno.remove(to).catch(ignore);
    throw error;
  }
  try {
    const left = fingerprintOf(await Deno.lstat(leaving));
    const isLinked = isSameFile(fingerprintOf(linked), left) || isSameFile(fingerprintOf(await Deno.lstat(to)), left);
    await (isLinked ? Deno.remove(leaving) : giveBack(leaving, path));
  } catch (error) {
    if (await giveBack(leaving, path) === path) await Deno.remove(to).catch(ignore);
    throw error;
  }
}

/** Brings what was leaving back into sight, under its old name or one beside it. Tells where it is. */
export async function giveBack(leaving: string, path: string): Promise<string> {
  const spare = beside(path, `${shortName(path)}.sotto-kept-${crypto.randomUUID().slice(0, 4)}`);
  for (const name of leaving === path ? [] : [path, spare]) {
    try {
      await renameOverClaim(leaving, name, await Deno.lstat(leaving));
      return name;
    } catch {
      // The name is taken, or the folder refuses us.
    }
  }
  return leaving;
}

/** The file gets its name only once it is whole. */
export async function createFile(path: string, content: string, work: Work): Promise<void> {
  if (content === "") return await claiming(path, Deno.writeTextFile(path, "", { createNew: true }));
  const draft = newDraft(path, work);
  try {
    await Deno.writeTextFile(draft, content, { createNew: true });
    await renameToFreeName(draft, path, work);
  } catch (error) {
    await Deno.remove(draft).catch(ignore);
    throw error;
  }
}
