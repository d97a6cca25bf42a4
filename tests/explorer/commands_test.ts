// The ways to the tree, and its settings.
import assert from "node:assert/strict";
import { dirname } from "node:path";
import { DATA_HOME, eventually, NEOVIMS, NEWEST, ROOT } from "../support/editor.ts";
import { Explorer, inEachTree } from "./explorer.ts";

const files = ["src/lib/deep.ts", "src/main.ts", "my docs/guide.md", "a.txt"];
const CLOSED = ["my docs/", "src/", "a.txt"];
const filetypes = (tree) =>
  tree.value("map(range(1, winnr('$')), {_, w -> getwinvar(w, '&filetype') .. (w == winnr() ? '*' : '')})");

inEachTree(":Sotto explore toggles, unless it has a path or a flag", { files }, async (tree) => {
  const leaves = async (command, wanted) => {
    await tree.type(`:Sotto explore ${command}<CR>`);
    await tree.settled();
    assert.deepEqual(await filetypes(tree), wanted, command);
  };
  await leaves("", ["*"]);
  await leaves("--nofocus", ["sotto-explorer", "*"]);
  await leaves("--nofocus", ["sotto-explorer", "*"]);
  await leaves("--always-focus", ["sotto-explorer*", ""]);
  await leaves("src/lib/deep.ts", ["sotto-explorer*", ""]);
  await tree.cursorIsOn("deep.ts");
  await leaves("my\\ docs/", ["sotto-explorer*", ""]);
  await tree.shows(["guide.md"]);
  await leaves("a.txt", ["sotto-explorer*", ""]);
  await tree.rootIs("project/");
  await tree.cursorIsOn("a.txt");
  await tree.type("<Plug>(sotto-explore)");
  assert.deepEqual(await filetypes(tree), ["*"]);
  await tree.editor.lua("require('sotto').explore({ path = 'src', focus = false })");
  await tree.rootIs("src/");
  assert.deepEqual(await filetypes(tree), ["sotto-explorer", "*"]);
  assert.deepEqual(await tree.value("getcompletion('Sotto explore sr', 'cmdline')"), ["src/"]);
  assert.deepEqual(await tree.value("getcompletion('CHADopen --v', 'cmdline')"), ["--version-ctl"]);
});

inEachTree("a wrong argument is named, and nothing is made or opened", { files, command: null }, async (tree) => {
  await tree.type(":CHADopen typo<CR>");
  await tree.says(/no such file or folder: typo/);
  await tree.type(":Sotto explore --no-focus<CR>");
  await tree.says(/"--no-focus"; did you mean "--nofocus"/);
  await tree.type(":lua require('sotto').explore({ focus = 1 })<CR>");
  await tree.says(/"focus" must be a boolean/);
  assert.deepEqual(await filetypes(tree), ["*"]);
  assert.throws(() => Deno.lstatSync(tree.path("typo")));
});

inEachTree("--version-ctl roots the tree at the repository's top", { files, command: null }, async (tree) => {
  await tree.type(":cd src/lib<CR>:Sotto explore --version-ctl<CR>");
  await tree.says(/no git repository/);
  tree.shell("git init -q");
  await tree.type(":Sotto explore --version-ctl<CR>");
  await tree.rootIs("project/");
});

inEachTree("CHADTree's commands need no setup()", { files, command: null }, async (tree) => {
  await tree.type(":set number<CR>:autocmd FileType CHADTree nnoremap <buffer> K :let g:mine = 1<lt>CR><CR>");
  await tree.type(":CHADopen<CR>K");
  await tree.shows(CLOSED);
  await tree.until(() => tree.value("[&filetype, get(g:, 'mine'), &number, &winfixwidth]"), ["CHADTree", 1, 0, 1]);
  await tree.type(":CHADrestore<CR>");
  assert.deepEqual(await tree.value("[&number, &winfixwidth, &cursorline]"), [1, 0, 0]);
  await tree.type(":CHADdeps<CR>");
  await tree.says(/dependencies are in place/);
  for (const [topic, tag] of [["keybind --web", "keys"], ["config", "settings"], ["migration", "chadtree"]]) {
    await tree.type(`:CHADhelp ${topic}<CR>`);
    assert.match(await tree.value("getline('.')"), new RegExp(`\\*sotto-explorer-${tag}\\*`));
  }
  await tree.type(":CHADhelp them<CR>");
  await tree.says(/did you mean "theme"/);
  const config = await tree.editor.lua("return require('chadtree').lsp_ensure_capabilities({ cmd = { 'x' } })");
  assert.deepEqual([config.cmd, config.capabilities.workspace.fileOperations.didRename], [["x"], true]);
});

for (const neovim of NEOVIMS) {
  Deno.test(`with the option, a folder opens as the tree in netrw's place (${neovim.version})`, async () => {
    const args = ["--cmd", "lua require('sotto').setup({ explorer = true, start = 'demand' })", "src"];
    await using tree = await Explorer.open({ neovim, files, command: null, args });
    await tree.until(async () => (await tree.lines()).map((line) => line.split(" ").at(-1)), ["src", "lib", "main.ts"]);
    assert.deepEqual(await filetypes(tree), ["sotto-explorer*", ""]);
    await tree.settled();
    await tree.type("<C-w>l:edit a.txt<CR>:edit my\\ docs<CR>");
    await tree.shows(["guide.md"]);
    assert.deepEqual(await filetypes(tree), ["sotto-explorer*", "text"]);
    await tree.settled();
    await tree.type(":edit .<CR>Gy");
    await tree.until(() => tree.value('@"'), "a.txt");
    assert.deepEqual(await filetypes(tree), ["sotto-explorer*", "text"]);
    assert.deepEqual(await tree.value("map(getbufinfo({ 'buflisted': 1 }), 'bufname(v:val.bufnr)')"), ["a.txt"]);
  });
}

const loaded = (tree, pattern) =>
  tree.editor.lua(
    "local pattern = ... return vim.tbl_filter(function(name) return name:find(pattern) ~= nil end, vim.tbl_keys(package.loaded))",
    pattern,
  );

inEachTree("who only comments pays nothing for the explorer", { files, command: null }, async (tree) => {
  await tree.type(":lua require('sotto').setup()<CR>:edit src/main.ts<CR>ia<Esc>gcc:write<CR>:edit src<CR>");
  assert.equal(Deno.readTextFileSync(tree.path("src/main.ts")), "// a\n");
  assert.deepEqual(await tree.status(), { state: "stopped" });
  assert.deepEqual(await loaded(tree, "explorer"), []);
  assert.deepEqual(await filetypes(tree), ["netrw*"]);
});

inEachTree("who only explores pays nothing for comments", { files, command: null }, async (tree, neovim) => {
  await tree.editor[Symbol.asyncDispose]();
  await tree.startEditor({ neovim, install: false, command: null });
  await tree.type(":Sotto explore<CR>");
  await tree.shows(CLOSED);
  assert.deepEqual(await loaded(tree, "^sotto%.comment"), []);
  const { state, explorer } = await tree.editor.status();
  assert.deepEqual([state, explorer.state], ["stopped", "running"]);
  const command = tree.shell(`ps -ww -o args= -p ${explorer.pid}`);
  assert.doesNotMatch(command, /allow-(all|net|ffi|import)|allow-run(?!=)| -A /);
});

const mixed = [...files, ".x.o", "(x)y", "xy", "Z.png", ".git/"];
const chadtrees = {
  "view.width": 25,
  "view": { open_direction: "right", sort_by: ["file_name"], "window_options.number": true },
  "ignore": { name_exact: ["a.txt"], name_glob: ["*.o", "(x)*"], path_glob: ["*/project/s*p.ts"] },
  "options": { close_on_open: true, page_increment: 2, lang: null, "mimetypes.warn": [] },
  "theme.highlights": { diagnostics: { 1: "Error" } },
  "xdg": true,
};

inEachTree(
  "g:chadtree_settings holds, and the option overrides it",
  { files: mixed, settings: chadtrees },
  async (tree) => {
    await tree.goTo("src/", "<CR>");
    await tree.goTo("lib/", "<CR>gg}");
    await tree.shows([".git/", "Z.png", "my docs/", "src/", "  lib/", "  main.ts", "xy"]);
    assert.deepEqual(await tree.value("[winnr(), winwidth(0), &number, &cursorline, line('.')]"), [2, 25, 1, 1, 3]);
    await tree.editor.lua("require('sotto').setup({ explorer = { ['ignore.name_exact'] = { 'xy', '.git' } } })");
    await tree.shows(["Z.png", "a.txt", "my docs/", "src/", "  lib/", "  main.ts"]);
    await tree.goTo("Z.png", "<CR>");
    assert.deepEqual(await tree.value("[winnr('$'), bufname()]"), [1, "Z.png"]);
    assert.deepEqual(await tree.editor.messages(), []);
  },
);

const mistakes = {
  "ignore.name_glb": [],
  view: { width: "wide", window_options: { nubmer: true } },
  keymap: { quit: "q" },
};

inEachTree("a wrong setting is named and keeps its default", { files, settings: mistakes }, async (tree) => {
  await tree.shows(CLOSED);
  const messages = (await tree.editor.messages()).join("\n");
  assert.match(messages, /ignore\.name_glb"; did you mean "ignore\.name_glob"/);
  assert.match(messages, /view\.width" must be a whole number/);
  assert.match(messages, /window_options\.nubmer" is not an option/);
  assert.match(messages, /keymap\.quit" must be a list/);
  assert.equal(await tree.value("winwidth(0)"), 40);
});

const plain = { "theme.icon_glyph_set": "emoji", "options.lang": "c" };

inEachTree("lang c means no emoji", { files, settings: plain }, async (tree) => {
  await tree.shows(CLOSED);
  assert.match((await tree.lines()).join(""), /^[ -~]+$/);
});

const compact = { files: ["a/b/c/one", "a/b/.DS_Store", "z/two"], settings: { "view.compact_folders": true } };

inEachTree("compact folders share a row while each holds only the next", compact, async (tree) => {
  await tree.shows(["a/b/c/", "z/"]);
  await tree.goTo("a/b/c/", "<CR><C-y>");
  await tree.shows(["a/b/c/", "  one", "z/"]);
  // The second key is held until the rows are there, and only then replayed.
  await tree.until(() => tree.value('@"'), "a/b/c/");
  tree.write(["a/new"]);
  await tree.shows(["a/", "  b/c/", "    one", "  new", "z/"]);
  tree.shell("rm a/new z/two; mkdir z/y");
  await tree.shows(["a/b/c/", "  one", "z/y/"]);
  await tree.goTo("a/b/c/", "`");
  await tree.shows(["a/b/c/", "z/y/"]);
});

inEachTree("tabs share the tree, and it survives :bwipeout and :edit", { files }, async (tree) => {
  await tree.type(":tabnew<CR>:Sotto explore<CR>");
  await tree.goTo("my docs/", "<CR>gT");
  const rows = ["my docs/", "  guide.md", "src/", "a.txt"];
  await tree.shows(rows);
  for (const command of ["bwipeout", "edit"]) {
    await tree.type(`:${command}<CR>`);
    await eventually("the buffer is gone", async () => !await tree.value("bufexists('sotto://explorer')"));
    await tree.type(":Sotto explore<CR>");
    await tree.shows(rows);
    await tree.settled();
  }
  await tree.type(":enew<CR>");
  assert.deepEqual(await tree.value("[&winfixwidth, &cursorline, &wrap]"), [0, 0, 1]);
});

inEachTree("a file that is edited from the tree's window opens beside it", { files }, async (tree) => {
  await tree.type(":edit src/main.ts<CR>");
  await tree.until(() => tree.value("[bufname(winbufnr(1)), winnr(), bufname()]"), [
    "sotto://explorer",
    2,
    "src/main.ts",
  ]);
  await tree.cursorIsOn("main.ts");
  assert.deepEqual(await tree.value("[getwinvar(1, '&winfixwidth'), len(getbufinfo({ 'buflisted': 1 }))]"), [1, 1]);
});

inEachTree(":mksession brings the tree back", { files }, async (tree, neovim) => {
  await tree.type("<C-w>l:edit a.txt<CR>:mksession ../saved.vim<CR>");
  await tree.editor[Symbol.asyncDispose]();
  await tree.startEditor({ neovim, command: "source ../saved.vim" });
  await tree.shows(CLOSED);
  assert.deepEqual(await filetypes(tree), ["sotto-explorer", "text*"]);
  await tree.type("<C-w>h");
  await tree.goTo("my docs/", "<CR>");
  await tree.shows(CLOSED.toSpliced(1, 0, "  guide.md"));
});

Deno.test("scripts/demo shows a folder's tree", async () => {
  await using tree = await Explorer.open({ files, command: null });
  const PATH = [dirname(NEWEST.path), dirname(Deno.execPath()), Deno.env.get("PATH")].join(":");
  const env = { PATH, XDG_DATA_HOME: DATA_HOME, XDG_CACHE_HOME: `${tree.home}/cache` };
  const { stdout } = new Deno.Command(`${ROOT}/scripts/demo`, { args: [tree.root], env }).outputSync();
  assert.match(
    new TextDecoder().decode(stdout),
    /before\n. project\n.*my docs\n.*src\n[^]*after j<CR>\n[^]*guide\.md/u,
  );
});

inEachTree(":checkhealth tells of the explorer", { files }, async (tree) => {
  const { pid } = await tree.status();
  await tree.type("<C-w>l:checkhealth sotto<CR>");
  await tree.until(
    async () => (await tree.editor.lines()).join("\n"),
    new RegExp(`explorer[^]*running, pid ${pid}[^]*git at /`),
  );
});
