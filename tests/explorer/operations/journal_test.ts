// The history that outlives the daemon and the editor, and what a start does about a kill or a quit.
import assert from "node:assert/strict";
import { eventually, isAlive, ROOT } from "../../support/editor.ts";
import { inEachProject, inOneProject } from "./project.ts";
import { build, snapshot, tableOf } from "./scratch.ts";

const files = { "a.txt": "a", "b.txt": "b", "d/c.txt": "c" };
const renamed = { "a.txt2": "a", "b.txt": "b", "d/c.txt": "c" };

inEachProject("undo and redo outlive the daemon", { files }, async (tree) => {
  await tree.does("a.txt", "r2<CR>", /renamed/);
  await tree.killDaemon();
  await tree.does(".", "g-", /undid the rename of a.txt/);
  await tree.holds(files);
  await tree.killDaemon();
  await tree.does(".", "g+", /redid the rename of a.txt/);
  await tree.holds(renamed);
});

inEachProject("a daemon that starts during :silent! finds the same journal", { files }, async (tree) => {
  await tree.does("a.txt", "r2<CR>", /renamed/);
  await tree.editor.lua(`function restart()
    local pid = require('sotto').status().explorer.pid
    vim.loop.kill(pid, 'sigkill')
    vim.wait(30000, function() return (require('sotto').status().explorer.pid or pid) ~= pid end)
  end`);
  await tree.type(":silent! lua restart()<CR>");
  await tree.does(".", "g-", /undid the rename of a.txt/);
  await tree.holds(files);
});

inEachProject("an earlier editor's operations are shown, and undone only after a yes", { files }, async (tree) => {
  await tree.does("a.txt", "r2<CR>", /renamed/);
  await tree.does("b.txt", "ty", /trashed/);
  await tree.quit();
  await tree.anotherEditor();
  const question = /^Undo the trashing of b.txt\? \[y\/n\]\nAn earlier editor did this \d+ s ago.\nrestore b.txt$/;
  await tree.answers("g-", question, "n");
  await tree.holds({ "a.txt2": "a", "d/c.txt": "c" });
  await tree.answers("g-", question, "y");
  await tree.answers("g-", /move a.txt2 -> a.txt/, "y");
  await tree.holds(files);
  await tree.does(".", "g-", /nothing to undo/);
  await tree.does(".", "g+", /redid the rename/);
  await tree.quit();
  await tree.anotherEditor();
  await tree.answers("g+", /^Redo the trashing of b.txt/, "y");
  await tree.holds({ "a.txt2": "a", "d/c.txt": "c" });
});

inOneProject("an earlier editor's work in another project is not offered", { files }, async (tree) => {
  await tree.does("a.txt", "r2<CR>", /renamed/);
  await tree.quit();
  await tree.anotherEditor();
  await tree.goTo("d/", "c");
  await tree.shows(["c.txt"]);
  await tree.does(".", "g-", /nothing to undo/);
});

inOneProject("two editors in one project undo only their own work", { files }, async (tree) => {
  await tree.does("a.txt", "r2<CR>", /renamed/);
  await tree.does("d/", "dy", /deleted/);
  await using first = await tree.anotherEditor();
  const second = tree.editor;
  await tree.does(".", "g-", /nothing to undo/);
  await tree.does("b.txt", "r3<CR>", /renamed/);
  tree.editor = first;
  await tree.does(".", "g-g-g-", /nothing to undo/);
  await tree.holds({ "a.txt": "a", "b.txt3": "b", "d/c.txt": "c" });
  tree.editor = second;
  await tree.does(".", "g-", /undid the rename of b.txt/);
  await tree.holds(files);
});

inOneProject("undo asks before it touches what may be another file", { files }, async (tree) => {
  const replace = (name) => tree.shell(`rm ${name}; echo stranger > ${name}`);
  for (
    const [keys, name, question] of [
      ["r2<CR>", "a.txt2", /a.txt2 may be another file by now\nmove a.txt2 -> a.txt/],
      ["X", "b.txt", /b.txt may be another file by now\nchmod b.txt/],
      ["anew<CR>", "new", /new may be another file by now\ntrash new/],
    ]
  ) {
    await tree.does(keys === "r2<CR>" ? "a.txt" : "b.txt", keys, /g- undoes it/);
    replace(name);
    const before = snapshot(tree.root);
    await tree.answers("g-", question, "n");
    await tree.settled();
    assert.deepEqual(snapshot(tree.root), before);
  }
  await tree.answers("g-", /trash new/, "y");
  await tree.until(() => tree.trashed(), { new: "stranger\n" });
});

inOneProject("undo asks before it trashes a folder with what others have put there", { files }, async (tree) => {
  await tree.does(".", "ae/<CR>aours<CR>g-g-g+", /redid the creation of e/);
  const ended = Date.now();
  await eventually("the disk's clock, which lags by a tick, is past the operation", () => {
    tree.shell("echo theirs > e/theirs");
    return Deno.statSync(tree.path("e/theirs")).mtime.getTime() > ended;
  });
  await tree.answers("g-", /e\/theirs has been written since\ntrash e\//, "n");
  await tree.holds({ ...files, "e/theirs": "theirs\n" });
});

inOneProject(
  "an earlier editor's operation that cannot be undone is named, and then passed over",
  { files },
  async (tree) => {
    await tree.does("b.txt", "r2<CR>", /renamed/);
    await tree.does("a.txt", "r2<CR>", /renamed/);
    await tree.quit();
    tree.write({ "a.txt": "newcomer" });
    await tree.anotherEditor();
    await tree.does(".", "g-", /cannot undo earlier work: a.txt already exists; g- again skips it/);
    await tree.answers("g-", /move b.txt2 -> b.txt/, "n");
  },
);

inOneProject("undo asks before it takes back a mode that someone else has set", { files }, async (tree) => {
  await tree.does("a.txt", "X", /changed the mode/);
  Deno.chmodSync(tree.path("a.txt"), 0o700);
  await tree.answers("g-", /a.txt has been given another mode since/, "n");
  assert.equal(Deno.statSync(tree.path("a.txt")).mode & 0o777, 0o700);
});

inEachProject("a file that the editor itself has saved is no stranger", { files }, async (tree) => {
  await tree.does("a.txt", "r2<CR>", /renamed/);
  const birth = () => Deno.statSync(tree.path("a.txt2")).birthtime;
  const before = birth();
  await tree.beside("set backupcopy=no backupskip=\nedit a.txt2\nnormal! Ab\nwrite\nnormal! Ac\nwrite");
  assert.notDeepEqual(birth(), before);
  await tree.does(".", "g-", /undid the rename/);
  await tree.holds({ ...files, "a.txt": "abc\n" });
});

const many = Object.fromEntries(Array.from({ length: 2000 }, (_, index) => [`f${1000 + index}`, `${index}`]));
const parked = (tree) => [...Deno.readDirSync(tree.root)].filter(({ name }) => name.includes("sotto-swap"));

/** Swaps every name with another, and freezes the daemon while some are parked. Gives its pid. */
async function frozenInSwap(tree) {
  const { pid } = await tree.status();
  await tree.goTo("f1000", "R");
  await tree.until(() => tree.value("&filetype"), "sotto-names");
  await tree.editor.call("nvim_buf_set_lines", 0, 0, -1, true, Object.keys(many).reverse());
  await tree.answer(":w<CR>");
  await tree.asks(/Rename 2000 entries/);
  await tree.answer("y");
  await eventually("entries are parked", () => parked(tree).length > 100);
  Deno.kill(pid, "SIGSTOP");
  assert.ok(parked(tree).length > 0);
  return pid;
}

inOneProject("the next daemon takes back a swap that a kill cut short", { files: many }, async (tree) => {
  Deno.kill(await frozenInSwap(tree), "SIGKILL");
  await tree.says(/the rename of 2000 entries was cut short; nothing was changed/);
  await tree.holds(many);
});

inOneProject("the next editor takes back a swap that a crash cut short", { files: many }, async (tree) => {
  const pid = await frozenInSwap(tree);
  Deno.kill(tree.editor.pid, "SIGSTOP");
  Deno.kill(pid, "SIGKILL");
  await tree.editor[Symbol.asyncDispose]();
  await eventually("the daemon is dead", () => !isAlive(pid));
  await tree.anotherEditor();
  await tree.says(/the rename of 2000 entries was cut short; nothing was changed/);
  await tree.holds(many);
});

inOneProject("the next daemon removes the unfinished copy of a killed one", {
  files: { "d/endless": "" },
  prepare: (tree) => Deno.truncateSync(tree.path("d/endless"), 2 ** 40),
}, async (tree) => {
  await tree.goTo("d/", "D<CR>");
  await tree.marks(".", /copying/);
  assert.match(tree.shell("ls -A"), /\.part/);
  await tree.shows(["d/"]);
  await tree.killDaemon();
  await tree.says(/the copy of d was cut short; nothing was changed/);
  assert.equal(tree.shell("ls -A"), "d\n");
});

inOneProject("operations go on where the journal cannot be written, and that is said once", {
  files,
  prepare: (tree) => build(tree.home, { "state/nvim/sotto": "not a folder" }),
}, async (tree) => {
  await tree.does("a.txt", "r2<CR>", /renamed a.txt to a.txt2; the history cannot be saved.*; g- undoes it/);
  await tree.does(".", "g-", /undid the rename of a.txt; g\+ redoes it$/);
  await tree.answers("d", /This cannot be undone/, "y");
  await tree.holds({ "b.txt": "b", "d/c.txt": "c" });
});

/** Lays the pages of a sample into the journal, as if they had been written for this project a moment ago. */
function withSample(name) {
  return (tree) => {
    const pages = Object.entries(tableOf(`${ROOT}/tests/explorer/operations/journal/${name}`));
    const current = (text) => text.replaceAll("/project", tree.root).replaceAll("1800000", `${Date.now()}`.slice(0, 7));
    build(`${tree.home}/state/nvim/sotto/journal`, Object.fromEntries(pages.map((page) => page.map(current))));
  };
}

inOneProject("a journal of version 1 opens whole", {
  files: {
    ...{ "new.txt": "a", "b.txt.sotto-swap-1": "b", "c.txt": "c" },
    ...{ ".sotto-1-sample.deleted/0-gone": "gone", ".Trash/files/made/": "" },
  },
  prepare: withSample("version_1"),
}, async (tree) => {
  await tree.says(/the rename of 2 entries was cut short; nothing was changed/);
  const rest = { "b.txt": "b", "c.txt": "c", ".Trash/files/made/": "" };
  await tree.holds({ "new.txt": "a", ...rest });
  await tree.answers("g+", /^Redo the creation of made\?[^]*restore made\/$/, "n");
  await tree.answers("g-", /^Undo the rename of old.txt\?[^]*move new.txt -> old.txt$/, "y");
  await tree.holds({ "old.txt": "a", ...rest });
});

inOneProject("pages that are corrupt or of a later version are left alone", { files }, async (tree) => {
  const step = { action: "move", path: tree.path("a.txt"), to: tree.path("z") };
  const pages = {
    [`4194305-1.${Date.now()}-a.undo`]: JSON.stringify({ version: 2, id: "a", title: "it", time: 1, steps: [step] }),
    [`4194305-1.${Date.now()}-b.undo`]: '{"version":1,"id":"b","title":"it","time":1,"steps":[{"action":"move"}]}',
    [`4194305-1.${Date.now()}-c.running`]: "\0\0",
    [`4194305-1.${Date.now()}-d.aside`]: JSON.stringify({ version: 1, folder: tree.path("d"), until: 0 }),
  };
  build(tree.journal(), pages);
  await tree.does(".", "g-", /nothing to undo/);
  await tree.holds(files);
  for (const [name, text] of Object.entries(pages)) assert.equal(tableOf(tree.journal())[name], text);
});
