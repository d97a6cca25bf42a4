// The tree and the editor, as one operation sees them.
import type { Fields } from "../../rpc/fields.ts";
import {
  type ArgumentOf,
  type Level,
  type NotificationName,
  type RequestName,
  TO_EDITOR,
} from "../channel/to_editor.ts";
import type { Explorer } from "../explorer.ts";
import type { Caller } from "../operations/caller.ts";
import { join } from "../paths.ts";
import { revealed } from "../state/navigation.ts";
import { type Entry, isOn } from "../state/state.ts";
import { moved } from "../state/updates.ts";

/** For a key. `serial` is that of the message for which the editor holds the keys that follow. */
export class Person implements Caller {
  readonly isPerson: boolean = true;
  #caughtUp: Promise<unknown> = Promise.resolve();
  #holdsKeys = true;

  constructor(protected readonly explorer: Explorer, protected readonly serial: number) {}

  async list(folder: string): Promise<Entry[]> {
    const { reader, state } = this.explorer;
    const { entries, problem } = await reader.list(folder, Infinity);
    if (problem) throw new Error(`cannot list (${problem}): ${folder}`);
    return entries.filter(({ isHidden }) => !isHidden || isOn(state, "show_hidden")).map(({ name, kind, isLink }) => ({
      path: join(folder, name),
      isFolder: kind === "folder" && (!isLink || isOn(state, "follow_links")),
    }));
  }

  notify<Name extends NotificationName>(name: Name, argument: ArgumentOf<Name>): void {
    this.explorer.editor.notify(name, argument);
  }

  request<Name extends RequestName>(name: Name, argument: ArgumentOf<Name>): Promise<Fields> {
    const reply = this.explorer.editor.request(name, argument, this.serial);
    // The editor holds keys again from a prompt's answer on.
    return TO_EDITOR[name].kind === "prompt" ? reply.finally(() => this.#holdsKeys = true) : reply;
  }

  say(message: string, level: Level, brief?: string): void {
    this.notify("say", { message, level, brief });
  }

  progress(text: string): void {
    this.explorer.view.progress.set(this, text);
    this.explorer.view.decorator.update();
    if (this.#holdsKeys) this.notify("busy", { serial: this.serial });
    this.#holdsKeys = false;
  }

  reveal(path: string): void {
    const { explorer } = this;
    if (explorer.state.isShown) {
      this.#caughtUp = this.#caughtUp.then(() => explorer.apply(revealed(explorer.state, path)));
    }
  }

  clearSelection(): void {
    this.explorer.apply({ state: { ...this.explorer.state, selection: new Map() } });
  }

  changed(paths: readonly string[]): void {
    this.#caughtUp = Promise.all([this.#caughtUp, this.explorer.listings.check(paths)]);
  }

  moved(moves: Parameters<Caller["moved"]>[0]): void {
    this.explorer.apply(moved(this.explorer.state, moves));
  }

  /** Resolves once the state holds all that the operation has done. */
  async end(): Promise<void> {
    await this.#caughtUp;
    if (this.explorer.view.progress.delete(this)) this.explorer.view.decorator.update();
  }
}

/** For the Lua API, which leaves the cursor on its entry and the selection alone, and reports to the script. */
export class Script extends Person {
  override readonly isPerson = false;
  #last: { message: string; level: Level; brief?: string } | undefined;
  #hasReported = false;

  constructor(explorer: Explorer, serial: number, private readonly movesCursorsEntry: boolean) {
    super(explorer, serial);
  }

  override reveal(path: string): void {
    if (this.movesCursorsEntry) super.reveal(path);
  }

  override clearSelection(): void {}

  override say(message: string, level: Level, brief?: string): void {
    if (this.#hasReported) super.say(message, level, brief);
    else this.#last = { message, level, brief };
  }

  /** An operation's last word is the cause of its failure, or else worth showing if it is a warning. */
  report(isDone: boolean): void {
    const last = this.#last;
    this.#hasReported = true;
    if (isDone && last && last.level !== "info") this.say(last.message, last.level, last.brief);
    this.notify("done", { serial: this.serial, failure: isDone ? undefined : last?.message ?? "it was stopped" });
  }
}
