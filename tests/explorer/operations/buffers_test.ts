// Buffers while their files move or go.
import assert from "node:assert/strict";
import { inEachProject } from "./project.ts";

const files = { "a.txt": "a\n", "b.txt": "b\n", "d/c.txt": "c\n" };
const EDIT = (text) => `call append('$', '${text}') | let &ul = &ul`;

function names(tree) {
  return tree.value("map(filter(getbufinfo(), {_, b -> b.name =~ '^/'}), {_, b -> fnamemodify(b.name, ':.')})");
}

/** The buffer beside the tree has two unsaved edits, which can be undone one by one, and saved. */
async function assertIntact(tree, name, first) {
  await tree.type("<C-w>l:checktime<CR>");
  assert.deepEqual(await tree.value("[expand('%:.'), &modified, line('.')]"), [name, 1, 2]);
  for (const [keys, lines] of [["", 3], ["u", 2], ["u", 1], ["<C-r><C-r>:w<CR>", 3]]) {
    await tree.type(keys);
    assert.deepEqual(await tree.editor.lines(), [first, "one", "two"].slice(0, lines));
    if (lines === 1) assert.equal(await tree.value("&modified"), 0);
  }
  assert.equal(await tree.inside(`cat '${name}'`), `${first}\none\ntwo\n`);
}

inEachProject("a buffer follows its folder with its edits, history and windows", { files }, async (tree) => {
  await tree.beside(`edit b.txt | edit d/c.txt | split\n${EDIT("one")}\n${EDIT("two")}\n2`);
  const layout = await tree.value("[winlayout(), winbufnr(2), winbufnr(3)]");
  await tree.goTo("d/", "r %#|<CR>");
  await tree.says(/renamed/);
  assert.deepEqual(await tree.value("[winlayout(), winbufnr(2), winbufnr(3)]"), layout);
  assert.deepEqual(await names(tree), ["b.txt", "d %#|/c.txt"]);
  await assertIntact(tree, "d %#|/c.txt", "c");
  await tree.type("<C-w>tg-");
  await tree.until(() => names(tree), ["b.txt", "d/c.txt"]);
});

inEachProject("a buffer follows its file to another device", { files, disk: "1m" }, async (tree) => {
  await tree.beside(`edit a.txt\n${EDIT("one")}\n${EDIT("two")}\n2`);
  await tree.goTo("a.txt", "r<C-u>far/<CR>");
  await tree.says(/renamed/);
  await assertIntact(tree, "far/a.txt", "a");
});

inEachProject(
  "buffers swap with their files, loaded or not, and a new extension gives a new filetype",
  { files },
  async (tree) => {
    await tree.beside(`edit a.txt\n${EDIT("one")}\n${EDIT("two")}\n2\nbadd b.txt | badd d/c.txt`);
    await tree.goTo("a.txt", "VjR");
    await tree.until(() => tree.value("&filetype"), "sotto-names");
    await tree.answer("ddp:w<CR>y");
    await tree.says(/renamed 2 entries/);
    assert.deepEqual(await names(tree), ["b.txt", "a.txt", "d/c.txt"]);
    await tree.until(() => tree.value("&filetype"), "sotto-explorer");
    await tree.goTo("b.txt", "r.lua<CR>");
    await tree.says(/renamed b.txt/);
    await assertIntact(tree, "b.txt.lua", "a");
    assert.equal(await tree.value("&filetype"), "lua");
    await tree.type(":edit a.txt<CR>A!<Esc>:w<CR>");
    assert.equal(Deno.readTextFileSync(tree.path("a.txt")), "b!\n");
  },
);

inEachProject(
  "a buffer follows a rename that is made through a link",
  { files: { ...files, l: "-> d" } },
  async (tree) => {
    await tree.beside("edit d/c.txt");
    await tree.type(":Sotto explore l<CR>");
    await tree.shows(["c.txt"]);
    await tree.goTo("c.txt", "r2<CR>");
    await tree.until(() => names(tree), ["d/c.txt2"]);
  },
);

inEachProject("an unsaved buffer that has the new name keeps its text", { files }, async (tree) => {
  await tree.beside(`set hidden | edit new.txt\n${EDIT("draft")}\nedit a.txt`);
  await tree.goTo("a.txt", "r<C-u>new.txt<CR>");
  await tree.says(/now new.txt.1/);
  await tree.until(() => names(tree), ["new.txt.1", "new.txt"]);
  assert.deepEqual(await tree.value("getbufline('new.txt.1', 1, '$')"), ["", "draft"]);
});

inEachProject("a delete warns of unsaved edits and keeps them, and closes other buffers but not their windows", {
  files,
}, async (tree) => {
  await tree.beside(`edit d/c.txt\n${EDIT("one")}\nsplit a.txt`);
  await tree.goTo("a.txt", "s");
  await tree.goTo("d/", "sd");
  await tree.asks([
    "Delete the selection: 2 entries? [y/n]",
    "d/c.txt has unsaved edits; its buffer stays",
    "d/",
    "a.txt",
  ]);
  await tree.answer("y");
  await tree.says(/deleted 2 entries/);
  assert.deepEqual(await names(tree), ["d/c.txt"]);
  assert.deepEqual(await tree.value("[winnr('$'), getbufline('c.txt', 1, '$')]"), [3, ["c", "one"]]);
});
