// The keys that change files. A key becomes a wish, a wish a checked plan of steps, and the steps taken an inverse.
import type { OperationSettings } from "../settings.ts";
import type { Press, Tree } from "../tree.ts";
import { editNames } from "./edit_names.ts";
import { takeLock } from "./journal/editors.ts";
import { Operation } from "./operation.ts";
import { Obstacle } from "./plan/obstacle.ts";
import { wishOf } from "./questions.ts";
import { resumeOwn, tidyAfterOthers, type Witness } from "./recovery.ts";
import { Shared } from "./shared.ts";
import { followSaves } from "./system.ts";
import { travel } from "./travel.ts";
import { explained } from "./wording.ts";

export class Operations {
  private constructor(private readonly shared: Shared, private readonly lock: Deno.FsFile | undefined) {}

  /** Resolves once what earlier processes left unfinished has been tidied up. */
  static async start(settings: OperationSettings, tree: Witness): Promise<Operations> {
    const shared = new Shared(settings, (message) => tree.say(message, "warn"));
    const lock = await takeLock(shared.journal);
    await resumeOwn(shared, tree);
    await tidyAfterOthers(shared, tree);
    return new Operations(shared, lock);
  }

  async operate(press: Press, tree: Tree): Promise<void> {
    const { shared } = this;
    const { key } = press;
    if (key === "cancel") {
      if (shared.turns.isIdle) tree.say("no file operation is running", "info");
      tree.releaseKeys();
      return await shared.turns.stopAll();
    }
    const operation = new Operation(key, press, tree, shared);
    try {
      await followSaves(shared.history, tree);
      if (key === "undo" || key === "redo") return await travel(operation, key);
      if (key === "edit_names") return await editNames(operation, press, tree);
      const wish = await wishOf(press, tree);
      if (wish) await operation.fulfil(wish);
    } catch (error) {
      if (!(error instanceof Obstacle)) throw error;
      tree.say(`${explained(error, press.root)}; nothing was changed`, "error");
    }
  }

  /** Stops what is running, and resolves once its unfinished copies are gone, and what deletes have put aside. */
  async stop(): Promise<void> {
    const { hooks, turns, asides } = this.shared;
    hooks.close();
    await turns.stopAll();
    await asides.removeAll();
    this.lock?.close();
  }
}
