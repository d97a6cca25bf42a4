// The trash of the freedesktop.org specification, and that of macOS.
import { isWithin, join, nameOf, parentOf, relative, splitExtension, withoutLinks } from "../../../paths.ts";
import { Obstacle, TAKEN } from "../../plan/obstacle.ts";
import { shortName, type Step, type Trashed } from "../../plan/step.ts";
import { asObstacle, ignore } from "../errors.ts";
import { move } from "../move.ts";
import { createFile } from "../place.ts";
import type { Work } from "../work.ts";
import { type TrashFolder, trashFolderFor } from "./folders.ts";

export async function trash({ path, isFolder }: Step, work: Work): Promise<{ inverse: Step; remark?: Obstacle }> {
  const real = join(await withoutLinks(parentOf(path)), nameOf(path));
  const folder = await trashFolderFor(real, work.system).catch((error) => {
    throw new Obstacle(path, `stays, since making the trash ${asObstacle(error, path).message}`);
  });
  if (isWithin(real, folder.path)) throw new Obstacle(path, "is in the trash already");
  if (isWithin(folder.path, real)) throw new Obstacle(path, "holds the trash");
  for (let name = nameInTrash(path, "");; name = nameInTrash(path, `.${crypto.randomUUID().slice(0, 8)}`)) {
    const trashed = {
      path: join(folder.files, name),
      record: folder.records && join(folder.records, `${name}.trashinfo`),
    };
    const inverse: Step = { action: "restore", path, isFolder, trashed };
    work.note({ kind: "begun", inverse });
    try {
      return { inverse, remark: await trashAs(real, trashed, folder, work) };
    } catch (error) {
      if (!(error instanceof Obstacle && error.message === TAKEN)) throw error;
    }
  }
}

export async function restore(trashed: Trashed, path: string, work: Work): Promise<Obstacle | undefined> {
  const { remark } = await move(trashed.path, path, work);
  // A record without its file does no harm.
  if (trashed.record && !remark) await Deno.remove(trashed.record).catch(ignore);
  return remark;
}

/** The record comes first: making it is how programs that share the trash agree on who has a name. */
async function trashAs(path: string, trashed: Trashed, folder: TrashFolder, work: Work): Promise<Obstacle | undefined> {
  const { record } = trashed;
  if (record) await createFile(record, recordOf(folder.top ? relative(folder.top, path) : path), work);
  return await move(path, trashed.path, work).then(({ remark }) => remark, async (error) => {
    if (record) await Deno.remove(record).catch(ignore);
    throw error;
  });
}

/** Short enough to take ".trashinfo" within the usual 255 bytes. */
function nameInTrash(path: string, distinction: string): string {
  const name = nameOf(path);
  if (new TextEncoder().encode(name).length > 220) return shortName(path) + distinction;
  return splitExtension(name).join(distinction);
}

function recordOf(path: string): string {
  const now = new Date();
  const localTime = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
  return `[Trash Info]\nPath=${path.split("/").map(encodeURIComponent).join("/")}\nDeletionDate=${localTime}\n`;
}
