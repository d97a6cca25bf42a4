// Hands the keys that change files to the operations, which are loaded at the first of them or to tidy up.
import type { Fields } from "../rpc/fields.ts";
import type { Explorer } from "./explorer.ts";
import type { Operations } from "./operations/mod.ts";
import { prefixOf } from "./paths.ts";
import { moved } from "./state/changes.ts";
import { type Aim, pressed } from "./state/keys.ts";
import { revealed } from "./state/navigation.ts";
import { selectedItems } from "./state/selection.ts";
import { isOn } from "./state/state.ts";
import { sleep } from "./timer.ts";
import type { Item, OperationKey, Tree } from "./tree.ts";

/** How long the operations may take to stop when the editor quits. */
const STOP_MILLISECONDS = 1000;

class PressedTree implements Tree {
  #caughtUp: Promise<unknown> = Promise.resolve();
  #holdsKeys = true;

  constructor(private readonly explorer: Explorer, private readonly aim: Aim, private readonly ticket?: number) {}

  async list(folder: string): Promise<Item[]> {
    const { reader, state } = this.explorer;
    const { entries, problem } = await reader.list(folder, Infinity);
    if (problem) throw new Error(`cannot list (${problem}): ${folder}`);
    return entries.filter(({ isHidden }) => !isHidden || isOn(state, "show_hidden")).map(({ name, kind, isLink }) => ({
      path: prefixOf(folder) + name,
      isFolder: kind === "folder" && (!isLink || isOn(state, "follow_links")),
    }));
  }

  call(name: string, argument: unknown): Promise<Fields> {
    return this.explorer.editor.ask("operate", { name, argument });
  }

  ask(name: string, argument: unknown): Promise<Fields> {
    // The editor holds keys again from its answer on.
    const asked = this.explorer.editor.ask("prompt", { name, argument, ticket: this.ticket });
    return asked.finally(() => this.#holdsKeys = true);
  }

  releaseKeys(): void {
    if (this.#holdsKeys) this.explorer.editor.tell("busy", { ticket: this.ticket });
    this.#holdsKeys = false;
  }

  say(message: string, level: "info" | "warn" | "error"): void {
    this.explorer.editor.say(message, level);
  }

  progress(text: string): void {
    this.explorer.view.progress.set(this, text);
    this.explorer.view.decorator.update();
    this.releaseKeys();
  }

  reveal(path: string): void {
    this.#caughtUp = this.#caughtUp.then(() => this.explorer.apply(revealed(this.explorer.state, path)));
  }

  clearSelection(): void {
    this.explorer.apply(pressed(this.explorer.state, "clear_selection", this.aim));
  }

  changed(paths: readonly string[]): void {
    this.#caughtUp = Promise.all([this.#caughtUp, this.explorer.disk.check(paths)]);
  }

  moved(moves: Parameters<Tree["moved"]>[0]): void {
    this.explorer.apply(moved(this.explorer.state, moves));
  }

  async end(): Promise<void> {
    await this.#caughtUp;
    if (this.explorer.view.progress.delete(this)) this.explorer.view.decorator.update();
    this.explorer.view.settle(this.ticket);
  }
}

export class Presses {
  #operations: Promise<Operations> | undefined;

  constructor(private readonly explorer: Explorer) {
    hasUnfinishedWork(explorer.state.settings.operations.journal)
      .then((has) => has ? this.#started() : undefined)
      .catch((error) => explorer.editor.report(error));
  }

  /** Never throws, and need not be awaited. */
  async press(key: OperationKey, aim: Aim, ticket: number | undefined): Promise<void> {
    const { state, editor } = this.explorer;
    const tree = new PressedTree(this.explorer, aim, ticket);
    try {
      const press = { key, ...aim, selection: selectedItems(state), root: state.root, cwd: state.cwd };
      await (await this.#started()).operate(press, tree);
    } catch (error) {
      editor.report(error);
    }
    await tree.end();
  }

  async stop(): Promise<void> {
    const stopped = this.#operations?.then((operations) => operations.stop());
    if (stopped) await Promise.race([stopped, sleep(STOP_MILLISECONDS)]);
  }

  #started(): Promise<Operations> {
    const { state, editor, disk } = this.explorer;
    return this.#operations ??= import("./operations/mod.ts").then(({ Operations }) =>
      Operations.start(state.settings.operations, {
        call: (name, argument) => editor.ask("operate", { name, argument }),
        say: (message, level) => editor.say(message, level),
        changed: (paths) => void disk.check(paths),
      })
    );
  }
}

/** Looks without loading the operations, which most starts never need. */
async function hasUnfinishedWork(journal: string): Promise<boolean> {
  const entries = await Array.fromAsync(Deno.readDir(journal)).catch(() => []);
  return entries.some(({ name }) => name.endsWith(".running") || name.endsWith(".aside"));
}
