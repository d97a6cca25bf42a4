// From a key to an intent, asking for the names that it needs.
import { endsInSlash, folderOf, join, nameOf, parentOf, resolve } from "../../paths.ts";
import type { Entry } from "../../state/state.ts";
import type { Caller, Invocation } from "../caller.ts";
import { surveyAround, surveyDisk } from "../disk/survey.ts";
import { Forecast } from "../plan/forecast.ts";
import { freeName, type Intent, type Transfer } from "../plan/intent.ts";
import { placeOf } from "../plan/names.ts";
import { Obstacle, TAKEN } from "../plan/obstacle.ts";
import { PathSet } from "../plan/path_set.ts";
import { brief } from "../wording.ts";

/** Absent if the person backed out. */
export async function intentOf(invocation: Invocation, caller: Caller): Promise<Intent | undefined> {
  const { action, root } = invocation;
  const folder = folderOf(invocation.cursor);
  const chosen = invocation.selection.length > 0 ? invocation.selection : underCursor(invocation);

  switch (action) {
    case "new": {
      const name = await input(caller, `New file or folder/ in ${brief(folder, root)}: `);
      return name ? { kind: "create", path: resolve(folder, name), isFolder: endsInSlash(name, folder) } : undefined;
    }
    case "rename":
      return await eachWithPlace("move", underCursor(invocation), async (entry) => {
        const name = await input(caller, "Rename to: ", nameOf(entry.path));
        return name && placeOf(entry, name);
      });
    case "duplicate":
      return await eachWithPlace("copy", chosen, async (entry) => {
        const name = await input(caller, "Duplicate as: ", freeName(entry.path, new Forecast(surveyDisk())));
        return name && placeOf(entry, name);
      });
    case "link":
      return await eachWithPlace("link", chosen, async (entry) => {
        const name = await input(caller, `Name of the link to ${brief(entry.path, root)}: `);
        return name && placeOf(entry, name, folder);
      });
    case "new_link": {
      const name = await input(caller, `New link in ${brief(folder, root)}: `);
      const target = name && await input(caller, "It leads to: ");
      if (!name || !target) return undefined;
      const to = resolve(folder, name);
      return { kind: "link", transfers: [{ path: resolve(parentOf(to), target), to }] };
    }
    case "copy":
    case "cut": {
      if (invocation.selection.length === 0) return void caller.say("nothing is selected", "warn");
      const paths = invocation.selection.flatMap(({ path }) => [path, join(folder, nameOf(path))]);
      const disk = new Forecast(await surveyAround(paths));
      return await eachWithPlace(action === "cut" ? "move" : "copy", invocation.selection, (entry) => {
        return freePlace(entry, folder, disk, caller);
      });
    }
    case "toggle_exec":
    case "trash":
    case "delete":
      return { kind: action, paths: chosen.map(({ path }) => path) };
  }
}

/** The Visual range without what lies in its folders, or else the entry at the cursor. */
function underCursor({ range, cursor }: Invocation): readonly Entry[] {
  const all = new PathSet(range.map(({ path }) => path));
  return range.length > 0 ? range.filter(({ path }) => !all.outermostAbove(path)) : [cursor];
}

async function eachWithPlace(
  kind: "copy" | "move" | "link",
  entries: readonly Entry[],
  askPlace: (entry: Entry) => Promise<string | undefined>,
): Promise<Intent | undefined> {
  const transfers: Transfer[] = [];
  for (const entry of entries) {
    const to = await askPlace(entry);
    if (!to) return undefined;
    transfers.push({ path: entry.path, to });
  }
  return { kind, transfers };
}

/** Asks for another name while the disk, or an earlier entry of the same intent, has this one. */
async function freePlace(entry: Entry, folder: string, disk: Forecast, caller: Caller): Promise<string | undefined> {
  let to = join(folder, nameOf(entry.path));
  while (disk.look(to)) {
    const name = await input(caller, `${brief(to, folder)} exists; another name: `, freeName(to, disk));
    if (!name) return undefined;
    const taken = to;
    to = placeOf(entry, name, folder);
    if (to === taken) throw new Obstacle(to, TAKEN);
  }
  disk.add({ action: "copy", path: entry.path, to });
  return to;
}

async function input(caller: Caller, prompt: string, offer = ""): Promise<string | undefined> {
  return (await caller.request("input", { prompt, default: offer })).optionalString("text");
}
