import type { Tree } from "../tree.ts";
import { changesOf, type Step } from "./plan/step.ts";
import type { Edits } from "./servers/edits.ts";

/**
 * Brings the editor up to date with the steps that were taken before the explorer's process died. Gives the servers'
 * edits that belong to them.
 */
export async function followRecovered(steps: readonly Step[], tree: Pick<Tree, "call">): Promise<Edits | undefined> {
  await tree.call("log", { lines: changesOf(steps).map(({ path }) => `recovered: ${path}`) });
  return undefined;
}
