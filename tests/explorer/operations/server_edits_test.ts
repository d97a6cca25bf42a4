// What becomes of language servers' edits, and how they are taken back.
import assert from "node:assert/strict";
import { readEdits } from "../../../src/explorer/operations/servers/edits.ts";
import { inEachProject, inOneProject } from "./project.ts";
import { script, startRecorder, startTypescript } from "./servers.ts";

const read = (tree, name) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(Deno.readFileSync(tree.path(name)));

async function editNames(tree, rows, names) {
  for (const row of rows) await tree.goTo(row, "s");
  await tree.type("R");
  await tree.until(() => tree.value("&filetype"), "sotto-names");
  await tree.editor.call("nvim_buf_set_lines", 0, 0, -1, true, names);
  await tree.answer(":w<CR>y");
  await tree.says(/renamed/);
  await tree.until(() => tree.value("&filetype"), "sotto-explorer");
}

const modules = (cart, main, util) => ({
  "tsconfig.json": "{}",
  [cart[0]]: `import { tax } from "${cart[1]}";\nexport const total = tax;\n`,
  "main.ts": `import { total } from "${main[0]}";\nimport { tax } from "${main[1]}";\nconsole.log(total, tax);\n`,
  [util]: "export const tax = 1;\n",
});
const project = modules(["cart.ts", "./util"], ["./cart", "./util"], "util.ts");

for (
  const [where, cart, util, wanted] of [
    ["to one folder", "lib/cart.ts", "lib/util.ts", "./util"],
    ["to two folders", "shop/cart.ts", "lib/deep/tools.ts", "../lib/deep/tools"],
    ["to a folder of the other's name", "tools/cart.ts", "tools.ts", "../tools"],
    ["to each other's names", "util.ts", "cart.ts", "./cart"],
  ]
) {
  inEachProject(`a module and its importer move ${where}, back and again`, { files: project }, async (tree) => {
    await startTypescript(tree, "main.ts");
    await editNames(tree, ["cart.ts", "util.ts"], [cart, util]);
    const moved = modules([cart, wanted], [`./${cart.slice(0, -3)}`, `./${util.slice(0, -3)}`], util);
    await tree.holds(moved);
    await tree.does(".", "g-", /undid/);
    await tree.holds(project);
    await tree.does(".", "g+", /redid/);
    await tree.holds(moved);
  });
}

inOneProject("one rename straight after another gets the right edits", { files: project }, async (tree) => {
  await startTypescript(tree, "main.ts");
  await tree.does("util.ts", "r<C-u>lib/a.ts<CR>", /renamed/);
  await tree.does("a.ts", "r<C-u>longer.ts<CR>", /renamed/);
  await tree.does("cart.ts", "r<C-u>shop/cart.ts<CR>", /renamed/);
  await tree.does("lib/", "r<C-u>tools<CR>", /renamed/);
  await tree.holds(modules(["shop/cart.ts", "../tools/longer"], ["./shop/cart", "./tools/longer"], "tools/longer.ts"));
});

inEachProject("an importer with a swap file is named, and costs the others nothing", {
  files: { ...project, "other.ts": 'export * from "./util";\n' },
}, async (tree) => {
  await startTypescript(tree, "main.ts");
  await tree.beside(`let &directory = $HOME . '//' | set swapfile updatecount=200 | split cart.ts | call append(0, 'x')
    preserve | let g:swap = swapname('%') | let g:bytes = readfile(g:swap, 'B') | bwipe! | call writefile(g:bytes, g:swap)`);
  await tree.does("util.ts", "r<C-u>tax.ts<CR>", /cart.ts was not edited: it has a swap file/);
  await tree.holds({
    ...modules(["cart.ts", "./util"], ["./cart", "./tax"], "tax.ts"),
    "other.ts": 'export * from "./tax";\n',
  });
});

inEachProject("an edit never saves stale text over another program's change", { files: project }, async (tree) => {
  await startTypescript(tree, "main.ts");
  tree.shell("sed -i '1i // theirs' main.ts");
  await tree.does("util.ts", "r<C-u>tax.ts<CR>", /renamed/);
  assert.equal(read(tree, "main.ts"), `// theirs\n${project["main.ts"].replace("./util", "./tax")}`);
  await tree.does(".", "g-", /undid/);
  assert.equal(read(tree, "main.ts"), `// theirs\n${project["main.ts"]}`);
});

const odd = {
  "a.x": "one old\n",
  "crlf.y": "\ufeff😀 old\r\nrest\r\n",
  "mixed.y": "one old\r\nrest\n",
  "bare.y": "one old",
  "d/": "",
};
const EDITS = [["a.x", 0, 4, 7, "new"], ["crlf.y", 0, 3, 6, "new\nline"], ["mixed.y", 0, 4, 7, "new"], [
  "bare.y",
  0,
  4,
  7,
  "new",
]];

inEachProject("edits and their undoing keep every other byte, the file itself and its undo history", {
  files: odd,
}, async (tree) => {
  await startRecorder(tree, "script");
  await tree.beside(`set undofile | let &undodir = $HOME | split mixed.y | call setline(2, 'x') | let &ul = &ul
    call setline(2, 'rest') | write | bwipe
    autocmd BufWritePre * call setline(1, 'formatted')`);
  const inodes = tree.shell("ls -i *.*");
  script(tree, EDITS);
  await tree.does("d/", "re<CR>", /renamed d to de; g- undoes it/);
  const names = ["a.x", "crlf.y", "mixed.y", "bare.y"];
  assert.deepEqual(names.map((name) => read(tree, name)), [
    "one new\n",
    "\ufeff😀 new\r\nline\r\nrest\r\n",
    "one new\r\nrest\n",
    "one new",
  ]);
  await tree.does(".", "g-", /undid/);
  assert.deepEqual(names.map((name) => read(tree, name)), names.map((name) => odd[name]));
  assert.equal(tree.shell("ls -i *.*"), inodes);
  await tree.beside("edit mixed.y | silent undo 1");
  assert.deepEqual(await tree.value("getbufline('mixed.y', 2)"), ["x"]);
});

inEachProject("undo leaves what has been written since, and redo only what undo did", { files: odd }, async (tree) => {
  await startRecorder(tree, "script");
  script(tree, EDITS);
  await tree.does("d/", "re<CR>", /renamed/);
  await tree.beside("call append(0, 'typed')");
  tree.write({ "bare.y": "one newer", "mixed.y": "theirs\none new\r\nrest\n" });
  await tree.does(".", "g-", /a.x is edited but not saved; bare.y was not edited: it has changed/);
  assert.deepEqual(await tree.value("getbufline('a.x', 1, '$')"), ["typed", "one old"]);
  assert.deepEqual([read(tree, "a.x"), read(tree, "bare.y")], ["one new\n", "one newer"]);
  assert.equal(read(tree, "mixed.y"), "theirs\none old\r\nrest\n");
  tree.write({ "bare.y": "one old" });
  await tree.does(".", "g+", /redid/);
  assert.deepEqual([read(tree, "mixed.y"), read(tree, "bare.y")], ["theirs\none new\r\nrest\n", "one old"]);
});

inEachProject("overlapping edits, and a file that cannot be edited, cost the others nothing", {
  files: odd,
}, async (tree) => {
  await startRecorder(tree, "script");
  await tree.beside("setlocal nomodifiable");
  script(tree, [...EDITS, ["bare.y", 0, 5, 7, "x"], ["gone.y", 0, 0, 0, "x"]]);
  await tree.goTo("d/", "re<CR>");
  const message = (await tree.says(/renamed/)).join();
  for (const [name, cause] of [["bare.y", "the edits overlap"], ["gone.y", "it is gone"], ["a.x", "it is read-only"]]) {
    assert.ok(message.includes(`${name} was not edited: ${cause}`), message);
  }
  assert.deepEqual(["a.x", "bare.y", "mixed.y"].map((name) => read(tree, name)), [
    odd["a.x"],
    odd["bare.y"],
    "one new\r\nrest\n",
  ]);
});

inOneProject("after a time-out, undo edits nothing", {
  files: odd,
  setup: "require('sotto').setup({ start = 'demand', timeout = 200 })",
}, async (tree) => {
  await startRecorder(tree, "script");
  await tree.does("d/", "re<CR>", /did not answer in time/);
  script(tree, EDITS);
  await tree.does(".", "g-", /undid/);
  assert.equal(read(tree, "a.x"), odd["a.x"]);
});

const isWaiting = (tree) => tree.marks(".", /waiting for recorder/);

inEachProject("a slow server is waited for in sight, and asked again if its file has changed", {
  files: odd,
  setup: "require('sotto').setup({ start = 'demand', timeout = 100 })",
}, async (tree) => {
  const heard = await startRecorder(tree, "script");
  await tree.goTo("d/", "re<CR>");
  await isWaiting(tree);
  await tree.beside("call append('$', 'typed')");
  script(tree, EDITS);
  await tree.says(/renamed/);
  assert.equal(heard().filter((line) => line.startsWith("willRename")).length, 2);
  assert.deepEqual(await tree.value("getbufline('a.x', 1, '$')"), ["one new", "typed"]);
});

inEachProject("<C-c> ends the wait for a server, and nothing is changed", { files: odd }, async (tree) => {
  await startRecorder(tree, "script");
  await tree.goTo("d/", "re<CR>");
  await isWaiting(tree);
  await tree.type("<C-c>");
  await tree.says(/stopped; nothing was changed/);
  assert.equal(tree.shell("ls -d d*"), "d\n");
});

inOneProject("a partial undo takes back only the edits of its own steps", { files: project }, async (tree) => {
  await startTypescript(tree, "main.ts");
  await editNames(tree, ["cart.ts", "util.ts"], ["basket.ts", "tax.ts"]);
  tree.shell("rm basket.ts");
  await tree.does(".", "g-", /again skips it/);
  await tree.does(".", "g-", /undid/);
  assert.equal(read(tree, "main.ts"), project["main.ts"].replace("./cart", "./basket"));
});

inOneProject("a later editor takes the edits back with no server", { files: odd }, async (tree) => {
  await startRecorder(tree, "script");
  script(tree, EDITS);
  await tree.does("d/", "re<CR>", /renamed/);
  await tree.quit();
  await tree.anotherEditor();
  await tree.answers("g-", /de/, "y");
  await tree.says(/undid/);
  for (const [name] of EDITS) assert.equal(read(tree, name), odd[name]);
});

Deno.test("stored edits are checked as they are read", () => {
  const hunk = { line: 0, before: ["new"], after: ["old"], cause: 0 };
  const edits = (hunk, path = "/p/a") => ({ version: 1, causes: [["/p/b"]], files: [{ path, hunks: [hunk] }] });
  assert.deepEqual(readEdits(edits(hunk)), edits(hunk));
  const wrong = [{ cause: 1 }, { line: -1 }, { before: [] }, { after: ["a\nb"] }].map((part) =>
    edits({ ...hunk, ...part })
  );
  for (const value of [null, [], { ...edits(hunk), version: 2 }, edits(hunk, "a"), ...wrong]) {
    assert.equal(readEdits(value), undefined);
  }
});

inEachProject("buffers and edits follow once the command-line window has closed", { files: odd }, async (tree) => {
  await startRecorder(tree, "script");
  await tree.goTo("a.x", "r<C-u>b.x<CR>");
  await isWaiting(tree);
  await tree.answer(":<C-f>");
  await tree.until(() => tree.value("getcmdwintype()"), ":");
  script(tree, EDITS);
  await tree.until(() => read(tree, "b.x"), odd["a.x"]);
  await tree.until(
    () => tree.editor.lua("return #select(2, next(require('sotto.explorer.operations.runs').active)).changes"),
    1,
  );
  await tree.answer(":quit<CR>");
  await tree.says(/renamed a.x to b.x; g- undoes it/);
  assert.deepEqual(await tree.value("getbufline('b.x', 1, '$')"), ["one new"]);
});

inOneProject("a line break that servers count differently never leads an edit astray", {
  files: {
    ...project,
    "above.ts": '/* a\u2028b */\nimport { tax } from "./util";\nexport const important = Math.max(tax, 12345);\n',
    "below.ts": 'export * from "./util";\n/* a\u2029b */\n',
  },
}, async (tree) => {
  const above = read(tree, "above.ts");
  await startTypescript(tree, "main.ts");
  await tree.does("util.ts", "r<C-u>tax.ts<CR>", /above.ts was not edited: line 1 has an unusual line break/);
  assert.deepEqual([read(tree, "above.ts"), read(tree, "below.ts")], [
    above,
    'export * from "./tax";\n/* a\u2029b */\n',
  ]);
});

inOneProject("edits for an older text of a file are refused", {
  files: {
    ...odd,
    "code.y": 'const important = compute(1, 12345);\nimport "./d/a";\n',
    "other.y": 'import "./z/a";\nimport "./d/a";\n',
    "right.y": 'import "./d/a";\n[link](d/a.md)\n',
  },
}, async (tree) => {
  await startRecorder(tree, "script");
  const before = ["code.y", "other.y"].map((name) => read(tree, name));
  const imports = ["code.y", "other.y", "right.y"].map((name) => [name, 0, 8, 13, "./de/a"]);
  script(tree, [...imports, ["right.y", 1, 7, 13, "de/a.md"]]);
  await tree.does("d/", "re<CR>", /the server has an older text/);
  assert.deepEqual(["code.y", "other.y"].map((name) => read(tree, name)), before);
  assert.equal(read(tree, "right.y"), 'import "./de/a";\n[link](de/a.md)\n');
});

inEachProject(
  "on a full disk a file that is closed, open or stale stays whole",
  { files: odd, disk: "1m" },
  async (tree) => {
    const names = ["far/closed", "far/open", "far/stale"];
    await startRecorder(tree, "script");
    await tree.inside(
      `seq 2000 | head -c 8191 > far/closed; echo >> far/closed; cp far/closed far/open; echo 1 > far/stale`,
    );
    await tree.beside("set hidden noautoread | edit far/open | edit far/stale");
    await tree.editor.lua("vim.fn.writefile(vim.fn.readfile('far/open'), 'far/stale')");
    const fill = "os.execute('cat /dev/zero > far/filler 2>&-')";
    await tree.editor.lua(fill);
    const texts = () => tree.editor.lua("return vim.tbl_map(vim.fn.readfile, ...)", names);
    const before = await texts();
    script(tree, names.map((name) => [name, 0, 0, 1, "much longer"]));
    await tree.does("d/", "re<CR>", /was not edited/);
    assert.deepEqual(await texts(), before);
  },
);
