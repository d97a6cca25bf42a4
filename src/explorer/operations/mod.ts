// The keys that change files. A key becomes a wish, a wish a checked plan of steps, and the steps taken an inverse.
import type { Press, Tree } from "../tree.ts";
import { editNames } from "./edit_names.ts";
import { FileHooks } from "./file_hooks.ts";
import { History } from "./history.ts";
import { Operation } from "./operation.ts";
import { Obstacle } from "./plan/obstacle.ts";
import { wishOf } from "./questions.ts";
import { Turns } from "./turns.ts";
import { explained } from "./wording.ts";

const shared = { history: new History(), turns: new Turns(), hooks: new FileHooks() };

export async function operate(press: Press, tree: Tree): Promise<void> {
  const { key } = press;
  if (key === "cancel") {
    if (shared.turns.isIdle) tree.say("no file operation is running", "info");
    tree.releaseKeys();
    return await shared.turns.stopAll();
  }
  const operation = new Operation(key, press, tree, shared);
  try {
    if (key === "undo" || key === "redo") return await operation.travel(key);
    if (key === "edit_names") return await editNames(operation, press, tree);
    const wish = await wishOf(press, tree);
    if (wish) await operation.fulfil(wish);
  } catch (error) {
    if (!(error instanceof Obstacle)) throw error;
    tree.say(`${explained(error, press.root)}; nothing was changed`, "error");
  }
}

/** Stops what is running, and resolves once it has removed its unfinished copies. */
export function stop(): Promise<void> {
  shared.hooks.close();
  return shared.turns.stopAll();
}
