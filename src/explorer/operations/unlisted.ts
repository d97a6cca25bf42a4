import type { Caller } from "./caller.ts";
import { foldersToCopy } from "./disk/carry_out.ts";
import { NOT_UTF8, Obstacle } from "./plan/obstacle.ts";
import type { Step } from "./plan/step.ts";

/** Deno 2.4 leaves a name that is not UTF-8 out of its listings, and 2.9 is the first that is known to list it. */
const MAY_OMIT_NAMES = /^2\.[0-8]\./.test(Deno.version.deno);

/** A copy would lack such a file without a word, so the editor looks in Deno's place. Throws an Obstacle. */
export async function refuseUnlistedNames(plan: readonly Step[], caller: Caller): Promise<void> {
  if (!MAY_OMIT_NAMES) return;
  for (const { path } of await foldersToCopy(plan)) {
    const paths = (await caller.request("paths_beyond_ascii", { folder: path })).optionalStrings("paths");
    const unlisted = paths?.find((each) => !each.isWellFormed());
    if (unlisted) throw new Obstacle(unlisted, NOT_UTF8);
  }
}
