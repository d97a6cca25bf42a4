// Keys act on the rows that they were meant for, or else are dropped.
import assert from "node:assert/strict";
import { eventually, isAlive } from "../support/editor.ts";
import { onEachTerminal } from "../support/terminal.ts";
import { inEachProject } from "./operations/project.ts";
import { pause, run, stopDaemon, WAYS } from "./typing.ts";

const files = { "d/1": "1", "e/2": "2", "a.txt": "a", "b.txt": "b" };
const settings = { "options.session": false, "options.version_control.enable": false };
const options = { files, settings };
const without = (...names) => Object.fromEntries(Object.entries(files).filter(([name]) => !names.includes(name)));

/** Types keys at a daemon that is stopped, and waits until the tree has said that they wait. */
async function stall(tree, keys) {
  await tree.settled();
  const signal = await stopDaemon(tree);
  await tree.answer(keys);
  await tree.says(/your keys wait/);
  return () => signal("SIGCONT");
}

inEachProject("a : or <C-w> that was typed ahead waits like any other key", options, async (tree) => {
  (await stall(tree, "j<CR>:3<CR>dy"))();
  await tree.holds({ ...without("d/1"), "d/": "" });
  (await stall(tree, "GR:%s/txt/md/<CR>:w<CR>yGdy"))();
  await tree.holds({ "d/": "", "e/2": "2", "a.md": "a" });
  (await stall(tree, "3G<CR><C-w>l<C-w>hjdy"))();
  await tree.holds({ "d/": "", "e/": "", "a.md": "a" });
});

inEachProject("a : or <C-w> after a pause in a name belongs to the name", options, async (tree) => {
  const wanted = { ...files };
  for (const [start, rest, name] of [["foo", "<C-w>ready", "ready"], ["at 12", ":30 today", "at 12:30 today"]]) {
    const resume = await stall(tree, `gga${start}`);
    await pause(700);
    await tree.answer(`${rest}<CR>`);
    await pause(100);
    resume();
    await tree.holds(Object.assign(wanted, { [name]: "" }));
  }
});

for (const keys of ["j<CR>j", "jjdyk"]) {
  inEachProject(`keys that go on in the tree after a way out of ${keys} are dropped`, options, async (tree) => {
    const resume = await stall(tree, keys);
    await pause(700);
    await tree.answer(":3<CR>dy");
    await tree.until(() => tree.value("line('.') == 3 && histget(':') == '3'"), 1);
    resume();
    await tree.says(/the rows were out of date/);
    await tree.settled();
    await tree.holds(files);
  });
}

for (const [name, keys] of [["q", "q"], ["a key that is mapped to :", ";wincmd l<CR>"], ["<Leader>", "\\l"]]) {
  inEachProject(`${name} leads out from behind a stray key, which the log keeps`, options, async (tree) => {
    await tree.editor.lua("vim.cmd('nnoremap ; :') vim.cmd('nnoremap <Leader>l <C-w>l')");
    const resume = await stall(tree, "j<CR>kj");
    await pause(700);
    await tree.answer(keys);
    await tree.until(() => tree.value("&filetype"), "");
    assert.match((await tree.editor.lua("return require('sotto.host.log').lines")).join("\n"), /dropped: kj/);
    resume();
  });
}

inEachProject("a :w after text that waits for its file saves that text", options, async (tree) => {
  const resume = await stall(tree, "j<CR>G<CR>A, hello<Esc>");
  await pause(700);
  await tree.answer(":w<CR>");
  await pause(100);
  resume();
  await tree.holds({ ...files, "b.txt": "b, hello\n" });
});

onEachTerminal("an operation under :global raises no hit-enter prompt", async (terminal) => {
  await terminal.send(":Sotto explore\r");
  await terminal.shows(/c.txt/);
  await terminal.send(":exe 'g/txt/normal dy' | let g:is_done = 1\r");
  const isOver = "return vim.g.is_done == 1 and vim.o.report == 2";
  await eventually("it is over, and 'report' is back", () => terminal.lua(isOver));
  await terminal.shows(/deleted c.txt/);
  assert.doesNotMatch((await terminal.screen()).join("\n"), /Press ENTER|fewer lines/);
  // It would still be tidying up while its folder is removed.
  const pid = await terminal.lua("return require('sotto').status().explorer.pid");
  await terminal.send(":qa!\r");
  await eventually("the daemon has ended", () => !isAlive(pid));
}, { files: Object.fromEntries([..."0123abc"].map((name) => [`${name}.txt`, ""])) });

inEachProject("the query of a picker that opens nothing changes no file", options, async (tree) => {
  await tree.editor.lua("vim.keymap.set('n', '<Space>,', function() end)");
  for (const query of ["dynamic", "syntax", "hKty"]) {
    await tree.goTo("a.txt");
    await tree.answer(`<Space>,${query}`);
    await tree.says(/keys right after a mapping change no files/);
    await tree.settled();
    await tree.holds(files);
  }
  // A key on its own is no query.
  await tree.answers("SG<Space>,d", /Delete b.txt/, "y");
  await tree.holds(without("b.txt"));
  await tree.editor.call("nvim_command", "nnoremap ; :");
  await tree.answer(";echo<CR>Gdy");
  await tree.holds(without("a.txt", "b.txt"));
});

inEachProject("the query of a picker that is slow to open reaches it whole", options, async (tree) => {
  await tree.editor.lua(`vim.keymap.set('n', '<Space>,', function()
    vim.defer_fn(function() vim.cmd('botright new | startinsert') end, 900)
  end)`);
  await tree.answer("G<Space>,dynamic");
  await tree.until(() => tree.editor.lines(), ["dynamic"]);
  await tree.holds(files);
});

for (const keys of ["dy", "r<C-u>dynamic<CR>", "sdy"]) {
  inEachProject(`${keys} on a file that has just gone spares its neighbour`, options, async (tree) => {
    await tree.goTo("a.txt");
    await tree.settled();
    await tree.editor.lua(
      `local keys = ...
      vim.api.nvim_buf_attach(0, false, { on_lines = function()
        vim.defer_fn(function() vim.api.nvim_input(keys) end, 100)
        return true
      end })`,
      keys,
    );
    tree.shell("rm a.txt");
    await tree.says(/a.txt is gone/);
    await tree.settled();
    await tree.holds(without("a.txt"));
  });
}

inEachProject("R ends in the tree where no buffer is listed", options, async (tree) => {
  await tree.beside("setlocal nobuflisted");
  await run(tree, "a burst", "GR:%s/txt/md/<CR>:w<CR>y");
  assert.deepEqual(await tree.value("[&filetype, winnr('$')]"), ["sotto-explorer", 2]);
  await tree.holds({ ...without("a.txt", "b.txt"), "a.md": "a", "b.md": "b" });
});

inEachProject("a longer global map does not take a key of the tree", {
  ...options,
  setup: "vim.cmd('nnoremap sd <Nop>') vim.cmd('xnoremap an <Nop>')",
}, async (tree) => {
  for (const way of Object.keys(WAYS)) {
    await run(tree, way, "GVanew<CR>");
    await tree.holds({ ...files, new: "" });
    await run(tree, way, "sdy");
    await tree.holds(files);
  }
  // The key still acts without waiting for more.
  await tree.editor.call("nvim_command", "set notimeout");
  await tree.answer("Gs");
  await tree.marks("b.txt", "*");
});
