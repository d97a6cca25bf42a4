// No message raises the hit-enter prompt, which would turn the next `gcc` into `cc`.
import assert from "node:assert/strict";
import { eventually, inEachNeovim, NEOVIMS } from "../support/editor.ts";
import { onEachTerminal, Terminal } from "../support/terminal.ts";

const LONG = "a long cause that goes on ".repeat(8);
const TAG = { filetype: "html", lines: ["<a", "  href='x'", "  id='y'", ">"], row: 2 };
const hook = (name) => `{ path = vim.fn.getcwd() .. '/${name}.ts', timeout = 30000 }`;

/** Each kind of message: what causes it, and a part of its whole text. */
const KINDS = [
  { name: "no markers", filetype: "text", keys: "gcc", says: /no comment markers are known/ },
  { name: "no markers, to an operator's motion", filetype: "text", keys: "gcA", says: /no comment markers/ },
  { name: "a start tag", ...TAG, keys: "gcc", says: /start tag/ },
  { name: "a start tag, on each line of a range", ...TAG, keys: ":2,3normal gcc\r", says: /start tag/ },
  { name: "an error on each line of a range", filetype: "text", keys: ":%normal gco\r", says: /no comment markers/ },
  { name: "in Insert mode", filetype: "text", options: "mappings = { insert = true }", keys: "A\x1f", says: /markers/ },
  { name: "a wrong command", keys: `:Sotto ${"x".repeat(20)}\r`, says: /unknown subcommand/ },
  { name: "information", keys: ":Sotto info\r", says: /built-in table/ },
  { name: "two wrong options", options: "stiky = 1, paddin = 1", keys: "", says: /"paddin".*"stiky"/s },
  { name: "a Lua hook's error", options: `pre_hook = function() error('${LONG}') end`, keys: "gcc", says: /goes on/ },
  {
    name: "wide and control characters",
    options: `post_hook = function() error(('字\\t\\27'):rep(60), 0) end`,
    keys: "gcc",
    says: /post_hook failed/,
  },
  {
    name: "two TypeScript hooks' errors",
    options: `timeout = 60000, hooks = { ${hook("one")}, ${hook("two")} }`,
    keys: "gcc",
    says: /one\.ts.*two\.ts/s,
  },
  { name: "no Deno", options: `deno = '/no/such/${"folder/".repeat(12)}deno'`, keys: "gbc", says: /not found/ },
];

const THROWS = `export function pre() { throw new Error("${LONG}"); }`;
const LOG = "return table.concat(require('sotto.host.log').lines, '\\n')";

async function provoke(terminal, { filetype = "c", lines = ["a;", "b;"], row = 1, options = "", keys, says }) {
  await terminal.lua(
    `local filetype, lines, row = ...
    vim.cmd('enew! | setlocal bufhidden=wipe | messages clear | mode')
    vim.api.nvim_buf_set_lines(0, 0, -1, true, lines)
    vim.bo.filetype = filetype
    if filetype == 'text' then vim.bo.commentstring = '' end
    vim.fn.cursor(row, 1)
    require('sotto.host.log').lines = {}
    require('sotto').setup({ start = 'demand', timeout = 60000, ${options} })`,
    filetype,
    lines,
    row,
  );
  await terminal.send(keys);
  await eventually("the whole text is in the log", async () => says.test(await terminal.lua(LOG)));
  await eventually("it is said", () => terminal.lua("return vim.fn.execute('messages'):find('sotto')"));
  if ((await terminal.mode()).mode === "i") await terminal.send("\x1c\x0e");

  // A prompt would swallow the `g`, and the line would not be joined as it is.
  const before = await terminal.lines();
  await terminal.send("gggJ");
  await eventually("the next keys are obeyed", async () => (await terminal.lines())[0] === before[0] + before[1]);
}

for (const neovim of NEOVIMS) {
  for (const [columns, settings] of [[80, ""], [44, "laststatus=0"], [80, "cmdheight=0"], [120, "cmdheight=3"]]) {
    if (settings === "cmdheight=0" && neovim.version === "0.7") continue;
    Deno.test(`no message prompts at ${columns} columns ${settings} (${neovim.version})`, async (test) => {
      const setup = `vim.cmd('set nomore ${settings}') assert(require('sotto').install())`;
      const files = { "one.ts": THROWS, "two.ts": THROWS };
      await using terminal = await Terminal.start({ neovim, columns, setup, files });
      for (const kind of KINDS) await test.step(kind.name, () => provoke(terminal, kind));
    });
  }
}

onEachTerminal("the cause is on the screen, and a second gcc empties no line", async (terminal) => {
  await terminal.shows(/^keep me/);
  await terminal.send("gcc");
  await terminal.shows(/^sotto: no comment markers are known for filetype "text"/);
  await terminal.send("gccA!");
  await terminal.shows(/!/);
  assert.deepEqual(await terminal.lines(), ["keep me!"]);
}, { args: ["a.txt"], files: { "a.txt": "keep me\n" }, setup: "require('sotto').setup({ timeout = 60000 })" });

onEachTerminal("wrong options at start-up raise no prompt", async (terminal) => {
  await terminal.shows(/^sotto: unknown option "paddin"/);
  assert.equal(await terminal.isBlocked(), false);
}, { setup: "require('sotto').setup({ stiky = true, paddin = true })" });

onEachTerminal("a message waits until the command line is left", async (terminal) => {
  await terminal.send(":let a = 1");
  await terminal.shows(/^:let a = 1/);
  await terminal.lua("require('sotto').setup({ stiky = true })");
  await terminal.send("2");
  await terminal.shows(/^:let a = 12/);
  await terminal.send("\r");
  await terminal.shows(/^sotto: unknown option "stiky"/);
});

onEachTerminal("a vim.notify of the user's gets the whole text", async (terminal) => {
  await terminal.lua(`
    vim.notify = function(text) Said = text end
    vim.bo.filetype = 'c'
    require('sotto').setup({ pre_hook = function() error('${LONG}', 0) end })`);
  await terminal.send("gcc");
  assert.equal(await eventually("it is said", () => terminal.lua("return Said")), `sotto: pre_hook failed: ${LONG}`);
});

inEachNeovim(":Sotto info names a context as a user would", async (editor) => {
  await editor.open({ filetype: "typescriptreact", lines: ["x = <p>", "  a", "</p>;"], cursor: [2, 0] });
  await editor.type(":Sotto info<CR>");
  assert.match((await editor.messages())[0], /^sotto: JSX[^_]*$/);
});
