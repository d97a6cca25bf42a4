// Colours, git and details as the real daemon gives them, with its permissions and its environment.
import assert from "node:assert/strict";
import { inEachTree } from "./explorer.ts";

/** The colours on a row, from left to right. */
function colours(tree, name, wanted) {
  return tree.until(async () => {
    const groups = (await tree.extmarks(name)).flatMap(({ hl_group }) => hl_group ?? []);
    return await Promise.all(groups.map((group) => tree.value(`synIDattr(synIDtrans(hlID('${group}')), 'fg', 'gui')`)));
  }, wanted);
}

inEachTree("a row has GitHub's and LS_COLORS's colours, through changes of scheme and of mode", {
  files: ["a.ts", "b.js"],
  env: { LS_COLORS: "*.ts=38;5;166:ex=32" },
  settings: { "theme.discrete_colour_map.green": "#00aa55" },
  setup: "vim.o.background = 'dark'",
}, async (tree) => {
  await colours(tree, "a.ts", ["#3178c6", "#d75f00"]);
  await colours(tree, "b.js", ["#f1e05a"]);
  await tree.type(":highlight clear | set background=light | highlight Normal guibg=White<CR>");
  await colours(tree, "b.js", ["#9d923b"]);
  tree.shell("chmod +x a.ts");
  await colours(tree, "a.ts", ["#3178c6", "#00aa55"]);
});

inEachTree("a named set colours names, and icons can be left plain", {
  files: ["a.zip"],
  settings: { "theme.text_colour_set": "nord", "theme.icon_colour_set": "none" },
  setup: "vim.o.background = 'dark'",
}, (tree) => colours(tree, "a.zip", ["#a3be8c"]));

inEachTree("git gives marks in an editor that git started, with a library path set", {
  files: ["same", "sub/edited"],
  prepare: (tree) => tree.shell("git init -q; git add .; git commit -qm first; echo more > sub/edited"),
  env: { LD_LIBRARY_PATH: "/nowhere", GIT_DIR: "elsewhere", GIT_INDEX_FILE: "elsewhere/index" },
}, async (tree) => {
  await tree.marks("sub/", "[ M]");
  await tree.marks("same", "");
  assert.deepEqual(await tree.editor.messages(), []);
});

inEachTree("K takes the time format", {
  files: ["a"],
  prepare: (tree) => tree.shell("touch -t 202102030405 a"),
  settings: { "view.time_format": "%d %b %y, %H.%M" },
}, async (tree) => {
  await tree.goTo("a", "K");
  await tree.says(/ 0 03 Feb 21, 04\.05 a$/m);
});
