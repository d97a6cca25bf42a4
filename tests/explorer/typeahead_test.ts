// Typing fast is typing slowly.
import assert from "node:assert/strict";
import { inEachProject, inOneProject } from "./operations/project.ts";
import { tableOf } from "./operations/scratch.ts";
import { pause, run, stopDaemon, WAYS } from "./typing.ts";

const files = { "d/1": "1", "d/2": "2", "e/3": "3", ".git/4": "4", "a.txt": "a", "b.txt": "b" };
const settings = { "options.session": false, "options.version_control.enable": false };
const options = { files, settings };
const without = (...names) => Object.fromEntries(Object.entries(files).filter(([name]) => !names.includes(name)));

/** Keys that are typed in a fresh tree, and the entry that they end on. */
const MOVES = [
  ["j<CR>j", "d/1"],
  ["j<CR>3j", "e/"],
  ["j<CR>j`j", "e/"],
  ["j<CR>/2<CR>", "d/2"],
  ["j<CR>:4<CR>", "d/2"],
  ["jcG", "d/2"],
  [".j", ".git/"],
  ["fb*<CR>j", "b.txt"],
  ["j<CR>jsGpyk", "b.txt", "g-"],
  ["Gaz.txt<CR>k", "b.txt", "g-"],
  ["jjtyg-j", "a.txt"],
  ["j<CR>jVjs<Esc>G", "d/1\nd/2"],
  ["G<CR>:edit e/3<CR><C-w>hk", "e/"],
  [":edit d/2<CR><C-w>hk", "d/1"],
  [":cd d<CR>G", "d/2", ":cd ..<CR>"],
  ["G<CR>:write z.txt<CR><C-w>hG", "z.txt", "ty"],
  [":silent !touch z.txt<CR>G", "z.txt", "ty"],
];

for (const way of Object.keys(WAYS)) {
  inEachProject(`keys act on the rows of the keys before them, in ${way}`, options, async (tree) => {
    for (const [keys, entries, wayBack = ""] of MOVES) {
      await run(tree, way, `${keys}Y`);
      const wanted = entries.split("\n").map((entry) => tree.path(entry)).join("\n");
      assert.equal(await tree.value('@"'), wanted, keys);
      await run(tree, way, `${wayBack}SF~${keys === ".j" ? "." : ""}gg\`gg`);
    }
    await run(tree, way, "j<CR>jdy");
    await tree.holds(without("d/1"));
  });
}

inEachProject("a script's keys wait for the first rows", { ...options, command: null }, async (tree) => {
  await tree.editor.lua(`require('sotto').explore() vim.cmd('normal j\\r') vim.cmd('normal jj') vim.cmd('normal dy')`);
  await tree.holds(without("d/2"));
});

inEachProject("a :normal that ends before the name leaves the prompt to the person", options, async (tree) => {
  await tree.answer(":normal a<CR>");
  await tree.until(async () => (await tree.editor.call("nvim_get_mode")).mode + await tree.value("getcmdtype()"), "c@");
  await tree.answer("new<CR>");
  await tree.holds({ ...files, new: "" });
});

inEachProject("a macro records each key once, and ends where one fails", options, async (tree) => {
  await tree.editor.lua("vim.keymap.del('n', 'q', { buffer = true })");
  const signal = await stopDaemon(tree);
  await tree.answer("jqw<CR>jr…é<CR>qk");
  await tree.until(() => tree.value("reg_recording()"), "w");
  signal("SIGCONT");
  await tree.until(() => tree.value("@w"), "\rjr…é\r");
  await tree.holds({ ...without("d/1"), "d/1…é": "1" });
  await run(tree, "a burst", 'Gk:let @q = "r\\0020\\rj@q"<CR>@q');
  assert.deepEqual(Object.keys(tableOf(tree.root)).filter((name) => name.includes("txt")).sort(), ["0a.txt", "0b.txt"]);
});

inEachProject("no key is mapped to hold it, so a plugin may map what it finds free", options, async (tree) => {
  const mapped = () => tree.editor.lua("return #vim.api.nvim_buf_get_keymap(0, 'n')");
  const before = await mapped();
  const signal = await stopDaemon(tree);
  await tree.type("j<CR>anew");
  assert.equal(await mapped(), before);
  signal("SIGCONT");
  await tree.answer("<CR>");
  await tree.holds({ ...files, "d/new": "" });
});

inEachProject("keys go to a picker that opens a moment after its mapping", options, async (tree) => {
  await tree.editor.lua(`vim.keymap.set('n', '<Space><Space>', function()
    vim.defer_fn(function() vim.cmd('botright new | startinsert') end, 50)
  end)`);
  await tree.answer("G<Space><Space>typed.rs<CR>");
  await tree.until(() => tree.editor.lines(), ["typed.rs", ""]);
  await tree.holds(files);
});

for (const [name, keys] of [["the command line", ":wincmd l<CR>"], ["<C-w>", "<C-w>l"], ["q", "q"]]) {
  inEachProject(`${name} leads out of a tree whose daemon hangs`, options, async (tree) => {
    const signal = await stopDaemon(tree);
    await tree.type("j");
    await tree.answer("<CR>");
    await pause(2000);
    await tree.type(keys);
    assert.equal(await tree.value("&filetype"), "");
    assert.deepEqual(await tree.editor.messages(), []);
    signal("SIGCONT");
  });
}

for (const way of ["a burst", "a macro"]) {
  inEachProject(`<C-c> drops the keys of ${way} that wait for a daemon that hangs`, options, async (tree) => {
    const signal = await stopDaemon(tree);
    await WAYS[way](tree, "j<CR>jdy");
    await tree.until(() => tree.value("line('.')"), 2);
    await tree.answer("<C-c>");
    await tree.settled();
    await tree.type("G");
    signal("SIGCONT");
    await tree.shows(["d/", "  1", "  2", "e/", "a.txt", "b.txt"]);
    await tree.cursorIsOn("b.txt");
    await tree.holds(files);
  });
}

inOneProject("keys that were typed ahead wait for the end of a long operation", {
  ...options,
  prepare: (tree) => Deno.truncateSync(tree.path("d/1"), 2 ** 40),
}, async (tree) => {
  await tree.answer("jD<CR>:$<CR>dy");
  await tree.marks(".", /copying/);
  await tree.says(/your keys wait for the explorer; : or <C-c> drops them/);
  await tree.answer("<C-c>");
  await tree.says(/stopped; nothing was changed/);
  await tree.shows(["d/", "e/", "a.txt", "b.txt"]);
});

inEachProject("the cursor stays on a file that is removed and written again", options, async (tree) => {
  await tree.goTo("a.txt");
  tree.shell("rm a.txt");
  await tree.cursorIsOn("b.txt");
  tree.write(["0.txt"]);
  await tree.shows(["d/", "e/", "0.txt", "b.txt"]);
  await tree.cursorIsOn("b.txt");
  tree.write(["a.txt"]);
  await tree.cursorIsOn("a.txt");

  await tree.goTo("d/", "<CR>jj");
  tree.shell("rm -r d");
  await tree.shows(["e/", "0.txt", "a.txt", "b.txt"]);
  tree.write(["d/1", "d/2"]);
  await tree.cursorIsOn("2");

  // A person who has moved on is left alone.
  tree.shell("rm d/2");
  await tree.cursorIsOn("e/");
  await tree.type("j");
  tree.write(["d/2"]);
  await tree.shows(["d/", "  1", "  2", "e/", "0.txt", "a.txt", "b.txt"]);
  await tree.cursorIsOn("0.txt");
});

inEachProject(
  "a folder shows that it holds a selected entry, also after the daemon has died",
  options,
  async (tree) => {
    const sign = async (name) => (await tree.extmarks(name)).flatMap(({ virt_text = [] }) => virt_text);
    await tree.goTo("d/", "<CR>js`js");
    await tree.until(() => sign("d/"), [["*", "SottoExplorerNote"]]);
    await tree.until(() => sign("e/"), [["*", "SottoExplorerSelected"]]);
    const signal = await stopDaemon(tree);
    await tree.type("G.");
    signal("SIGKILL");
    await tree.shows([".git/", "d/", "e/", "a.txt", "b.txt"]);
    await tree.marks(".", "(2 selected)");
    await tree.type("S");
    await tree.marks("d/", "");
  },
);
