// A buffer belongs to a file, a rename never writes it, and all that hangs on the file follows.
import assert from "node:assert/strict";
import { dirname } from "node:path";
import { inEachProject } from "./project.ts";
import { script, startRecorder } from "./servers.ts";
import { write } from "./writing.ts";

const files = { "a.txt": "a\n", "b.txt": "b\n", "d/c.txt": "c\n" };
const EDIT = (text) => `call append('$', '${text}') | let &ul = &ul`;
const UNDO_FILES = "set undofile | let &undodir = $HOME . '/undo'";

const read = (tree, name) => Deno.readTextFileSync(tree.path(name));
const nameBeside = (tree) => tree.value("fnamemodify(getbufinfo(winbufnr(2))[0].name, ':.')");

async function rename(tree, row, name) {
  await tree.goTo(row, `r<C-u>${name}<CR>`);
  await tree.says(/renamed/);
}

async function undo(tree) {
  await tree.goTo(".", "g-");
  await tree.says(/undid/);
}

for (
  const [state, before, after] of [
    ["unchanged", "", ""],
    ["unsaved", EDIT("mine"), ""],
    ["unsaved and warned", EDIT("mine"), "autocmd FileChangedShell * ++once let v:fcs_choice = ''\nchecktime 1"],
  ]
) {
  inEachProject(`a stale buffer stays stale: ${state}`, { files }, async (tree) => {
    await tree.beside(`set noautoread | edit d/c.txt\n${before}`);
    tree.shell("echo theirs >> d/c.txt; touch -d 2030-01-01 d/c.txt");
    await tree.beside(after);
    const time = Deno.statSync(tree.path("d/c.txt")).mtime;
    await rename(tree, "d/", "e");
    await write(tree);
    assert.equal(read(tree, "e/c.txt"), "c\ntheirs\n");
    assert.deepEqual(Deno.statSync(tree.path("e/c.txt")).mtime, time);
    await undo(tree);
    await tree.beside("autocmd FileChangedShell * let g:reason = v:fcs_reason\nexecute 'checktime' bufnr()");
    assert.equal(
      await tree.value("[g:reason, getbufvar(winbufnr(2), '&ro')]").then(String),
      before ? "conflict,0" : "changed,0",
    );
  });
}

for (
  const [what, content, commands, written] of [
    ["saved before", "a\n", `${EDIT(1)}\nwrite\n${EDIT(2)}`, "a\n1\n2\n"],
    ["undone past its save", "a\n", `${EDIT(1)}\n${EDIT(2)}\nwrite\nundo\nundo\n${EDIT(3)}`, "a\n3\n"],
    ["read again", "a\n", `${EDIT(1)}\nedit!\n${EDIT(2)}`, "a\n2\n"],
    ["with a byte order mark and CRLF", "\ufeffé\r\n", EDIT(1), "\ufeffé\r\n1\r\n"],
    ["with no last newline", "a", EDIT(1), "a\n1\n"],
    ["empty", "", EDIT(1), "\n1\n"],
  ]
) {
  inEachProject(`a fresh buffer is saved with no question: ${what}`, { files: { "a.txt": content } }, async (tree) => {
    await tree.beside(`edit a.txt\n${commands}`);
    await rename(tree, "a.txt", "b.txt");
    await write(tree);
    assert.equal(Deno.readFileSync(tree.path("b.txt")).join(), new TextEncoder().encode(written).join());
  });
}

for (
  const [what, commands] of [
    ["'eventignore'", "set eventignore=all"],
    ["another plugin's BufWriteCmd", "autocmd BufWriteCmd *.txt call writefile(getline(1, '$'), expand('<afile>'))"],
    ["an autocommand that saves", "autocmd BufFilePost,BufLeave *.txt silent! write!"],
    ["an autocommand that fails", "autocmd BufFilePre,BufFilePost *.txt throw 'oops'"],
  ]
) {
  inEachProject(`a rename writes nothing under ${what}`, { files }, async (tree) => {
    await tree.beside(`edit a.txt\n${EDIT("mine")}`);
    await tree.editor.call("nvim_command", commands);
    await tree.goTo("a.txt", "r<C-u>z.txt<CR>");
    await tree.until(() => nameBeside(tree), "z.txt");
    assert.equal(read(tree, "z.txt"), "a\n");
    assert.equal(await tree.value("getbufvar(winbufnr(2), '&modified')"), 1);
    await write(tree);
    assert.equal(read(tree, "z.txt"), "a\nmine\n");
  });
}

inEachProject("a rename that lands during format-on-save writes nothing", {
  files: { ...files, "a.x": "a\n" },
  setup: "require('sotto').setup({ start = 'demand', timeout = 60000 })",
}, async (tree) => {
  // The server holds the rename back until the formatter runs.
  const heard = await startRecorder(tree, "script");
  await tree.beside(`${EDIT("mine")}\nsplit b.txt`);
  await tree.goTo("a.x");
  await tree.answer("r<C-u>z.x<CR>");
  await tree.until(() => heard().join(), /willRename/);
  await tree.editor.lua(`vim.api.nvim_create_autocmd('BufWritePre', { once = true, callback = function()
      vim.fn.writefile({ 'null' }, vim.env.HOME .. '/record.json')
      has_landed = vim.wait(20000, function() return vim.fn.bufexists('z.x') == 1 end)
    end })
    vim.defer_fn(function() vim.fn.win_execute(vim.fn.bufwinid('b.txt'), 'silent write') end, 0)`);
  await tree.says(/renamed/);
  await tree.until(() => tree.editor.lua("return has_landed"), true);
  assert.equal(read(tree, "z.x"), "a\n");
  assert.deepEqual(await tree.value("getbufline('z.x', 1, '$')"), ["a", "mine"]);
});

inEachProject("a buffer takes any name as it is", { files }, async (tree) => {
  await tree.beside("edit a.txt");
  let name = "a.txt";
  for (const next of ["~x", "$HOME y", '%#|"*[1]{b,c}`id`\\ <lt>cfile>', "+x", ">>x", "!x", "t\\"]) {
    await rename(tree, name, next);
    name = next.replace("<lt>", "<");
    assert.equal(await tree.editor.lua("return vim.api.nvim_buf_get_name(vim.fn.winbufnr(2))"), tree.path(name));
    await tree.beside(`call setline(1, bufnr('$')) | write`);
    assert.equal(read(tree, name), `${await tree.value("bufnr('$')")}\n`);
  }
});

inEachProject("a draft gives way to a file, and has its name back afterwards", { files }, async (tree) => {
  await tree.beside("edit new.txt | call setline(1, 'draft')");
  await rename(tree, "a.txt", "new.txt");
  assert.equal(await nameBeside(tree), "new.txt.1");
  await undo(tree);
  await write(tree);
  await tree.holds({ ...files, "new.txt": "draft\n" });
});

inEachProject("a draft does not follow a file that another program gave its name", { files }, async (tree) => {
  await tree.beside("edit new.txt | call setline(1, 'draft')");
  tree.write({ "new.txt": "theirs\n" });
  await rename(tree, "new.txt", "z.txt");
  await write(tree);
  await tree.holds({ ...files, "new.txt": "draft\n", "z.txt": "theirs\n" });
});

inEachProject("a draft goes along with its folder, and gives way to a folder's file", { files }, async (tree) => {
  await tree.beside("set hidden | edit e/c.txt | call setline(1, 'one') | edit d/new.txt | call setline(1, 'two')");
  await rename(tree, "d/", "e");
  await tree.beside("wall");
  await tree.holds({ "a.txt": "a\n", "b.txt": "b\n", "e/c.txt": "c\n", "e/c.txt.1": "one\n", "e/new.txt": "two\n" });
});

inEachProject("the unsaved buffer of a trashed file waits for that file", { files }, async (tree) => {
  await tree.beside(`edit a.txt\n${EDIT("mine")}`);
  await tree.goTo("a.txt", "ty");
  await tree.says(/trashed/);
  await rename(tree, "b.txt", "a.txt");
  assert.equal(await nameBeside(tree), "a.txt.1");
  await tree.goTo("a.txt", "ty");
  await tree.says(/trashed/);
  await undo(tree);
  assert.equal(await nameBeside(tree), "a.txt.1");
  await undo(tree);
  await undo(tree);
  await write(tree);
  await tree.holds({ ...files, "a.txt": "a\nmine\n" });
  await rename(tree, "a.txt", "z.txt");
  assert.equal(await nameBeside(tree), "z.txt");
});

inEachProject("the unsaved buffer of a trashed file overwrites no later file unasked", { files }, async (tree) => {
  await tree.beside(`edit a.txt\n${EDIT("mine")}`);
  await tree.goTo("a.txt", "ty");
  await tree.says(/trashed/);
  await rename(tree, "b.txt", "a.txt");
  await undo(tree);
  tree.write({ "a.txt": "theirs\n" });
  await write(tree);
  assert.equal(read(tree, "a.txt"), "theirs\n");
  await rename(tree, "a.txt", "z.txt");
  assert.equal(await nameBeside(tree), "a.txt");
});

inEachProject("a buffer finds its file again when that comes back from another device", {
  files,
  disk: "1m",
}, async (tree) => {
  await tree.inside("echo x > far/x.txt; touch far/.Trash far/.Trash-0");
  await tree.beside(`edit far/x.txt\n${EDIT("mine")}`);
  await tree.type(":Sotto explore far/x.txt<CR>");
  await tree.goTo("x.txt", "ty");
  await tree.says(/trashed/);
  await undo(tree);
  await write(tree);
  assert.equal(await tree.inside("cat far/x.txt"), "x\nmine\n");
});

inEachProject("undo files follow, also those of closed files, and come back", {
  files: { ...files, "d%c.md": "x\n", "d/e%f/g.txt": "g\n" },
}, async (tree) => {
  const edited = ["d/c.txt", "d/e\\%f/g.txt", "d\\%c.md", "a.txt", "b.txt"];
  await tree.beside(
    `${UNDO_FILES}\n${edited.map((name) => `edit ${name}\n${EDIT(1)}\nwrite\nenew | bwipe #`).join("\n")}`,
  );
  async function assertHistories(wanted) {
    for (const [name, first] of Object.entries(wanted)) {
      await tree.beside(
        `execute 'edit' fnameescape('${name}') | silent undo | let g:text = getline(1, '$') | enew! | bwipe! #`,
      );
      assert.deepEqual(await tree.value("g:text"), [first], name);
    }
  }
  await rename(tree, "d/", "z");
  await tree.goTo("a.txt", "VjR");
  await tree.until(() => tree.value("&filetype"), "sotto-names");
  await tree.answer("ddp:w<CR>y");
  await tree.says(/renamed 2 entries/);
  await tree.until(() => tree.value("&filetype"), "sotto-explorer");
  await assertHistories({ "z/c.txt": "c", "z/e%f/g.txt": "g", "d%c.md": "x", "a.txt": "b", "b.txt": "a" });
  await undo(tree);
  await undo(tree);
  await assertHistories({ "d/c.txt": "c", "d/e%f/g.txt": "g", "a.txt": "a", "b.txt": "b" });
});

inEachProject("an undo file beside its file follows too", { files }, async (tree) => {
  await tree.beside(`set undofile undodir=. | edit a.txt\n${EDIT(1)}\nwrite\nenew | bwipe #`);
  await rename(tree, "a.txt", "d/z.txt");
  await tree.beside("edit d/z.txt | silent undo");
  assert.deepEqual(await tree.value("getbufline('z.txt', 1, '$')"), ["a"]);
});

inEachProject("a swap file beside its file follows a folder", { files }, async (tree) => {
  await tree.beside(`set directory=. updatecount=200 swapfile | edit d/c.txt\n${EDIT(1)}`);
  await rename(tree, "d/", "e");
  assert.equal(tree.shell("ls -A e"), ".c.txt.swp\nc.txt\n");
  await tree.beside("write | enew | bwipe #");
  assert.equal(tree.shell("ls -A e; cat e/c.txt"), "c.txt\nc\n1\n");
});

inEachProject("marks stay through a move to another device", {
  files: { "a.txt": "1\n2\n3\n" },
  disk: "1m",
}, async (tree) => {
  await tree.beside(`edit a.txt\n${EDIT(4)}\n2mark a\n4mark B
    call nvim_buf_set_extmark(0, nvim_create_namespace('n'), 2, 0, {})`);
  await rename(tree, "a.txt", "far/");
  await tree.beside(
    `let g:marks = [line("'a"), line("'B"), nvim_buf_get_extmarks(0, nvim_create_namespace('n'), 0, -1, {})]`,
  );
  assert.deepEqual(await tree.value("g:marks"), [2, 4, [[1, 2, 0]]]);
});

inEachProject("the mark of a file that no buffer has follows it", { files }, async (tree) => {
  await tree.beside(`let g:shada = $HOME . '/shada'
    call system([v:progpath, '--clean', '--headless', '-n', '-i', g:shada, 'd/c.txt', '+mark C', '+quit'])
    let &shadafile = g:shada | rshada`);
  await rename(tree, "d/", "e");
  await tree.beside("normal! 'C");
  assert.equal(await nameBeside(tree), "e/c.txt");
});

const linked = { ...files, "l.txt": "-> a.txt", m: "-> d" };

for (
  const [what, opened, row, name, buffer, file] of [
    ["the file", "l.txt", /^a.txt/, "z.txt", "z.txt", "z.txt"],
    ["the link", "l.txt", /^l.txt/, "z.txt", "z.txt", "a.txt"],
    ["the link that breaks it", "l.txt", /^l.txt/, "d/l.txt", "a.txt", "a.txt"],
    ["a link to its folder", "m/c.txt", /^m/, "n", "d/c.txt", "d/c.txt"],
  ]
) {
  inEachProject(
    `a buffer opened through a link keeps its file after a move of ${what}`,
    { files: linked },
    async (tree) => {
      await tree.beside(`edit ${opened} | call setline(1, 'mine')`);
      await rename(tree, (await tree.rows()).find((text) => row.test(text)), name);
      assert.equal(await nameBeside(tree), buffer);
      await write(tree);
      assert.equal(read(tree, file), "mine\n");
    },
  );
}

inEachProject("a save during a long move ends up at the new place", {
  files,
  disk: "1m",
  prepare(tree, env) {
    const wait = `cd '${tree.home}'; : >copied; until [ -e saved ]; do /bin/sleep 0.02; done`;
    const script = `#!/bin/sh\n/bin/cp "$@" || exit; [ "$1" = --help ] && exit; ${wait}\n`;
    Deno.writeTextFileSync(`${tree.home}/cp`, script, { mode: 0o755 });
    env.PATH = [tree.home, dirname(Deno.execPath()), Deno.env.get("PATH")].join(":");
  },
}, async (tree) => {
  await tree.beside(`edit d/c.txt\n${EDIT("one")}`);
  await tree.goTo("d/");
  await tree.answer("r<C-u>far/d<CR>");
  await tree.until(() => tree.shell("ls $HOME"), /copied/);
  await tree.beside(`write\n${EDIT("two")}`);
  tree.shell("touch $HOME/saved");
  await tree.says(/renamed/);
  assert.equal(await tree.inside("cat far/d/c.txt; ls"), "c\none\na.txt\nb.txt\nfar\n");
  await write(tree);
  assert.equal(await tree.inside("cat far/d/c.txt"), "c\none\ntwo\n");
});

for (const heir of ["", "edit b.txt"]) {
  inEachProject(
    `the last copy of a removed file is kept${heir && ", beside an open file"}`,
    { files },
    async (tree) => {
      await tree.beside(`set hidden | edit a.txt\n${heir}`);
      tree.shell("rm a.txt");
      await tree.does("b.txt", "r<C-u>a.txt<CR>", /now a.txt.1/);
      await undo(tree);
      assert.deepEqual(await tree.value("getbufline('^a.txt$', 1, '$')"), ["a"]);
    },
  );
}

inEachProject("an unsaved buffer follows a folder that moved behind the command-line window", {
  files: { ...files, "a.x": "" },
}, async (tree) => {
  await startRecorder(tree, "script");
  await tree.beside(`edit d/c.txt\n${EDIT("mine")}`);
  await tree.goTo("d/", "re<CR>");
  await tree.marks(".", /waiting for/);
  await tree.answer("<C-w>lq:");
  await tree.until(() => tree.value("getcmdwintype()"), ":");
  script(tree, []);
  await tree.until(() => read(tree, "de/c.txt"), "c\n");
  await tree.answer(":quit<CR><C-w>t");
  await tree.says(/renamed d to de; g- undoes it/);
  await write(tree);
  assert.equal(read(tree, "de/c.txt"), "c\nmine\n");
});

inEachProject(
  "the swap file that a crash has left follows, and its edits can be recovered",
  { files },
  async (tree) => {
    const swapping = "let &directory = $HOME . '//' | set swapfile updatecount=200";
    await tree.beside(`${swapping} | edit d/c.txt\n${EDIT("unsaved")}\npreserve`);
    await tree.editor[Symbol.asyncDispose]();
    await tree.anotherEditor();
    await tree.beside(swapping);
    await rename(tree, "d/", "e");
    await tree.beside("silent recover e/c.txt");
    assert.deepEqual(await tree.value("getbufline('e/c.txt', 1, '$')"), ["c", "unsaved"]);
  },
);

inEachProject("a trashed file's buffer leaves a window that is fixed to it", { files }, async (tree) => {
  await tree.beside("edit a.txt | silent! set winfixbuf");
  await tree.does("a.txt", "ty", /trashed a.txt; g- undoes it/);
  assert.deepEqual(await tree.value("[bufexists('a.txt'), winnr('$')]"), [0, 2]);
});
