import type { Channel } from "../../channel/to_editor.ts";
import { changesOf, type Step } from "../plan/step.ts";
import { type Edits, readEdits } from "../servers/edits.ts";
import { Follower, keyOf } from "./follower.ts";

/**
 * Brings the editor up to date with the steps that were taken before the explorer's process died, of which it may have
 * followed any part. Gives the edits that take back those of the language servers.
 */
export async function followRecovered(steps: readonly Step[], caller: Channel): Promise<Edits | undefined> {
  const changes = changesOf(steps);
  if (changes.length === 0) return undefined;
  const keys = changes.map(keyOf);
  const run = (await caller.request("ended_runs", {})).maps("runs").find((run) => {
    const planned = new Set<unknown>(JSON.parse(run.string("plan")));
    return keys.some((key) => planned.has(key));
  });
  const start = { operation: "redo", activity: "recovering", plan: JSON.stringify(keys), is_late: true } as const;
  const id = (run ?? await caller.request("begin", start)).count("id");
  const note = await caller.request("resume", { id });
  const recorded = note.maps("changes").map((change) =>
    keyOf({ path: change.string("path"), to: change.optionalString("to") })
  );
  const edits = readEdits(JSON.parse(note.optionalString("edits") ?? "null"));
  const without = (keys: readonly string[]) => {
    const known = new Set(keys);
    return changes.filter((change) => !known.has(keyOf(change)));
  };

  const follower = new Follower(id, steps, caller, note.string("cwd"));
  await follower.record(without(recorded));
  await follower.follow(without(recorded.slice(0, note.count("followed"))), { areNew: run !== undefined });
  const { inverse } = await follower.finish(steps.map((step) => ({ step })), edits);
  const remarks = [...inverse ? ["made the language servers' edits after all"] : [], ...follower.remarks];
  if (remarks.length > 0) caller.notify("say", { message: remarks.join("; "), level: "warn" });
  return inverse;
}
