// A daemon that is slow, hung or dead, and keys that are typed meanwhile.
import assert from "node:assert/strict";
import { eventually, isAlive } from "../support/editor.ts";
import { inEachTree } from "./explorer.ts";
import { pause } from "./typing.ts";

const files = { "a/1": "", "a/2": "", "b/3": "", "x.lua": "x = 1\n", "y.lua": "y = 2\n" };
const settings = { "options.session": false };

inEachTree("keys typed before the first rows are applied to them", { files, command: null }, async (tree) => {
  await tree.type(":Sotto explore<CR>/x.lua<CR>j<CR>Aé日<Esc>");
  await tree.until(() => tree.editor.lines(), ["y = 2é日"]);
});

inEachTree("a key that is typed ahead waits for the rows of the one before", { files }, async (tree) => {
  const { pid } = await tree.status();
  Deno.kill(pid, "SIGSTOP");
  await tree.type("j<CR>jjj<CR>jjsj<Tab>");
  tree.write(["0/"]);
  Deno.kill(pid, "SIGCONT");
  await tree.shows(["0/", "a/", "  1", "  2", "b/", "  3", "x.lua", "y.lua"]);
  await tree.marks("x.lua", "*");
  await tree.cursorIsOn("y.lua");
  assert.equal(await tree.value("bufname(winbufnr(2))"), "y.lua");
});

inEachTree("a killed daemon comes back as it was", { files, settings }, async (tree) => {
  await tree.goTo("a/", "<CR>f[1x]*<CR>");
  await tree.shows(["a/", "  1", "x.lua"]);
  await tree.goTo("1");
  for (let death = 0; death < 4; death++) {
    const { pid } = await tree.status();
    Deno.kill(pid, "SIGKILL");
    tree.shell(`rm -f x?; touch x${death}`);
    await tree.shows(["a/", "  1", "x.lua", `x${death}`]);
    await tree.type("s");
    await tree.marks("1", "*");
    await tree.type("S");
    await tree.marks("1", "");
  }
  await tree.cursorIsOn("1");
  await tree.marks(".", "(filter: [1x]*)");
});

inEachTree("a daemon that keeps dying stays down until :Sotto restart", { files }, async (tree) => {
  await eventually("it is given up", async () => {
    const { state, pid } = await tree.status();
    if (pid && isAlive(pid)) Deno.kill(pid, "SIGKILL");
    return state === "failed";
  });
  await tree.says(/the explorer keeps dying/);
  await tree.type(":Sotto restart<CR>");
  await tree.goTo("b/", "<CR>");
  await tree.shows(["a/", "b/", "  3", "x.lua", "y.lua"]);
});

const commenting = { files, settings, setup: "require('sotto').setup({ timeout = 60000 })" };

inEachTree("a hung daemon is replaced, loses no key, and never affects gcc", commenting, async (tree) => {
  await tree.goTo("a/", "<CR>");
  await tree.shows(["a/", "  1", "  2", "b/", "x.lua", "y.lua"]);
  const { pid } = await tree.status();
  Deno.kill(pid, "SIGSTOP");
  await tree.goTo("b/", "<CR>");
  await pause(700);
  await tree.type(":edit x.lua<CR>gcc");
  assert.deepEqual(await tree.editor.lines(), ["-- x = 1"]);
  await tree.shows(["a/", "  1", "  2", "b/", "  3", "x.lua", "y.lua"]);
  await tree.says(/gave no answer/);
  assert.equal(isAlive(pid), false);
});

inEachTree("no daemon outlives the editor", { files }, async (tree, neovim) => {
  const killed = await tree.status();
  await tree.editor[Symbol.asyncDispose]();
  await eventually("the daemon ends with a killed editor", () => !isAlive(killed.pid));
  await tree.startEditor({ neovim });
  const hung = await tree.status();
  Deno.kill(hung.pid, "SIGSTOP");
  await assert.rejects(tree.type(":quitall<CR>"), /Neovim has exited/);
  await eventually("a hung daemon ends with the editor", () => !isAlive(hung.pid));
});

inEachTree("rows wait while an expression map reads a key", { files }, async (tree) => {
  await tree.editor.lua("vim.keymap.set('n', 'Z', function() vim.g.reading = 1 vim.fn.getchar() end, { expr = true })");
  await tree.editor.call("nvim_input", "Z");
  await tree.until(() => tree.value("get(g:, 'reading')"), 1);
  tree.write(["z.lua"]);
  await new Promise((resolve) => setTimeout(resolve, 300));
  await tree.editor.call("nvim_input", "x");
  await tree.shows(["a/", "b/", "x.lua", "y.lua", "z.lua"]);
  assert.deepEqual(await tree.editor.messages(), []);
});

inEachTree("keys that wait for a prompt are dropped if the daemon dies first", { files, settings }, async (tree) => {
  const { pid } = await tree.status();
  Deno.kill(pid, "SIGSTOP");
  await tree.goTo("x.lua", "rjd<CR>y");
  Deno.kill(pid, "SIGKILL");
  await tree.settled();
  await tree.goTo("b/", "<CR>");
  await tree.shows(["a/", "b/", "  3", "x.lua", "y.lua"]);
});

inEachTree("keys that wait for a prompt reach it, however slow the daemon is", { files }, async (tree) => {
  const { pid } = await tree.status();
  Deno.kill(pid, "SIGSTOP");
  await tree.type("aéd q.lua<CR>Y");
  Deno.kill(pid, "SIGCONT");
  await tree.until(() => tree.value('@"'), tree.path("éd q.lua"));
});

inEachTree(
  "a search that is typed ahead waits for the rows",
  { files: [...Object.keys(files), "a/é"] },
  async (tree) => {
    const { pid } = await tree.status();
    Deno.kill(pid, "SIGSTOP");
    await tree.type("/ a<CR><CR>/é<CR>Y");
    Deno.kill(pid, "SIGCONT");
    await tree.until(() => tree.value('@"'), tree.path("a/é"));
    await tree.until(() => tree.value("maparg('/', 'n')"), "");
  },
);
