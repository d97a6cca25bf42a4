// The Lua API, the `keys` setting, and the recipes of the help.
import assert from "node:assert/strict";
import { ROOT } from "../support/editor.ts";
import { onEachTerminal } from "../support/terminal.ts";
import { inEachProject, inOneProject } from "./operations/project.ts";
import { build } from "./operations/scratch.ts";

const files = { "d/c.txt": "needle\n", "a.txt": "a\n", "b.txt": "needle\n" };
const closed = { files, command: null };
const endless = { ...closed, prepare: (tree) => Deno.truncateSync(tree.path("d/c.txt"), 2 ** 40) };

const script = (tree, code, ...args) => tree.editor.lua(`local explorer = require('sotto').explorer\n${code}`, ...args);

/** Calls a function that changes files, and gives what `done` got. */
async function outcome(tree, call) {
  await script(tree, `ended = nil local done = function(failure) ended = { failure or 'done' } end explorer.${call}`);
  await tree.until(() => script(tree, "return ended ~= nil"), true);
  return await script(tree, "return ended[1]");
}

async function withKeys(tree, keys) {
  await script(tree, `require('sotto').setup({ mappings = false, explorer = { keys = ${keys} } })`);
  await tree.type(":Sotto explore<CR>");
  await tree.settled();
}

inEachProject("with no tree the questions answer nil, and nothing is started", closed, async (tree) => {
  const answers =
    "return { explorer.is_open(), explorer.entry() == nil, explorer.root() == nil, explorer.selection() }";
  assert.deepEqual(await script(tree, `explorer.close() ${answers}`), [false, true, true, []]);
  assert.equal((await tree.status()).state, "stopped");
  await script(tree, "explorer.run('select')");
  await tree.says(/"select" needs the tree/);
});

inEachProject("a script sees the cursor's entry and the selection, and runs actions one after another", {
  files: { ...files, link: "-> d", broken: "-> nowhere" },
}, async (tree) => {
  const entry = (name, type, is_link = false) => ({
    path: tree.path(name),
    name: name.split("/").at(-1),
    type,
    is_link,
  });
  await tree.goTo("link/", "sG");
  await tree.goTo("d/");
  const seen = await script(
    tree,
    `explorer.run('primary') vim.cmd('normal! j') explorer.run('select')
    return { explorer.root(), explorer.entry(), explorer.selection() }`,
  );
  assert.deepEqual(seen, [tree.root, entry("d/c.txt", "file"), [
    entry("d/c.txt", "file"),
    entry("link", "folder", true),
  ]]);
  await tree.type("G<C-w>l");
  await script(tree, "explorer.run('bigger') explorer.run('clear_selection')");
  assert.deepEqual(await script(tree, "return explorer.entry()"), entry("broken", "other", true));
  assert.deepEqual(await tree.value("[winwidth(1), winnr()]"), [50, 2]);
  await tree.until(() => script(tree, "return explorer.selection()"), []);
});

inEachProject("explore() toggles the tree at a path, and close() closes it", closed, async (tree) => {
  const after = (call) => script(tree, `explorer.${call} return explorer.root() or false`);
  assert.equal(await after("explore({ path = 'd', toggle = true })"), tree.path("d"));
  await tree.shows(["c.txt"]);
  assert.equal(await after("explore({ toggle = false })"), tree.path("d"));
  assert.equal(await after("explore({ path = 'd', toggle = true })"), false);
  assert.equal(await after("explore() explorer.close()"), false);
});

inEachProject(
  "files are changed in order, with buffers and undo, and with no window or question",
  closed,
  async (tree) => {
    await tree.type(":edit a.txt<CR>");
    await script(tree, "explorer.create('x/new') explorer.move('x/new', 'x/newer') explorer.create('empty/')");
    await script(tree, "explorer.copy('b.txt', '~/project/x/b') explorer.trash({ 'd', 'd/c.txt' })");
    assert.equal(await outcome(tree, "move('a.txt', 'x/a.md', done)"), "done");
    await tree.holds({ "b.txt": "needle\n", "empty/": "", "x/a.md": "a\n", "x/b": "needle\n", "x/newer": "" });
    assert.deepEqual(await tree.value("[bufname(), winnr('$')]"), ["x/a.md", 1]);
    assert.deepEqual(await tree.editor.messages(), []);
    await script(tree, "for _ = 1, 6 do explorer.run('undo') end");
    await tree.holds(files);
    assert.deepEqual(await tree.value("[bufname(), winnr('$')]"), ["a.txt", 1]);
  },
);

inOneProject(
  "a call leaves the cursor and the selection alone, and the next key sees its rows",
  { files },
  async (tree) => {
    await tree.goTo("b.txt", "sk:lua require('sotto').explorer.copy('a.txt', 'aa.txt')<CR>js");
    await tree.until(() => script(tree, "return vim.tbl_map(function(e) return e.name end, explorer.selection())"), [
      "aa.txt",
      "b.txt",
    ]);
  },
);

inOneProject("done gets the cause of a failure, and without it the person does", closed, async (tree) => {
  assert.equal(await outcome(tree, "move('a.txt', 'b.txt', done)"), "b.txt already exists; nothing was changed");
  assert.match(await outcome(tree, "trash('.', done)"), /root or the working folder/);
  assert.equal(await outcome(tree, "trash({}, done)"), "done");
  assert.deepEqual(await tree.editor.messages(), []);
  await script(tree, "explorer.copy('gone', 'x')");
  await tree.says(/gone no longer exists/);
  await tree.holds(files);
});

inOneProject("hooks hear of a call, and one that cancels or fails stops it unasked", closed, async (tree) => {
  const guard =
    "export function preFile({ operation }) { if (operation === 'new') throw 1; return { cancel: operation }; }";
  build(tree.home, { "guard.ts": guard });
  await script(
    tree,
    "require('sotto').setup({ hooks = { { path = ..., timeout = 30000 } } })",
    `${tree.home}/guard.ts`,
  );
  assert.equal(await outcome(tree, "move('a.txt', 'z', done)"), "guard.ts cancelled it: rename");
  assert.equal(await outcome(tree, "move('a.txt', 'd/z', done)"), "guard.ts cancelled it: cut");
  assert.match(await outcome(tree, "create('z', done)"), /guard.ts\S* threw 1/);
  await tree.holds(files);
});

inOneProject("done is called when the daemon dies, and the next one tidies up", endless, async (tree) => {
  const ended = outcome(tree, "copy('d', 'e', done)");
  await tree.until(() => tree.shell("ls -A"), /\.part/);
  await tree.killDaemon();
  assert.equal(await ended, "the explorer ended before it had finished");
  await tree.until(() => tree.shell("ls -A"), "a.txt\nb.txt\nd\n");
});

inOneProject("a path means what it does to the system, and no other file stands in", {
  ...closed,
  files: { ...files, "d/in/": "", "d/b.txt": "inner\n", link: "-> d/in", "gone/": "" },
}, async (tree) => {
  assert.equal(await outcome(tree, "trash('link/../b.txt', done)"), "done");
  await tree.until(() => tree.trashed(), { "b.txt": "inner\n" });
  assert.equal(await outcome(tree, "copy('a.txt', 'new/', done)"), "done");
  assert.equal(await outcome(tree, "move('d', 'e/', done)"), "done");
  assert.equal(await tree.shell("ls e new"), "e:\nc.txt\nin\n\nnew:\na.txt\n");
  build(tree.home, { "notes": "" });
  await tree.type(":cd gone<CR>");
  await tree.until(() => tree.value("getcwd()"), tree.path("gone"));
  Deno.removeSync(tree.path("gone"));
  assert.equal(await outcome(tree, "trash('notes', done)"), "the working folder is gone, and with it notes");
  assert.ok(Deno.statSync(`${tree.home}/notes`).isFile);
});

inEachProject("run() acts on what the calls before it have brought, also in done", closed, async (tree) => {
  const selected = "vim.tbl_map(function(e) return e.name end, explorer.selection())";
  await script(tree, "explorer.explore({ path = 'd/c.txt' }) explorer.run('select')");
  assert.deepEqual(await script(tree, `return ${selected}`), ["c.txt"]);
  await tree.type(":lua require('sotto').explorer.create('z', go_on)<Home>");
  await script(tree, `function go_on() vim.cmd('normal! G') explorer.run('select') seen = ${selected} end`);
  await tree.type("<CR>");
  await tree.until(() => script(tree, "return seen"), ["c.txt", "z"]);
});

inEachProject("the cursor follows its entry when a script moves it", closed, async (tree) => {
  await withKeys(tree, "{ gm = function(entry) explorer.move(entry.path, entry.name:gsub('^', 'z') .. '') end }");
  await tree.goTo("a.txt", "gmgm");
  await tree.holds({ "d/c.txt": "needle\n", "zza.txt": "a\n", "b.txt": "needle\n" });
});

inEachProject("a picker that a key's function opens late gets the whole query", closed, async (tree) => {
  await withKeys(
    tree,
    "{ gF = function() vim.defer_fn(function() vim.cmd('botright new | startinsert') end, 300) end }",
  );
  await tree.answer("GgFtype");
  await tree.until(() => tree.editor.lines(), ["type"]);
  await tree.holds(files);
});

inEachProject("an autocommand may ask for the root while the tree is made", closed, async (tree) => {
  await script(
    tree,
    `seen = {}
    vim.api.nvim_create_autocmd('OptionSet', { callback = function()
      seen[tostring(pcall(explorer.entry) and pcall(explorer.root))] = true
    end })`,
  );
  await tree.type(":Sotto explore<CR>");
  await tree.settled();
  assert.deepEqual(await script(tree, "return vim.tbl_keys(seen)"), ["true"]);
});

inEachProject("a timer may change files", closed, async (tree) => {
  const later = "is_open() vim.loop.new_timer():start(0, 0, function() explorer.create('z', done) end)";
  assert.equal(await outcome(tree, later), "done");
  await tree.holds({ ...files, z: "" });
});

inEachProject("run() is refused while the prompt of a plugin is open", { files }, async (tree) => {
  await tree.goTo("a.txt");
  await script(tree, "vim.ui.input = function() vim.cmd('new +set\\\\ buftype=prompt') end");
  await script(tree, "explorer.run('new') explorer.run('primary')");
  await tree.says(/"primary" was not run, since a prompt is open/);
  assert.equal(await tree.value("bufexists('a.txt')"), 0);
});

inOneProject("new settings let a call go on, and cancel stops the calls behind it too", endless, async (tree) => {
  await script(tree, "explorer.copy('d', 'e', function(failure) first = failure end)");
  const second = outcome(tree, "trash('d', done)");
  await tree.until(() => tree.shell("ls -A"), /\.part/);
  await script(tree, "require('sotto').setup({ explorer = { view = { width = 30 } } }) explorer.run('cancel')");
  assert.equal(await second, "it was stopped");
  assert.match(await script(tree, "return first"), /^stopped/);
  assert.equal(await tree.shell("ls -A"), "a.txt\nb.txt\nd\n");
});

inOneProject("outside the tree, a message says where its key works", closed, async (tree) => {
  await outcome(tree, "create('z', done)");
  await script(tree, "explorer.run('undo')");
  await tree.says(/g\+ in the tree redoes it/);
});

inEachProject("a wrong argument or a failing function gets one line, and breaks nothing", { files }, async (tree) => {
  for (
    const [call, message] of [
      ["run('renam')", 'unknown action "renam"; did you mean "rename"?'],
      ["run()", "run() takes an action's name, not nil"],
      ["create('')", "create() takes a path, not an empty string"],
      ["move('a.txt')", "move() takes a path, not nil"],
      ["trash({ { path = 'a.txt' } })", "trash() takes a path, not an entry; give its .path"],
      ["move('a.txt', 'oil:///x')", "not a file: oil:///x"],
      ["explore('d')", "explore() takes a table, such as { path = … }, not a string"],
      ["explore({ path = 'a\\0b' })", "a path cannot hold a NUL character"],
      ["create('a.txt', function() vim.cmd('X') end)", "the `done` of create() failed: E492: Not an editor command: X"],
      ["copy('a.txt', 'z', 1)", "copy() takes a function as `done`, not a number"],
      ["explore({ toggle = 1 })", 'option "toggle" must be a boolean, not the number 1'],
      ["create('a.txt', function() error('boom\\nmore', 0) end)", "the `done` of create() failed: boom"],
    ]
  ) {
    await tree.type(`:lua require('sotto').explorer.${call}<CR>`);
    await tree.until(() => tree.editor.messages(), [`sotto: ${message}`]);
  }
  await tree.holds(files);
});

inEachProject("keys gives a key an action, a function or nothing, and outranks keymap", {
  ...closed,
  settings: { "keymap.quit": ["q", "Q"], "keymap.stat": ["Z"] },
}, async (tree) => {
  await withKeys(
    tree,
    `{ Q = 'select', ['g.'] = 'toggle_hidden', q = false, ['<Enter>'] = false,
      Z = { function(entry, selection) seen = { entry.name, #selection } end, desc = 'note it' },
      E = function() error('boom') end }`,
  );
  const seen = (wanted) => tree.until(() => script(tree, "return seen"), wanted);
  await tree.goTo("d/", "<CR>Z");
  await seen(["a.txt", 0]);
  await tree.type("VjZ");
  await seen(["b.txt", 2]);
  await tree.type("QkZ");
  await seen(["a.txt", 1]);
  await tree.type("E");
  await tree.says(/the key E failed: boom/);
  await tree.type("qrjqg?");
  assert.equal(await tree.value("@r"), "j");
  await tree.asks(/^ E +your function\n Z +note it\n[^]* s Q +select[^]* \. g\. +toggle_hidden/);
});

inOneProject("a mistake in keys is named, and a new function replaces the old", closed, async (tree) => {
  await tree.type(":lua require('sotto').setup({ explorer = { keys = { x = 'quitt' } } })<CR>");
  await tree.says(/unknown action "quitt"; did you mean "quit"\?/);
  await tree.type(":lua require('sotto').setup({ explorer = { keys = { x = true } } })<CR>");
  await tree.says(/"explorer.keys.x" must be an action's name, a function/);
  for (const number of [1, 2]) {
    await script(tree, "explorer.close()");
    await withKeys(tree, `{ x = function() vim.g.seen = ${number} end }`);
    await tree.type("x");
    assert.equal(await tree.value("g:seen"), number);
  }
});

onEachTerminal("a long error in a key's function raises no hit-enter prompt", async (terminal) => {
  await terminal.send(":Sotto explore\r");
  await terminal.shows(/a\.txt/);
  await terminal.send("E");
  await terminal.shows(/the key E failed: xxx/);
  assert.equal(await terminal.isBlocked(), false);
}, {
  files: { "a.txt": "" },
  setup: "require('sotto').setup({ explorer = { keys = { E = function() error(('x'):rep(300) .. '\\ny', 0) end } } })",
});

const help = Deno.readTextFileSync(`${ROOT}/doc/sotto-scripting.txt`);
const recipes = [...help.slice(help.indexOf("*sotto-explorer-recipes*")).matchAll(/^>lua\n([^]*?)^</gm)];
const [grep, stage, setup, fromBuffer, toggle] = recipes.map((match) => match[1]);

inEachProject("the recipe greps in the cursor's folder", closed, async (tree) => {
  await script(tree, grep + stage + setup);
  await tree.type(":Sotto explore<CR>j<C-g>needle<CR>");
  await tree.until(() => tree.value("map(getqflist(), 'fnamemodify(bufname(v:val.bufnr), \":.\")')"), ["d/c.txt"]);
});

inEachProject(
  "the recipe stages the selection",
  { ...closed, prepare: (tree) => tree.shell("git init -q") },
  async (tree) => {
    await script(tree, grep + stage + setup);
    await tree.type(":Sotto explore<CR>jsjsjga");
    await tree.until(() => tree.shell("git ls-files"), "a.txt\nd/c.txt\n");
    await tree.marks("a.txt", "[A ]");
    assert.deepEqual(await script(tree, "return explorer.selection()"), []);
  },
);

inEachProject("the recipe renames and trashes the current file, and undoes both", closed, async (tree) => {
  await script(tree, fromBuffer);
  await tree.type(":edit a.txt<CR>\\Fr<C-u>d/z<CR>");
  await tree.until(() => tree.value("bufname()"), "d/z");
  await tree.type("\\Ft");
  await tree.until(() => tree.trashed(), { z: "a\n" });
  await tree.type("\\Fu\\Fu");
  await tree.holds(files);
});

inEachProject("the recipe toggles the tree at the project's top", {
  ...closed,
  prepare: (tree) => tree.shell("git init -q 'd, e'; mkdir 'd, e/e'; touch 'd, e/e/f'"),
}, async (tree) => {
  await script(tree, toggle);
  await tree.type(":edit d,\\ e/e/f<CR>\\e");
  await tree.rootIs("d, e/");
  await tree.type("\\e");
  assert.equal(await script(tree, "return explorer.is_open()"), false);
});
