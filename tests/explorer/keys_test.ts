// The keys that look, typed into the tree.
import assert from "node:assert/strict";
import { inEachTree } from "./explorer.ts";

const files = ["src/lib/deep.ts", "src/main.ts", "docs/guide.md", "b.txt", "A.txt", "c.lua", "Makefile", ".DS_Store"];
const TOP = ["c.lua", "A.txt", "b.txt", "Makefile"];
const CLOSED = ["docs/", "src/", ...TOP];
const OPEN = ["docs/", "src/", "  lib/", "    deep.ts", "  main.ts", ...TOP];

const layout = (tree) =>
  tree.value(
    "map(range(1, winnr('$')), {_, w -> fnamemodify(bufname(winbufnr(w)), ':t') .. (w == winnr() ? '*' : '')})",
  );

inEachTree("folders open, close and collapse", { files }, async (tree) => {
  await tree.rootIs("project/");
  await tree.shows(CLOSED);
  await tree.goTo("src/", "<CR>");
  await tree.goTo("lib/", "<Tab>");
  await tree.shows(OPEN);
  await tree.goTo("src/", "<CR>");
  await tree.shows(CLOSED);
  await tree.type("w");
  await tree.shows(OPEN);
  await tree.goTo("main.ts", "`");
  await tree.shows(CLOSED);
  await tree.cursorIsOn("src/");
  await tree.type("<CR>");
  await tree.shows(OPEN.toSpliced(3, 1));
  await tree.goTo(".", "<CR><S-Tab>");
  await tree.shows(CLOSED);
  assert.deepEqual(await tree.editor.messages(), []);
});

inEachTree("files open in a window, a split or a tab", { files }, async (tree) => {
  await tree.goTo("A.txt", "<CR>ityped ahead<Esc>");
  assert.deepEqual(await tree.editor.lines(), ["typed ahead"]);
  assert.deepEqual(await layout(tree), ["explorer", "A.txt*"]);
  await tree.type(":set nohidden<CR><C-w>h");
  await tree.goTo("b.txt", "<Tab>");
  assert.deepEqual(await layout(tree), ["explorer*", "b.txt", "A.txt"]);
  await tree.goTo("A.txt", "<CR>");
  assert.deepEqual(await layout(tree), ["explorer", "b.txt", "A.txt*"]);
  await tree.type(":write<CR>:copen<CR><C-w>t");
  await tree.goTo("c.lua", "<CR>");
  assert.deepEqual(await layout(tree), ["explorer", "b.txt", "c.lua*", ""]);
  await tree.type(":cclose<CR>2<C-w>w:close<CR><C-w>t");
  await tree.goTo("b.txt", "w<C-w>t");
  await tree.goTo("A.txt", "W");
  assert.deepEqual(await tree.value("map(winlayout()[1], 'v:val[0]')"), ["leaf", "col", "leaf"]);
  assert.equal(await tree.value("winwidth(1)"), 40);
  await tree.type(":set number<CR><C-w>t");
  await tree.goTo("Makefile", "<M-CR>");
  assert.deepEqual(await tree.value("[tabpagenr(), bufname(), &wrap, &cursorline, &winfixwidth]"), [
    2,
    "Makefile",
    1,
    0,
    0,
  ]);
});

inEachTree("a tree that is alone opens a window beside it, and q quits", { files }, async (tree) => {
  await tree.type(":only<CR>");
  await tree.goTo("A.txt", "<CR>");
  assert.deepEqual(await layout(tree), ["explorer", "A.txt*"]);
  assert.deepEqual(await tree.value("[winwidth(1), &wrap, &winfixwidth]"), [40, 1, 0]);
  await tree.type("<C-w>hq");
  assert.deepEqual(await layout(tree), ["A.txt*"]);
  await tree.type(":Sotto explore<CR>");
  await tree.settled();
  await assert.rejects(tree.type(":only<CR>q"), /Neovim has exited/);
});

inEachTree("the root moves, and the cursor stays on its entry", { files }, async (tree) => {
  await tree.goTo("src/", "<CR>");
  await tree.goTo("main.ts", "c");
  await tree.shows(["lib/", "main.ts"]);
  await tree.cursorIsOn("main.ts");
  await tree.type("C");
  await tree.shows(OPEN.toSpliced(3, 1));
  await tree.cursorIsOn("main.ts");
  await tree.goTo("lib/", "c");
  await tree.goTo("deep.ts", "~");
  await tree.shows(OPEN);
  await tree.cursorIsOn("deep.ts");
  await tree.type("~");
  await tree.cursorIsOn(".");
  await tree.goTo("docs/", "b");
  await tree.shows(["guide.md"]);
  assert.equal(await tree.value("getcwd()"), tree.path("docs"));
  await tree.type(":cd ../src/lib<CR>");
  await tree.shows(["deep.ts"]);
  await tree.type("q:cd ..<CR>:Sotto explore<CR>");
  await tree.rootIs("src/");
});

inEachTree("the filter keeps matches and the folders above them", { files }, async (tree) => {
  await tree.goTo("src/", "<CR>");
  await tree.goTo("lib/", "<CR>");
  await tree.goTo("deep.ts", "fd*.ts<CR>");
  await tree.shows(["src/", "  lib/", "    deep.ts"]);
  await tree.cursorIsOn("deep.ts");
  await tree.marks(".", "(filter: d*.ts)");
  await tree.goTo("src/", "<CR>");
  await tree.says(/clear the filter/);
  tree.write(["dawn.ts", "dawn.md"]);
  await tree.shows(["src/", "  lib/", "    deep.ts", "dawn.ts"]);
  await tree.type("f<C-u>[!a-k]ib<CR>");
  await tree.shows(["src/", "  lib/", "    deep.ts"]);
  tree.shell("rm dawn.*");
  await tree.goTo("deep.ts", "F");
  await tree.shows(OPEN);
  await tree.cursorIsOn("deep.ts");
});

inEachTree("names are yanked from the cursor, a range or the selection", { files }, async (tree) => {
  const yanks = (text) => tree.until(() => tree.value('@"'), text);
  await tree.goTo("src/", "<CR>y");
  await yanks("src/");
  await tree.goTo("main.ts", "Y");
  await yanks(tree.path("src/main.ts"));
  await tree.type("<C-y>");
  await yanks("src/main.ts");
  await tree.type("Vjjy");
  await yanks("main.ts\nc.lua\nA.txt");
  await tree.goTo("b.txt", "s");
  await tree.goTo("src/", "Vjjs<C-y>");
  await yanks("src/\nb.txt");
  await tree.marks("b.txt", "*");
  await tree.goTo("src/", "s<C-y>");
  await yanks("src/lib/\nsrc/main.ts\nb.txt");
  await tree.type("Sy");
  await yanks("src/");
  await tree.marks("b.txt", "");
});

inEachTree("an entry that is hidden or gone cannot stay selected", { files }, async (tree) => {
  await tree.type(".");
  await tree.goTo(".DS_Store", "s");
  await tree.goTo("c.lua", "VGs");
  await tree.marks(".", "(5 selected)");
  await tree.type(".");
  await tree.shows(CLOSED);
  tree.shell("rm b.txt");
  await tree.marks(".", "(3 selected)");
  await tree.type("f*.*<CR>Fy");
  await tree.until(() => tree.value('@"'), "c.lua\nA.txt");
});

inEachTree("a selected file stays selected while saves replace it", { files }, async (tree) => {
  await tree.goTo("b.txt", "s");
  await tree.marks(".", "(1 selected)");
  tree.shell("for i in $(seq 50); do mv b.txt ../old; cp ../old b.txt; done; touch last");
  await tree.goTo("last", "y");
  await tree.until(() => tree.value('@"'), "b.txt");
});

inEachTree("the tree follows the current file until u, and J goes to it", { files }, async (tree) => {
  await tree.type("<C-w>l:edit src/lib/deep.ts<CR>");
  await tree.shows(OPEN);
  await tree.cursorIsOn("deep.ts");
  await tree.marks("deep.ts", ">");
  await tree.type("<C-w>hu<C-w>l:edit docs/guide.md<CR><C-w>h");
  await tree.says(/follow is off/);
  await tree.marks("deep.ts", "");
  await tree.shows(OPEN);
  await tree.type("Jy");
  await tree.until(() => tree.value('@"'), "guide.md");
});

inEachTree("m goes to a file that has a mark, even above the root", { files }, async (tree) => {
  await tree.type("m");
  await tree.says(/no file has a mark/);
  await tree.type("<C-w>l:edit docs/guide.md<CR>mB:edit b.txt<CR>mA<C-w>h");
  await tree.goTo("src/", "c");
  await tree.rootIs("src/");
  await tree.editor.lua("vim.ui.select = function(items, options, choose) choose(items[2]) end");
  await tree.type("m");
  await tree.rootIs("project/");
  await tree.cursorIsOn("guide.md");
});

inEachTree("the window is resized and paged, and K tells of an entry", { files }, async (tree) => {
  await tree.type("+=-");
  assert.equal(await tree.value("winwidth(0)"), 50);
  await tree.type("q:Sotto explore<CR>");
  assert.equal(await tree.value("winwidth(0)"), 50);
  await tree.goTo(".", "}");
  await tree.cursorIsOn("b.txt");
  tree.shell("chmod 640 b.txt");
  await tree.type("K{");
  await tree.says(/-rw-r----- .* b\.txt/);
  await tree.cursorIsOn(".");
});

inEachTree("media opens only after a question", { files: ["a.png", "b.svg"] }, async (tree) => {
  await tree.goTo("a.png", "<CR>n");
  assert.deepEqual(await layout(tree), ["explorer*", ""]);
  await tree.type("<CR>y");
  assert.deepEqual(await layout(tree), ["explorer", "a.png*"]);
  await tree.type("<C-w>h");
  await tree.goTo("b.svg", "<CR>");
  assert.deepEqual(await layout(tree), ["explorer", "b.svg*"]);
});

inEachTree("o hands the path to the system's opener", { files: ["-a b.txt"], command: null }, async (tree) => {
  for (const name of ["xdg-open", "open"]) {
    Deno.writeTextFileSync(`${tree.home}/${name}`, `#!/bin/sh\nprintf %s "$1" > ${tree.home}/opened`, { mode: 0o755 });
  }
  await tree.editor.lua("vim.env.PATH = ... .. ':' .. vim.env.PATH", tree.home);
  await tree.type(":Sotto explore<CR>jo");
  await tree.until(() => Deno.readTextFileSync(`${tree.home}/opened`), tree.path("-a b.txt"));
});

const floats = (tree) =>
  tree.editor.lua(`return vim.tbl_map(function(window)
    return table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true), '\\n')
  end, vim.tbl_filter(function(window) return vim.api.nvim_win_get_config(window).relative ~= '' end, vim.api.nvim_list_wins()))`);

inEachTree(
  "P previews without loading a buffer",
  { files: { "a.lua": "return 1\n", "b.txt": "\0\x01" } },
  async (tree) => {
    await tree.goTo("a.lua", "P");
    await tree.until(() => floats(tree), ["return 1"]);
    await tree.type("j");
    await tree.until(async () => (await floats(tree)).join(), /00 ?01/);
    assert.deepEqual(await tree.value("[bufexists('a.lua'), bufexists('b.txt'), &filetype]"), [0, 0, "sotto-explorer"]);
    await tree.type("P");
    assert.deepEqual(await floats(tree), []);
    await tree.type("kP");
    await tree.until(() => floats(tree), ["return 1"]);
    await tree.type("<C-w>l");
    assert.deepEqual(await floats(tree), []);
  },
);

inEachTree("g? lists the keys in force", { settings: { keymap: { quit: ["Q", "d"], stat: [] } } }, async (tree) => {
  await tree.type("g?");
  const [help] = await floats(tree);
  assert.match(help, /^ Q d +quit /m);
  assert.doesNotMatch(help, / (stat|delete) /);
  await tree.type("q");
  assert.deepEqual(await floats(tree), []);
  await tree.type("d");
  assert.deepEqual(await layout(tree), ["*"]);
});

inEachTree("a double click opens and stays, and a middle click opens a tab", { files }, async (tree) => {
  const click = async (button, row) => {
    await tree.editor.call("nvim_input_mouse", button, "press", "", 0, row, 5);
    await tree.editor.call("nvim_input_mouse", button, "release", "", 0, row, 5);
  };
  await tree.type(":set mouse=a mousetime=60000<CR>");
  await click("left", 4);
  await click("left", 4);
  await tree.until(() => layout(tree), ["explorer*", "A.txt"]);
  await click("middle", 5);
  await tree.until(() => tree.value("[tabpagenr(), bufname()]"), [2, "b.txt"]);
});
