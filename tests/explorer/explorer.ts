// An editor that shows the tree of a temporary project, with a home folder of its own.
import assert from "node:assert/strict";
import { dirname } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { Editor, eventually, isAlive, NEOVIMS } from "../support/editor.ts";

/** By path: a file's text, or `{ link }`. A list names empty files, and a path that ends in `/` is a folder. */
export type Files = string[] | Record<string, string | { link: string }>;

const TREE_BUFFER = `local tree = vim.fn.bufnr('sotto://explorer')\n`;

export class Explorer {
  editor: Editor;
  #pid: number | undefined;

  private constructor(readonly home: string, readonly root: string) {}

  /**
   * `settings` is `g:chadtree_settings`, on top of ASCII icons. `prepare` runs before the editor starts, and `command`
   * is typed after it has; null types none. The rest goes to `Editor.start`.
   */
  static async open({ files = [], prepare, ...options }): Promise<Explorer> {
    const home = await Deno.realPath(await Deno.makeTempDir({ prefix: "sotto-tree-" }));
    const explorer = new Explorer(home, `${home}/project`);
    Deno.mkdirSync(explorer.root);
    explorer.write(files);
    await prepare?.(explorer);
    await explorer.startEditor(options);
    return explorer;
  }

  /** Starts an editor in the project. The one before, if any, is the caller's to end. */
  async startEditor({ settings = {}, command = "Sotto explore", setup = "", env = {}, ...options } = {}) {
    const homes = { HOME: this.home, XDG_CACHE_HOME: `${this.home}/cache`, LS_COLORS: "" };
    this.editor = await Editor.start({ cwd: this.root, setup, env: { ...homes, ...env }, ...options });
    await this.editor.call("nvim_set_var", "chadtree_settings", { "theme.icon_glyph_set": "ascii", ...settings });
    if (command === null) return;
    await this.type(`:${command}<CR>`);
    await this.settled();
  }

  path(name: string): string {
    return `${this.root}/${name}`;
  }

  write(files: Files): void {
    for (const [name, content] of Array.isArray(files) ? files.map((name) => [name, ""]) : Object.entries(files)) {
      Deno.mkdirSync(name.endsWith("/") ? this.path(name) : dirname(this.path(name)), { recursive: true });
      if (typeof content !== "string") Deno.symlinkSync(content.link, this.path(name));
      else if (!name.endsWith("/")) Deno.writeTextFileSync(this.path(name), content);
    }
  }

  /** Runs a shell script in the project. */
  shell(script: string): string {
    const identity = { GIT_AUTHOR_NAME: "a", GIT_COMMITTER_NAME: "a", EMAIL: "a@example.com" };
    const env = { HOME: this.home, ...identity };
    const { success, stdout, stderr } = new Deno.Command("sh", { args: ["-ec", script], cwd: this.root, env })
      .outputSync();
    assert.ok(success, new TextDecoder().decode(stderr));
    return new TextDecoder().decode(stdout);
  }

  type(keys: string): Promise<void> {
    return this.editor.type(keys);
  }

  /** The value of an expression of Vim script. */
  value(expression: string) {
    return this.editor.call("nvim_eval", expression);
  }

  /** Waits until the tree no longer holds keys back. */
  async settled(): Promise<void> {
    const holdsKeys = "local holds = package.loaded['sotto.explorer.keys.holds'] return holds ~= nil and holds.any()";
    await eventually("the tree takes keys", async () => !await this.editor.lua(holdsKeys));
    this.#pid = (await this.status()).pid;
  }

  /** The buffer's lines, the root's too. */
  lines(): Promise<string[]> {
    return this.editor.lua(`${TREE_BUFFER} return tree > 0 and vim.api.nvim_buf_get_lines(tree, 0, -1, true) or {}`);
  }

  /** The rows below the root, without their icons. A folder ends in `/`, and its entries are indented. */
  async rows(): Promise<string[]> {
    return (await this.lines()).slice(1).map((line) => line.slice(2).replace(/^( *)[^ ]+ /, "$1"));
  }

  /** Waits until a reading gives what is wanted, and otherwise fails with the difference. */
  async until(read: () => unknown, wanted: unknown): Promise<void> {
    let got;
    const matches = async () => {
      got = await Promise.try(read).catch((error) => error);
      return wanted instanceof RegExp ? typeof got === "string" && wanted.test(got) : isDeepStrictEqual(got, wanted);
    };
    if (await eventually("it matches", matches).catch(() => false)) return;
    console.log((await this.editor.lua("return require('sotto.host.log').lines")).slice(-10).join("\n"));
    if (wanted instanceof RegExp) assert.match(got, wanted);
    else assert.deepEqual(got, wanted);
  }

  shows(rows: string[]): Promise<void> {
    return this.until(() => this.rows(), rows);
  }

  rootIs(name: string): Promise<void> {
    return this.until(async () => (await this.lines())[0].replace(/^[^ ]+ /, ""), name);
  }

  async #lineOf(name: string): Promise<number> {
    if (name === ".") return 1;
    return await eventually(`${name} has a row`, async () => {
      const index = (await this.rows()).findIndex((row) => row.trimStart() === name);
      return index >= 0 && index + 2;
    });
  }

  /** Moves the cursor to the first row of this name, where `.` is the root, and types keys there. */
  async goTo(name: string, keys = ""): Promise<void> {
    await this.settled();
    await this.type(`${await this.#lineOf(name)}G${keys}`);
  }

  cursorIsOn(name: string): Promise<void> {
    return this.until(async () => {
      const line = await this.editor.lua(`${TREE_BUFFER} return vim.fn.line('.', vim.fn.bufwinid(tree))`);
      return line === 1 ? "." : (await this.rows())[line - 2].trimStart();
    }, name);
  }

  /** The details of the extmarks on a row. */
  async extmarks(name: string) {
    const marks = await this.editor.lua(
      `${TREE_BUFFER} local namespace, row = vim.api.nvim_get_namespaces()['sotto.explorer'], ...
      return vim.api.nvim_buf_get_extmarks(tree, namespace, { row, 0 }, { row, -1 }, { details = true })`,
      await this.#lineOf(name) - 1,
    );
    return marks.map((mark) => mark[3]);
  }

  /** Waits for the virtual text of a row. */
  marks(name: string, wanted: string | RegExp): Promise<void> {
    return this.until(async () => {
      const texts = (await this.extmarks(name)).map(({ virt_text = [] }) => virt_text.map(([text]) => text).join(""));
      return texts.filter(Boolean).sort().join(" ");
    }, wanted);
  }

  /** Waits for a message, and returns all since the last call. */
  async says(wanted: RegExp): Promise<string[]> {
    const messages = [];
    await this.until(async () => {
      messages.push(...await this.editor.messages());
      return messages.join("\n");
    }, wanted);
    return messages;
  }

  status() {
    return this.editor.lua("return require('sotto').status().explorer");
  }

  async [Symbol.asyncDispose](): Promise<void> {
    const pid = this.#pid;
    await this.editor[Symbol.asyncDispose]();
    // The daemon may still be saving its session.
    const remove = () => Deno.remove(this.home, { recursive: true }).then(() => true, () => false);
    await eventually("the daemon has ended and its folder is gone", () => !(pid && isAlive(pid)) && remove());
  }
}

/** One test for each Neovim, each with a project and an editor of its own. */
export function inEachTree(name: string, options, body: (tree: Explorer, neovim) => Promise<void>): void {
  for (const neovim of NEOVIMS) {
    Deno.test(`${name} (${neovim.version})`, async () => {
      await using tree = await Explorer.open({ neovim, ...options });
      await body(tree, neovim);
    });
  }
}
