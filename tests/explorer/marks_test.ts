// What follows a name: git, diagnostics, quickfix, Vim's marks and unsaved edits, and the colours.
import assert from "node:assert/strict";
import { inEachTree } from "./explorer.ts";

const files = { "src/a.ts": "a\n", "src/b.ts": "b\n", "build/out.js": "", ".gitignore": "build\n" };
const prepare = (tree) => tree.shell("git init -q; git add .; git commit -qm first");
const groups = async (tree, name) => (await tree.extmarks(name)).flatMap(({ hl_group }) => hl_group ?? []);

inEachTree("git's marks roll up, follow git, and are turned off by i", { files, prepare }, async (tree) => {
  await tree.goTo("src/", "<CR>");
  await tree.marks("a.ts", "");
  tree.write({ "src/a.ts": "changed\n", "new.txt": "" });
  await tree.marks("a.ts", "[ M]");
  await tree.marks("src/", "[ M]");
  await tree.marks("new.txt", "[??]");
  await tree.until(() => groups(tree, "build/"), ["SottoExplorerIgnored", "SottoExplorerIgnored"]);
  tree.shell("git add src");
  await tree.marks("a.ts", "[M ]");
  await tree.type("i");
  await tree.marks("a.ts", "");
  await tree.type("i");
  await tree.marks("a.ts", "[M ]");
});

inEachTree("an ignored file is followed only after T", { files, prepare }, async (tree) => {
  await tree.until(() => groups(tree, "build/"), ["SottoExplorerIgnored", "SottoExplorerIgnored"]);
  await tree.type("<C-w>l:edit build/out.js<CR>:edit src/a.ts<CR>");
  await tree.shows(["build/", "src/", "  a.ts", "  b.ts", ".gitignore"]);
  await tree.type("<C-w>hT<C-w>l:edit build/out.js<CR>");
  await tree.cursorIsOn("out.js");
});

inEachTree("a slow git does not delay the listing", { files, prepare, command: null }, async (tree) => {
  Deno.writeTextFileSync(`${tree.home}/git`, `#!/bin/sh\n: > ${tree.home}/asked\nexec sleep 100\n`, { mode: 0o755 });
  await tree.editor.lua("vim.env.PATH = ... .. ':' .. vim.env.PATH", tree.home);
  await tree.type(":Sotto explore<CR>");
  await tree.until(() => Deno.statSync(`${tree.home}/asked`).isFile, true);
  await tree.goTo("src/", "<CR>");
  await tree.shows(["build/", "src/", "  a.ts", "  b.ts", ".gitignore"]);
});

inEachTree("the editor's marks roll up, and go again", { files }, async (tree) => {
  await tree.type("<C-w>l:edit src/b.ts<CR>mB:edit src/a.ts<CR>mAix<Esc>");
  await tree.marks("a.ts", "> [+] <A>");
  await tree.editor.lua(`
    local function at(severity) return { lnum = 0, col = 0, message = 'm', severity = severity } end
    vim.diagnostic.set(vim.api.nvim_create_namespace('t'), 0, { at(1), at(2), at(3) })
    vim.diagnostic.set(vim.api.nvim_create_namespace('t'), vim.fn.bufnr('src/b.ts'), { at(1) })`);
  await tree.type(
    ":call setqflist(map(['src/a.ts', 'src/a.ts', 'src/b.ts'], {_, f -> {'filename': f, 'lnum': 1}}))<CR>",
  );
  await tree.marks("src/", "[+] {2 1} <AB> (3)");
  await tree.marks("b.ts", "{1} <B> (1)");
  await tree.type(":write | delmarks AB | call setqflist([]) | lua vim.diagnostic.reset()<CR>");
  await tree.marks("src/", "");
});

const many = Array.from({ length: 2000 }, (_, index) => `${String(index).padStart(4, "0")}.log`);

inEachTree("only the rows in sight are coloured", { files: many, env: { LS_COLORS: "*.log=31" } }, async (tree) => {
  await tree.until(async () => (await groups(tree, "0000.log")).length > 0, true);
  assert.deepEqual(await tree.extmarks("1999.log"), []);
  await tree.type("G");
  await tree.until(async () => (await groups(tree, "1999.log")).length > 0, true);
  assert.deepEqual(await tree.extmarks("0000.log"), []);
});

const devicons = {
  files: ["a.ts"],
  settings: { "theme.icon_glyph_set": "devicons" },
  setup: "package.loaded['nvim-web-devicons'] = { get_icon = function() return '§', 'Type' end }",
};

inEachTree("an icon plugin's icon covers ours", devicons, (tree) => tree.marks("a.ts", "§"));

const long = "x".repeat(50);

inEachTree("marks stay in sight after a name that fills the window", { files: [long] }, async (tree) => {
  const alignments = async () => (await tree.extmarks(long)).flatMap(({ virt_text_pos }) => virt_text_pos ?? []).sort();
  await tree.goTo(long, "<CR>mA<C-w>h");
  await tree.until(alignments, ["overlay", "right_align"]);
  await tree.type("++");
  await tree.until(alignments, ["eol", "overlay"]);
});

const linked = { files: { "real/in/a.ts": "", "link": { link: "real" } }, command: "Sotto explore link" };

inEachTree("a root behind a link still follows and marks files", linked, async (tree) => {
  await tree.type("<C-w>l:edit real/in/a.ts<CR>mA");
  await tree.cursorIsOn("a.ts");
  await tree.marks("in/", "<A>");
});
