// Hands the actions that change files to the operations, which are loaded at the first of them or to tidy up.
import type { ToDaemon } from "../channel/to_daemon.ts";
import type { Explorer } from "../explorer.ts";
import type { Scope } from "../operations/caller.ts";
import type { Operations } from "../operations/mod.ts";
import type { Call } from "../operations/names.ts";
import { outermostSelected } from "../state/selection.ts";
import { messageOf } from "../system/thrown.ts";
import { sleep } from "../system/timer.ts";
import { Person, Script } from "./callers.ts";

/** How long the operations may take to stop when the editor quits. */
const STOP_MILLISECONDS = 1000;

/** Its promises never reject. */
export class OperationRunner {
  #operations: Promise<Operations> | undefined;
  /** A script's next call may rest on its last, as a move does on the creation of its file. */
  #calls: Promise<void> = Promise.resolve();
  /** The calls that have yet to begin. One that is taken out never will. */
  readonly #queued = new Set<Call>();

  constructor(private readonly explorer: Explorer) {
    hasUnfinishedWork(explorer.state.settings.operations.journal)
      .then((has) => has ? this.#started() : undefined)
      .catch((error) => explorer.editor.report(error));
  }

  async run({ action, target, cwd }: ToDaemon["operation"], serial: number): Promise<void> {
    const { state, editor } = this.explorer;
    const caller = new Person(this.explorer, serial);
    const invocation = { action, ...target, ...this.#scope(cwd), selection: outermostSelected(state) };
    try {
      if (action === "undo" || action === "redo") await this.#calls;
      await (await this.#started()).invoke(invocation, caller);
    } catch (error) {
      editor.report(error);
    }
    await caller.end();
  }

  call(call: Call, serial: number): Promise<void> {
    this.#queued.add(call);
    return this.#calls = this.#calls.then(async () => {
      const caller = new Script(this.explorer, serial, call.name === "move" && call.isAtCursor);
      const isDone = await this.#started()
        .then((operations) => this.#queued.delete(call) && operations.call(call, this.#scope(call.cwd), caller))
        .catch((error) => void caller.say(messageOf(error), "error"));
      await caller.end();
      caller.report(isDone === true);
    });
  }

  async cancel(): Promise<void> {
    const hadQueued = this.#queued.size > 0;
    this.#queued.clear();
    const hasStopped = await this.#operations?.then((operations) => operations.cancel(), () => false);
    if (!hasStopped && !hadQueued) this.explorer.editor.say("no file operation is running", "info");
  }

  async stop(): Promise<void> {
    this.#queued.clear();
    const stopped = this.#operations?.then((operations) => operations.stop(), () => {});
    if (stopped) await Promise.race([stopped, sleep(STOP_MILLISECONDS)]);
  }

  /** A tree that no window shows does not follow the working folder, so the editor's then stands for both. */
  #scope(editorsCwd: string | undefined): Scope {
    const { isShown, root, cwd } = this.explorer.state;
    const folder = editorsCwd ?? cwd;
    return isShown ? { root, cwd, selection: [] } : { root: folder, cwd: folder, selection: [] };
  }

  #started(): Promise<Operations> {
    const { explorer } = this;
    return this.#operations ??= import("../operations/mod.ts")
      .then(({ Operations }) => Operations.start(explorer.state.settings.operations, new Person(explorer, 0)));
  }
}

/** Looks without loading the operations, which most starts never need. */
async function hasUnfinishedWork(journal: string): Promise<boolean> {
  const entries = await Array.fromAsync(Deno.readDir(journal)).catch(() => []);
  return entries.some(({ name }) => name.endsWith(".running") || name.endsWith(".aside"));
}
