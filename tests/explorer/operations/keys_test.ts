// Each key that changes files, typed into the tree.
import assert from "node:assert/strict";
import { inEachProject, inOneProject } from "./project.ts";

const files = { "a.txt": "a", "b.txt": "b", "d/c.txt": "c" };
const final = { files, settings: { "options.delete_grace": 0 } };

/** Types keys on a row, and checks the message, the disk, and the ways back and forth. */
async function changes(tree, row, keys, message, after, before = files) {
  await tree.goTo(row, keys);
  await tree.says(new RegExp(`${message}; g- undoes it`));
  await tree.holds(after);
  for (
    const [key, said, table] of [["g-", /undid .*; g\+ redoes it/, before], ["g+", /redid/, after], [
      "g-",
      /undid/,
      before,
    ]]
  ) {
    await tree.goTo(".", key);
    await tree.says(said);
    await tree.holds(table);
  }
}

inEachProject("every operation can be undone and redone", { files }, async (tree) => {
  await changes(tree, "a.txt", "ax/y/né w<CR>", "created x/y/né w", { ...files, "x/y/né w": "" });
  await changes(tree, "d/", "anew/<CR>", "created d/new", { ...files, "d/new/": "" });
  await changes(tree, "a.txt", "r<BS><BS><BS>md<CR>", "renamed a.txt to a.md", {
    "a.md": "a",
    "b.txt": "b",
    "d/c.txt": "c",
  });
  await changes(tree, "a.txt", "r<C-u>d/<CR>", "renamed a.txt to d/a.txt", {
    "d/a.txt": "a",
    "b.txt": "b",
    "d/c.txt": "c",
  });
  await changes(tree, "d/", "D<CR>", "copied d to d-copy", { ...files, "d-copy/c.txt": "c" });
  await changes(tree, "a.txt", "Ad/l<CR>", "made the link d/l", { ...files, "d/l": "-> ../a.txt" });
  await changes(tree, "d/", "Ll<CR>../b.txt<CR>", "made the link d/l", { ...files, "d/l": "-> ../b.txt" });
  await changes(tree, "a.txt", "Vjty", "trashed 2 entries", { "d/c.txt": "c" });
  await tree.goTo("a.txt", "s");
  await changes(tree, "d/", "py", "copied a.txt to d/a.txt", { ...files, "d/a.txt": "a" });
  await tree.goTo("b.txt", "s");
  await changes(tree, "d/", "xy", "moved b.txt to d/b.txt", { "a.txt": "a", "d/b.txt": "b", "d/c.txt": "c" });
});

inEachProject("the prompt lists what will happen, and only y goes on", final, async (tree) => {
  for (const key of ["n", "<Esc>", "<CR>", "<C-c>", "y"]) {
    await tree.holds(files);
    await tree.goTo("d/", "d");
    await tree.asks(["Delete d? This cannot be undone. [y/n]", "d/"]);
    await tree.answer(key);
    await tree.asks([]);
  }
  await tree.says(/deleted d; this cannot be undone/);
  await tree.shows(["a.txt", "b.txt"]);
});

inEachProject("names are asked through vim.ui.input, which may answer later or not at all", { files }, async (tree) => {
  await tree.editor.lua(
    "asked = {} vim.ui.input = function(options, confirm) table.insert(asked, { options.default, confirm }) end",
  );
  for (const [count, answer] of [[1, null], [2, "late.txt"]]) {
    await tree.goTo("a.txt", "r");
    await tree.until(() => tree.editor.lua("return #asked"), count);
    assert.equal(
      await tree.editor.lua(
        "local n, text = ... asked[n][2](text ~= vim.NIL and text or nil) return asked[n][1]",
        count,
        answer,
      ),
      "a.txt",
    );
  }
  await tree.holds({ "late.txt": "a", "b.txt": "b", "d/c.txt": "c" });
  await tree.cursorIsOn("late.txt");
});

inOneProject("X makes a file executable, and undo gives the old mode back", { files }, async (tree) => {
  Deno.chmodSync(tree.path("a.txt"), 0o640);
  const mode = () => Deno.statSync(tree.path("a.txt")).mode & 0o777;
  for (const [keys, wanted] of [["X", 0o750], ["X", 0o640], ["g-", 0o750], ["g-", 0o640]]) {
    await tree.goTo("a.txt", keys);
    await tree.until(mode, wanted);
  }
});

inOneProject(
  "two sources of one name both survive a cut",
  { files: { "d/a": "1", "e/a": "2", "to/": "" } },
  async (tree) => {
    for (const row of ["e/", "d/"]) await tree.goTo(row, "<CR>");
    await tree.shows(["d/", "  a", "e/", "  a", "to/"]);
    await tree.type("3Gs5Gs6Gx<CR>");
    await tree.asks(["Move 2 entries? [y/n]", "d/a -> to/a", "e/a -> to/a-copy"]);
    await tree.answer("y");
    await tree.holds({ "d/": "", "e/": "", "to/a": "1", "to/a-copy": "2" });
  },
);

inOneProject("what cannot be done is refused with its cause", { files: { ...files, in: "-> d" } }, async (tree) => {
  for (
    const [row, keys, message] of [
      ["a.txt", "ab.txt<CR>", /b.txt already exists/],
      ["a.txt", "r<C-u>b.txt<CR>", /b.txt already exists/],
      ["a.txt", "aa.txt/x<CR>", /a.txt is not a folder/],
      ["a.txt", `a${"n".repeat(300)}<CR>`, /file name too long/],
      ["d/", "r<C-u>in/x<CR>", /d cannot go into itself/],
      ["d/", "p", /nothing is selected/],
      ["d/", "spS", /d cannot go into itself/],
      [".", "d", /root or the working folder/],
      [".", "g-", /nothing to undo/],
    ]
  ) {
    await tree.goTo(row, keys);
    await tree.says(message);
  }
  await tree.holds({ ...files, in: "-> d" });
});

inOneProject("a file that appears while the prompt is open is not overwritten", { files }, async (tree) => {
  await tree.goTo("a.txt", "s");
  await tree.goTo("d/", "x");
  await tree.asks(/Move a.txt/);
  tree.write({ "d/a.txt": "newcomer" });
  await tree.answer("y");
  await tree.says(/d\/a.txt already exists; nothing was changed/);
  await tree.holds({ ...files, "d/a.txt": "newcomer" });
});

inOneProject("undo never overwrites, and says so before it passes over a delete", final, async (tree) => {
  await tree.goTo("a.txt", "r2<CR>");
  await tree.says(/renamed/);
  await tree.goTo("b.txt", "dy");
  await tree.says(/deleted/);
  tree.write({ "a.txt": "newcomer" });
  for (
    const message of [/a delete cannot be undone; g- again skips it/, /a.txt already exists/, /already exists/]
  ) {
    await tree.goTo(".", "g-");
    await tree.says(message);
    await tree.holds({ "a.txt": "newcomer", "a.txt2": "a", "d/c.txt": "c" });
  }
  Deno.removeSync(tree.path("a.txt"));
  await tree.goTo(".", "g-");
  await tree.holds({ "a.txt": "a", "d/c.txt": "c" });
});

inOneProject(
  "undoing a new file trashes it with what was written since",
  { settings: { "keymap.redo": ["U"] } },
  async (tree) => {
    await tree.goTo(".", "anew<CR>");
    await tree.says(/created/);
    tree.write({ new: "work" });
    await tree.goTo(".", "g-");
    await tree.says(/undid the creation of new; U redoes it/);
    assert.deepEqual(tree.trashed(), { new: "work" });
  },
);

inEachProject("a User event carries the paths", { files }, async (tree) => {
  await tree.editor.lua(`heard = {}
    vim.api.nvim_create_autocmd('User', { pattern = 'SottoFiles', callback = function(event)
      table.insert(heard, vim.fn.has('nvim-0.8') == 1 and event.data or vim.g.sotto_files)
    end })`);
  await tree.goTo("d/", "re<CR>g-");
  const move = (path, to) => [{ action: "move", path: tree.path(path), to: tree.path(to), isFolder: true }];
  await tree.until(() => tree.editor.lua("return heard"), [
    { operation: "rename", changes: move("d", "de") },
    { operation: "undo", changes: move("de", "d") },
  ]);
});

async function editNames(tree, row, keys, names) {
  await tree.goTo(row, keys);
  await tree.until(() => tree.value("&filetype"), "sotto-names");
  assert.deepEqual(await tree.editor.lines(), names);
}

function setLines(tree, lines) {
  return tree.editor.call("nvim_buf_set_lines", 0, 0, -1, true, lines);
}

inEachProject("R swaps, cycles and moves, after it has refused bad lines by number", { files }, async (tree) => {
  await editNames(tree, "a.txt", "R", ["d", "a.txt", "b.txt"]);
  tree.write({ taken: "t" });
  for (
    const [lines, message, line] of [
      [["d", "b.txt"], /line 2: there are 2 lines for 3 names/, 2],
      [["d", "x", "x"], /line 3: line 2 has the same name/, 3],
      [["d", "taken", "b.txt"], /line 2: taken already exists/, 2],
      [["d/in", "a.txt", "b.txt"], /line 1: d cannot go into itself/, 1],
    ]
  ) {
    await setLines(tree, lines);
    await tree.type(":w<CR>");
    await tree.says(message);
    await tree.until(() => tree.value("line('.')"), line);
  }
  await setLines(tree, ["a.txt", "b.txt", "d/x/b"]);
  await tree.answer(":w<CR>");
  await tree.asks(["Rename 3 entries? [y/n]", "d/ -> a.txt/", "a.txt -> b.txt", "b.txt -> d/x/b"]);
  await tree.answer("n");
  await tree.asks([]);
  await tree.answer(":wq<CR>y");
  await tree.holds({ "a.txt/c.txt": "c", "b.txt": "a", "d/x/b": "b", taken: "t" });
  await tree.until(() => tree.value("[&filetype, winnr('$')]"), ["sotto-explorer", 2]);
  await tree.goTo(".", "g-");
  await tree.holds({ ...files, taken: "t" });
});

inEachProject(
  "R renames a folder with what it holds, and keeps a newline",
  { files: { "d/c": "c", "x\ny": "x" } },
  async (tree) => {
    await tree.goTo("d/", "<CR>");
    await tree.shows(["d/", "  c", "x^Jy"]);
    await editNames(tree, ".", "VGR", ["d", "c", "x\0y"]);
    await tree.answer(":%s/$/2/<CR>:w<CR>y");
    await tree.shows(["d2/", "  c2", "x^Jy2"]);
    await tree.until(() => tree.value("[&filetype, winnr('$')]"), ["sotto-explorer", 2]);
    await editNames(tree, "c2", "R", ["c2"]);
    await tree.type("x:q!<CR>");
    await tree.goTo(".", "g-");
    await tree.holds({ "d/c": "c", "x\ny": "x" });
  },
);

inOneProject("keys typed ahead of the names buffer reach it", { files }, async (tree) => {
  await tree.goTo("b.txt");
  await tree.answer("VRA2<Esc>:w<CR>y");
  await tree.holds({ "a.txt": "a", "b.txt2": "b", "d/c.txt": "c" });
});
