import type { Channel } from "../../channel/to_editor.ts";
import type { Changes } from "../plan/changes.ts";
import type { EditedFile, Edits, Hunk, Trouble } from "./edits.ts";

interface Applied {
  /** Takes back exactly what was changed. */
  readonly inverse?: Edits;
  readonly troubles: readonly Trouble[];
}

/** What became of a file's hunks. `hunk` is an index into those, and `line` where it is now. */
interface Result {
  readonly done: readonly { readonly hunk: number; readonly line: number }[];
  readonly trouble?: string;
}

/** Makes the edits that the changes made so far call for. Trouble with one file costs the others nothing. */
export function applyEdits(edits: Edits, made: Changes, id: number, editor: Channel): Promise<Applied> {
  return applyWith(edits, made, async (path, hunks) => {
    const reply = await editor.request("edit", { id, path, hunks });
    const done = reply.maps("done").map((each) => ({ hunk: each.count("hunk"), line: each.count("line") }));
    return { done, trouble: reply.optionalString("trouble") };
  });
}

/** Takes back edits of which an editor that has ended made any part. Lines that it never changed are passed over then. */
export async function inverseOfAll(edits: Edits, made: Changes): Promise<Edits | undefined> {
  const { inverse } = await applyWith(edits, made, (_, hunks) => {
    let shift = 0;
    const done = hunks.map(({ line, before, after }, hunk) => {
      const now = line + shift;
      shift += after.length - before.length;
      return { hunk, line: now };
    });
    return Promise.resolve({ done });
  });
  return inverse;
}

async function applyWith(
  edits: Edits,
  made: Changes,
  edit: (path: string, hunks: readonly Hunk[]) => Promise<Result>,
): Promise<Applied> {
  const arrivals = new Map(made.all.map(({ action, path, to }) => [action === "copy" ? to : path, to ?? path]));
  const causes = edits.causes.map((paths) => paths.flatMap((path) => arrivals.get(path) ?? []));
  const isDue = ({ cause }: Hunk) => causes[cause]?.length === edits.causes[cause]?.length;
  const files: EditedFile[] = [];
  const troubles: Trouble[] = [];
  for (const file of edits.files) {
    const path = made.after(file.path);
    if (path === undefined) continue;
    if (file.hunks.some((hunk) => !isDue(hunk) && causes[hunk.cause]?.length)) {
      troubles.push({ path, what: "needs a look: its edits suit only the whole operation" });
    }
    // One that changes nothing stands for two changes that cancel out, and matters if only one is taken back.
    const { idle = [], hunks = [] } = Object.groupBy(
      file.hunks.filter(isDue),
      ({ before, after }) => before.join("\n") === after.join("\n") ? "idle" : "hunks",
    );
    const { done, trouble }: Result = hunks.length > 0 ? await edit(path, hunks) : { done: [] };
    if (trouble) troubles.push({ path, what: trouble });
    const inverses = done.flatMap(({ hunk: index, line }) => {
      const hunk = hunks[index];
      return hunk ? { line, before: hunk.after, after: hunk.before, cause: hunk.cause } : [];
    });
    const kept = [...inverses, ...idle.filter(({ cause }) => causes[cause]?.length !== 1)];
    if (kept.length > 0) files.push({ path, hunks: kept });
  }
  return { inverse: files.length > 0 ? { version: 1, causes, files } : undefined, troubles };
}
