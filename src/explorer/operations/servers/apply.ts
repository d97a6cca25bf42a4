import type { Channel } from "../../channel/to_editor.ts";
import type { Changes } from "../plan/changes.ts";
import type { EditedFile, Edits, Hunk, Trouble } from "./edits.ts";

interface Applied {
  /** Takes back exactly what was changed. */
  readonly inverse?: Edits;
  readonly troubles: readonly Trouble[];
}

/** Makes the edits that the changes made so far call for. Trouble with one file costs the others nothing. */
export async function applyEdits(edits: Edits, made: Changes, id: number, caller: Channel): Promise<Applied> {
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
    const reply = hunks.length > 0 ? await caller.request("edit", { id, path, hunks }) : undefined;
    if (reply?.has("trouble")) troubles.push({ path, what: reply.string("trouble") });
    const inverses = (reply?.maps("done") ?? []).flatMap((done) => {
      const hunk = hunks[done.count("hunk")];
      return hunk ? { line: done.count("line"), before: hunk.after, after: hunk.before, cause: hunk.cause } : [];
    });
    const kept = [...inverses, ...idle.filter(({ cause }) => causes[cause]?.length !== 1)];
    if (kept.length > 0) files.push({ path, hunks: kept });
  }
  return { inverse: files.length > 0 ? { version: 1, causes, files } : undefined, troubles };
}
