// A real Neovim, with the real daemon, driven over RPC.
import { decodeMultiStream, encode } from "@msgpack/msgpack";
import { fileURLToPath } from "node:url";
import { dirname } from "node:path";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url)).replace(/\/$/, "");

/** Every Neovim under test, oldest first. */
export const NEOVIMS = (Deno.env.get("SOTTO_NVIMS") ?? "nvim").split(":").map((path) => {
  const output = new Deno.Command(path, { args: ["--version"] }).outputSync().stdout;
  return { path, version: /v(\d+\.\d+)/.exec(new TextDecoder().decode(output))[1] };
});
export const NEWEST = NEOVIMS.at(-1);

/** Shared by all tests but those of the install, so that the dependencies are downloaded once. */
export const DATA_HOME = Deno.env.get("SOTTO_TEST_DATA") ?? `${Deno.env.get("HOME")}/.cache/sotto-tools/data`;

export class Editor {
  #process;
  #writer;
  #calls = new Map();
  #nextId = 0;
  #reading;

  /**
   * `setup` is Lua, by default `require('sotto').setup()`. `install: false` skips waiting for the dependencies.
   * `root` is the plugin's folder, or null to put none on the runtime path.
   */
  static async start({ neovim = NEWEST, setup, env = {}, cwd, root = ROOT, install = true, args = [] } = {}) {
    const editor = new Editor();
    editor.folder = await Deno.realPath(await Deno.makeTempDir({ prefix: "sotto-" }));
    editor.version = neovim.version;
    editor.#process = new Deno.Command(neovim.path, {
      args: [
        ...["--embed", "--headless", "--clean", "-n", "--cmd", "set shortmess+=I nomore"],
        // Some ftplugins look for a provider, which can take seconds.
        ...["--cmd", "let [g:loaded_python3_provider, g:loaded_ruby_provider, g:loaded_perl_provider] = [0, 0, 0]"],
        ...(root ? ["--cmd", "lua vim.opt.runtimepath:prepend((vim.env.SOTTO_ROOT:gsub(',', '\\\\,')))"] : []),
        ...args,
      ],
      cwd: cwd ?? editor.folder,
      env: {
        SOTTO_ROOT: root ?? "",
        PATH: `${dirname(Deno.execPath())}:${Deno.env.get("PATH")}`,
        XDG_DATA_HOME: DATA_HOME,
        XDG_CONFIG_HOME: `${editor.folder}/config`,
        XDG_STATE_HOME: `${editor.folder}/state`,
        XDG_CACHE_HOME: `${editor.folder}/cache`,
        ...env,
      },
      stdin: "piped",
      stdout: "piped",
      stderr: "null",
    }).spawn();
    editor.#writer = editor.#process.stdin.getWriter();
    editor.#reading = editor.#read();
    if (install) await editor.lua("assert(require('sotto').install())");
    await editor.lua(setup ?? "require('sotto').setup()");
    await editor.messages();
    return editor;
  }

  get pid() {
    return this.#process.pid;
  }

  async #read() {
    for await (const message of decodeMultiStream(this.#process.stdout)) {
      const [, id, error, result] = message[1] === "typed" ? [1, message[2][0]] : message;
      if (!this.#calls.has(id)) continue;
      const { resolve, reject } = this.#calls.get(id);
      this.#calls.delete(id);
      if (error) reject(new Error(error[1]));
      else resolve(result);
    }
    for (const { reject } of this.#calls.values()) reject(new Error("Neovim has exited"));
  }

  call(method, ...params) {
    return new Promise((resolve, reject) => {
      this.#calls.set(this.#nextId, { resolve, reject });
      this.#writer.write(encode([0, this.#nextId++, method, params])).catch(reject);
    });
  }

  /** Runs Lua, in which `...` are the arguments. */
  lua(code, ...args) {
    return this.call("nvim_exec_lua", code, args);
  }

  /** Shows a new buffer. Lines may be strings or bytes. */
  open({ filetype = "", lines, cursor = [1, 0], name = "" }) {
    return this.lua(
      `local filetype, lines, cursor, name = ...
      vim.cmd('enew! | setlocal bufhidden=wipe undolevels=-1')
      if name ~= '' then vim.api.nvim_buf_set_name(0, name) end
      vim.api.nvim_buf_set_lines(0, 0, -1, true, lines)
      vim.cmd('setlocal undolevels<')
      vim.bo.filetype = filetype
      vim.api.nvim_win_set_cursor(0, cursor)`,
      filetype,
      lines,
      cursor,
      name,
    );
  }

  /** Types keys as a user would, and waits until they are used up. */
  async type(keys) {
    // Neovim serves requests between keys, so only a further key can tell that these are done.
    const id = this.#nextId++;
    const typed = new Promise((resolve, reject) => this.#calls.set(id, { resolve, reject }));
    const limit = setTimeout(() => this.#calls.get(id).reject(new Error(`Neovim still waits after ${keys}`)), 120_000);
    const feed = "vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(..., true, true, true), 't', false)";
    await Promise.all([this.lua(feed, `${keys}<Cmd>call rpcnotify(1, 'typed', ${id})<CR>`), typed])
      .finally(() => clearTimeout(limit));
  }

  lines() {
    return this.call("nvim_buf_get_lines", 0, 0, -1, true);
  }

  cursor() {
    return this.call("nvim_win_get_cursor", 0);
  }

  /** The messages since the last call, without Neovim's counts of lines and changes. */
  async messages() {
    const text = await this.lua("local text = vim.fn.execute('messages') vim.cmd('messages clear') return text");
    return text.split("\n").filter((line) => line !== "" && !/^\d+ (change|more line|fewer line|line)/.test(line));
  }

  status() {
    return this.lua("return require('sotto').status()");
  }

  /** Ends the editor at once, as a crash would. */
  async kill() {
    try {
      this.#process.kill("SIGKILL");
    } catch { /* It has ended already. */ }
    await this.#writer.close().catch(() => {});
    await Promise.all([this.#process.status, this.#reading]);
  }

  async [Symbol.asyncDispose]() {
    await this.kill();
    await Deno.remove(this.folder, { recursive: true });
  }
}

/** One test for each Neovim, each given an editor of its own. */
export function inEachNeovim(name, body, options = {}) {
  for (const neovim of NEOVIMS) {
    Deno.test(`${name} (${neovim.version})`, async (test) => {
      await using editor = await Editor.start({ neovim, ...options });
      await body(editor, test);
    });
  }
}

/** Waits for something that another process does. */
export async function eventually(what, condition, seconds = 30) {
  for (const end = Date.now() + 1000 * seconds; Date.now() < end;) {
    const result = await condition();
    if (result) return result;
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  throw new Error(`gave up waiting until ${what}`);
}

/** False for a process that has ended, even if nobody has collected it yet. */
export function isAlive(pid) {
  const { stdout } = new Deno.Command("ps", { args: ["-o", "stat=", "-p", String(pid)] }).outputSync();
  return /^[^Z]/.test(new TextDecoder().decode(stdout).trim());
}
