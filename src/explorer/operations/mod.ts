// The actions that change files. One becomes an intent, an intent a checked plan of steps, and the steps taken an inverse.
import type { FileOperation } from "../../hooks/api.ts";
import { join, nameOf, parentOf } from "../paths.ts";
import type { OperationSettings } from "../settings/settings.ts";
import type { Caller, Invocation, Scope } from "./caller.ts";
import { takeLock } from "./history/editors.ts";
import { resumeOwn, tidyAfterOthers } from "./history/recovery.ts";
import { travel } from "./history/travel.ts";
import type { Call } from "./names.ts";
import { Operation } from "./operation.ts";
import type { Intent } from "./plan/intent.ts";
import { Obstacle } from "./plan/obstacle.ts";
import { PathSet } from "./plan/path_set.ts";
import { editNames } from "./prompts/edit_names.ts";
import { intentOf } from "./prompts/questions.ts";
import { Shared } from "./shared.ts";
import { followSaves } from "./system.ts";
import { explained } from "./wording.ts";

export class Operations {
  private constructor(private readonly shared: Shared, private readonly lock: Deno.FsFile | undefined) {}

  /** Resolves once what earlier processes left unfinished has been tidied up. */
  static async start(settings: OperationSettings, caller: Caller): Promise<Operations> {
    const shared = new Shared(settings, (message) => caller.say(message, "warn"));
    const lock = await takeLock(shared.journal);
    await resumeOwn(shared, caller);
    await tidyAfterOthers(shared, caller);
    return new Operations(shared, lock);
  }

  async invoke(invocation: Invocation, caller: Caller): Promise<void> {
    const { action } = invocation;
    await this.#perform(new Operation(action, invocation, caller, this.shared), async (operation) => {
      if (action === "undo" || action === "redo") return await travel(operation, action);
      if (action === "edit_names") return await editNames(operation, invocation, caller);
      const intent = await intentOf(invocation, caller);
      if (intent) await operation.fulfil(intent);
    });
  }

  /** Tells whether all of it was done. */
  async call(call: Call, scope: Scope, caller: Caller): Promise<boolean> {
    const { name, intent } = await meaningOf(call);
    const operation = new Operation(name, scope, caller, this.shared);
    return await this.#perform(operation, () => operation.fulfil(intent)) === "all";
  }

  /** False if nothing was running. */
  async cancel(): Promise<boolean> {
    const { locks } = this.shared;
    return !locks.isIdle && await locks.stopAll().then(() => true);
  }

  /** Stops what is running, and resolves once its unfinished copies are gone, and what deletes have put aside. */
  async stop(): Promise<void> {
    const { hooks, locks, asides } = this.shared;
    hooks.close();
    await locks.stopAll();
    await asides.removeAll();
    this.lock?.close();
  }

  async #perform<Result>(
    operation: Operation,
    work: (operation: Operation) => Promise<Result>,
  ): Promise<Result | void> {
    const { caller, scope } = operation;
    try {
      await followSaves(this.shared.history, caller);
      return await work(operation);
    } catch (error) {
      if (!(error instanceof Obstacle)) throw error;
      caller.say(`${explained(error, scope.root)}; nothing was changed`, "error");
    }
  }
}

/** Hooks and events know a call by the name of the action that would do the same. */
async function meaningOf({ name, paths, isFolder }: Call): Promise<{ name: FileOperation; intent: Intent }> {
  const [path = "", place = ""] = paths;
  const goesInside = isFolder && await Deno.lstat(path).then(({ isDirectory }) => !isDirectory, () => false);
  const to = goesInside ? join(place, nameOf(path)) : place;
  switch (name) {
    case "create":
      return { name: "new", intent: { kind: name, path, isFolder } };
    case "copy":
      return { name, intent: { kind: name, transfers: [{ path, to }] } };
    case "move":
      return {
        name: parentOf(path) === parentOf(to) ? "rename" : "cut",
        intent: { kind: name, transfers: [{ path, to }] },
      };
    case "trash": {
      const all = new PathSet(paths);
      return { name, intent: { kind: name, paths: [...new Set(paths)].filter((each) => !all.outermostAbove(each)) } };
    }
  }
}
