// From a key to a wish, asking for the names that it needs.
import { basename, dirname, join, resolve } from "node:path";
import { folderOf } from "../paths.ts";
import type { Item, Press, Tree } from "../tree.ts";
import { surveyAround, surveyDisk } from "./disk/survey.ts";
import { Forecast } from "./plan/forecast.ts";
import { placeOf } from "./plan/names.ts";
import { Obstacle, TAKEN } from "./plan/obstacle.ts";
import { Territory } from "./plan/paths.ts";
import { freeName, type Transfer, type Wish } from "./plan/wish.ts";
import { brief } from "./wording.ts";

/** Absent if the person backed out. */
export async function wishOf(press: Press, tree: Tree): Promise<Wish | undefined> {
  const { key, root } = press;
  const folder = folderOf(press.cursor);
  const chosen = press.selection.length > 0 ? press.selection : underCursor(press);

  switch (key) {
    case "new": {
      const name = await input(tree, `New file or folder/ in ${brief(folder, root)}: `);
      return name ? { kind: "create", path: resolve(folder, name), isFolder: name.endsWith("/") } : undefined;
    }
    case "rename":
      return await eachWithPlace("move", underCursor(press), async (item) => {
        const name = await input(tree, "Rename to: ", basename(item.path));
        return name && placeOf(item, name);
      });
    case "duplicate":
      return await eachWithPlace("copy", chosen, async (item) => {
        const name = await input(tree, "Duplicate as: ", freeName(item.path, new Forecast(surveyDisk())));
        return name && placeOf(item, name);
      });
    case "link":
      return await eachWithPlace("link", chosen, async (item) => {
        const name = await input(tree, `Name of the link to ${brief(item.path, root)}: `);
        return name && placeOf(item, name, folder);
      });
    case "new_link": {
      const name = await input(tree, `New link in ${brief(folder, root)}: `);
      const target = name && await input(tree, "It leads to: ");
      if (!name || !target) return undefined;
      const to = resolve(folder, name);
      return { kind: "link", transfers: [{ path: resolve(dirname(to), target), to }] };
    }
    case "copy":
    case "cut": {
      if (press.selection.length === 0) return void tree.say("nothing is selected", "warn");
      const paths = press.selection.flatMap(({ path }) => [path, join(folder, basename(path))]);
      const disk = new Forecast(await surveyAround(paths));
      return await eachWithPlace(key === "cut" ? "move" : "copy", press.selection, (item) => {
        return freePlace(item, folder, disk, tree);
      });
    }
    case "toggle_exec":
    case "trash":
    case "delete":
      return { kind: key, paths: chosen.map(({ path }) => path) };
  }
}

/** The Visual range without what lies in its folders, or else the entry at the cursor. */
function underCursor({ range, cursor }: Press): readonly Item[] {
  const all = new Territory(range.map(({ path }) => path));
  return range.length > 0 ? range.filter(({ path }) => !all.outermostAbove(path)) : [cursor];
}

async function eachWithPlace(
  kind: "copy" | "move" | "link",
  items: readonly Item[],
  askPlace: (item: Item) => Promise<string | undefined>,
): Promise<Wish | undefined> {
  const transfers: Transfer[] = [];
  for (const item of items) {
    const to = await askPlace(item);
    if (!to) return undefined;
    transfers.push({ path: item.path, to });
  }
  return { kind, transfers };
}

/** Asks for another name while the disk, or an earlier entry of the same wish, has this one. */
async function freePlace(item: Item, folder: string, disk: Forecast, tree: Tree): Promise<string | undefined> {
  let to = join(folder, basename(item.path));
  while (disk.look(to)) {
    const name = await input(tree, `${brief(to, folder)} exists; another name: `, freeName(to, disk));
    if (!name) return undefined;
    const taken = to;
    to = placeOf(item, name, folder);
    if (to === taken) throw new Obstacle(to, TAKEN);
  }
  disk.add({ action: "copy", path: item.path, to });
  return to;
}

async function input(tree: Tree, prompt: string, offer = ""): Promise<string | undefined> {
  return (await tree.ask("input", { prompt, default: offer })).optionalString("text");
}
