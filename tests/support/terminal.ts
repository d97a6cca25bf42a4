// A Neovim on a real terminal. A second, headless Neovim provides the pty and reads its screen.
import assert from "node:assert/strict";
import { Editor, eventually, NEOVIMS, NEWEST, ROOT } from "./editor.ts";

const START = `
  local command, columns, rows, env = ...
  vim.cmd('set laststatus=0 columns=300 lines=100')
  vim.api.nvim_open_win(vim.api.nvim_create_buf(false, true), true, {
    relative = 'editor', row = 0, col = 0, width = columns, height = rows, style = 'minimal',
  })
  Pty = vim.fn.termopen(command, { env = env })
  return vim.fn.jobpid(Pty)`;

const CONNECT = `
  local ok, channel = pcall(vim.fn.sockconnect, 'pipe', ..., { rpc = true })
  Channel = ok and channel > 0 and channel
  return Channel`;

export class Terminal {
  #outer;
  #pid;

  /** `setup` is the user's init.lua, and `files` are written to the working folder first. */
  static async start(
    { neovim = NEWEST, setup = "require('sotto').setup()", columns = 80, rows = 24, args = [], files = {}, env } = {},
  ) {
    const terminal = new Terminal();
    const outer = terminal.#outer = await Editor.start({ setup: "", root: ROOT, install: !env?.XDG_DATA_HOME });
    const folder = terminal.folder = outer.folder;
    terminal.version = neovim.version;
    const init = `vim.opt.runtimepath:prepend((vim.env.SOTTO_ROOT:gsub(',', '\\\\,')))\n${setup}`;
    for (const [name, text] of Object.entries({ "init.lua": init, ...files })) {
      await Deno.writeTextFile(`${folder}/${name}`, text);
    }
    const options = ["--clean", "-n", "-u", `${folder}/init.lua`, "--cmd", "set shortmess+=I"];
    const command = [neovim.path, ...options, "--listen", `${folder}/socket`, ...args];
    // The runtime of the outer Neovim would otherwise be passed on to one of another version.
    const clean = ["env", "-u", "VIMRUNTIME", "-u", "VIM", "-u", "NVIM"];
    const variables = Object.entries(env ?? {}).map(([name, value]) => `${name}=${value}`);
    terminal.#pid = await outer.lua(START, [...clean, ...variables, ...command], columns, rows, { TERM: "xterm" });
    await eventually("Neovim listens", () => outer.lua(CONNECT, `${folder}/socket`));
    await eventually("Neovim has started", async () => {
      return await terminal.isBlocked() || await terminal.lua("return vim.v.vim_did_enter == 1");
    });
    return terminal;
  }

  /** Sends raw characters, as a keyboard does. */
  send(text) {
    return this.#outer.lua("vim.fn.chansend(Pty, ...)", text);
  }

  screen() {
    return this.#outer.lines();
  }

  /** Waits until the screen matches, and returns the first line that does. */
  async shows(pattern) {
    const find = async () => (await this.screen()).find((line) => pattern.test(line));
    return await eventually(`the screen shows ${pattern}`, find).catch(async (error) => {
      throw new Error(`${error.message}\n${(await this.screen()).join("\n")}`);
    });
  }

  mode() {
    return this.#outer.lua("return vim.rpcrequest(Channel, 'nvim_get_mode')");
  }

  /** Whether Neovim waits at a prompt, such as the hit-enter one. */
  async isBlocked() {
    return (await this.mode()).mode.startsWith("r");
  }

  /** Runs Lua, and fails at a prompt, where it would wait for ever. */
  async lua(code, ...args) {
    await eventually("Neovim takes requests", async () => {
      const { mode, blocking } = await this.mode();
      if (mode.startsWith("r")) assert.fail(`Neovim waits at a prompt:\n${(await this.screen()).join("\n")}`);
      return !blocking;
    });
    return this.#outer.lua("return vim.rpcrequest(Channel, 'nvim_exec_lua', ...)", code, args);
  }

  lines() {
    return this.lua("return vim.api.nvim_buf_get_lines(0, 0, -1, true)");
  }

  async [Symbol.asyncDispose]() {
    await this.#outer.lua("vim.fn.jobstop(Pty) vim.fn.jobwait({ Pty }, 5000)");
    try {
      Deno.kill(-this.#pid, "SIGKILL");
    } catch { /* It has ended already. */ }
    await this.#outer[Symbol.asyncDispose]();
  }
}

/** One test for each Neovim, each given a terminal of its own. */
export function onEachTerminal(name, body, options = {}) {
  for (const neovim of NEOVIMS) {
    Deno.test(`${name} (${neovim.version})`, async (test) => {
      await using terminal = await Terminal.start({ neovim, ...options });
      await body(terminal, test);
    });
  }
}
