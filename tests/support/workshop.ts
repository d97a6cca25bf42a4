// An editor with a folder of hooks, and a second folder that lies outside their sandbox.
import assert from "node:assert/strict";
import { dirname } from "node:path";
import { Editor, NEWEST } from "./editor.ts";

/** Long enough for a loaded machine. Tests of the limits set their own. */
const PATIENCE = 30_000;

type Entry = { path: string } & Record<string, unknown>;

export class Workshop {
  readonly hooks: string;
  readonly outside: string;

  constructor(readonly editor: Editor, folder: string) {
    this.hooks = `${editor.folder}/${folder}`;
    this.outside = `${editor.folder}/outside`;
    Deno.mkdirSync(this.outside);
  }

  static async open({ neovim = NEWEST, env = {}, folder = "hooks" } = {}): Promise<Workshop> {
    return new Workshop(await Editor.start({ neovim, env, setup: "" }), folder);
  }

  /** Names are relative to the hooks' folder. */
  write(files: Record<string, string>): void {
    for (const [name, text] of Object.entries(files)) {
      Deno.mkdirSync(dirname(`${this.hooks}/${name}`), { recursive: true });
      Deno.writeTextFileSync(`${this.hooks}/${name}`, text);
    }
  }

  async configure(entries: (string | Entry)[], options = {}): Promise<void> {
    const hooks = entries.map((each) => typeof each === "string" ? { path: each } : each).map((entry) => ({
      timeout: PATIENCE,
      ...entry,
      path: entry.path.startsWith("/") ? entry.path : `${this.hooks}/${entry.path}`,
    }));
    await this.editor.lua("require('sotto').setup(...)", { hooks, timeout: 2 * PATIENCE, ...options });
  }

  /** Types keys in a new buffer. */
  async press(keys = "gcc", buffer = {}): Promise<{ lines: string[]; messages: string[] }> {
    await this.editor.open({ filetype: "c", lines: ["a"], ...buffer });
    await this.editor.type(keys);
    return { lines: await this.editor.lines(), messages: await this.editor.messages() };
  }

  /** `gcc` on the line `a` gives `line`, and no message. */
  async gives(line: string): Promise<void> {
    assert.deepEqual(await this.press(), { lines: [line], messages: [] });
  }

  /** `gcc` gives the usual comment, and one warning. */
  async skips(warning: RegExp): Promise<void> {
    const { lines, messages } = await this.press();
    assert.match(messages.join("\n"), warning);
    assert.deepEqual({ lines, count: messages.length }, { lines: ["// a"], count: 1 }, messages.join("\n"));
  }

  async log(): Promise<string> {
    return (await this.editor.lua("return require('sotto.host.log').lines")).join("\n");
  }

  /** The hook processes, those that have ended but not been collected apart. */
  async processes(): Promise<number[]> {
    const { pid } = await this.editor.status();
    const table = new Deno.Command("ps", { args: ["-A", "-o", "ppid=,pid=,stat="] }).outputSync().stdout;
    return new TextDecoder().decode(table).split("\n").map((row) => row.trim().split(/\s+/))
      .filter(([parent, , state]) => Number(parent) === pid && !state?.startsWith("Z"))
      .map(([, child]) => Number(child));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.editor[Symbol.asyncDispose]();
  }
}

/** A module whose `pre` is exported on line 1, with `body` on line 2. */
export function pre(body: string): string {
  return `export async function pre(context) {\n${body}\n}\n`;
}

export function post(body: string): string {
  return `export async function post(context) {\n${body}\n}\n`;
}
