// The trash of the freedesktop.org specification, and that of macOS.
import { basename, dirname, extname, join, relative } from "node:path";
import { isWithin } from "../../paths.ts";
import { Obstacle, TAKEN } from "../plan/obstacle.ts";
import type { Trashed } from "../plan/step.ts";
import { type Bin, binFor } from "./bins.ts";
import { asObstacle, ignore } from "./errors.ts";
import { stampOf } from "./metadata.ts";
import { move } from "./move.ts";
import { createFile, type Movable } from "./place.ts";
import type { Progress } from "./progress.ts";

interface Trashing {
  readonly trashed: Trashed;
  readonly remark?: Obstacle;
}

export async function trash({ path, isFolder }: Movable, progress: Progress): Promise<Trashing> {
  const real = join(await Deno.realPath(dirname(path)), basename(path));
  const bin = await binFor(real).catch((error) => {
    throw new Obstacle(path, `stays, since making the trash ${asObstacle(error, path).message}`);
  });
  if (isWithin(real, bin.folder)) throw new Obstacle(path, "is in the trash already");
  if (isWithin(bin.folder, real)) throw new Obstacle(path, "holds the trash");
  for (let name = nameInTrash(path, "");; name = nameInTrash(path, `.${crypto.randomUUID().slice(0, 8)}`)) {
    try {
      return await trashAs(name, { path: real, isFolder }, bin, progress);
    } catch (error) {
      if (!(error instanceof Obstacle && error.message === TAKEN)) throw error;
    }
  }
}

export async function restore(
  trashed: Trashed,
  { path, isFolder }: Movable,
  progress: Progress,
): Promise<Obstacle | undefined> {
  const remark = await move({ path: trashed.path, isFolder }, path, progress);
  // A record without its file does no harm.
  if (trashed.record && !remark) await Deno.remove(trashed.record).catch(ignore);
  return remark;
}

/** The record comes first: making it is how programs that share the trash agree on who has a name. */
async function trashAs(name: string, entry: Movable, bin: Bin, progress: Progress): Promise<Trashing> {
  const to = join(bin.files, name);
  const record = bin.records && join(bin.records, `${name}.trashinfo`);
  if (record) await createFile(record, recordOf(bin.top ? relative(bin.top, entry.path) : entry.path));
  const remark = await move(entry, to, progress).catch(async (error) => {
    if (record) await Deno.remove(record).catch(ignore);
    throw error;
  });
  return { trashed: { path: to, record, stamp: await Deno.lstat(to).then(stampOf, () => undefined) }, remark };
}

/** Short enough to take ".trashinfo" within the usual 255 bytes. */
function nameInTrash(path: string, distinction: string): string {
  const name = basename(path);
  if (new TextEncoder().encode(name).length > 220) return [...name].slice(0, 50).join("") + distinction;
  const extension = extname(name);
  return name.slice(0, name.length - extension.length) + distinction + extension;
}

function recordOf(path: string): string {
  const now = new Date();
  const localTime = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
  return `[Trash Info]\nPath=${path.split("/").map(encodeURIComponent).join("/")}\nDeletionDate=${localTime}\n`;
}
