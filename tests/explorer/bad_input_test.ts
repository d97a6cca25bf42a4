// Awkward names, and folders that cannot be listed.
import assert from "node:assert/strict";
import { inEachTree } from "./explorer.ts";

const NAMES = {
  " two  spaces ": " two  spaces ",
  "%": "%",
  "#1": "#1",
  "a|echo 1": "a|echo 1",
  "+quit": "+quit",
  "-n": "-n",
  "~": "~",
  "$HOME": "$HOME",
  "`touch ran`": "`touch ran`",
  "[ab]*{c,d}": "[ab]*{c,d}",
  'it\'s "so"\\': 'it\'s "so"\\',
  "new\nline": "new^Jline",
  "tab\tbell\x07\x1b[31m\r": "tab^Ibell^G^[[31m^M",
  "日本語 é": "日本語 é",
};
const awkward = Object.fromEntries(Object.keys(NAMES).map((name, index) => [name, `text ${index}\n`]));

inEachTree("an awkward name shows on one line and opens its file", { files: awkward }, async (tree) => {
  assert.deepEqual((await tree.rows()).toSorted(), Object.values(NAMES).toSorted());
  for (const [index, [name, shown]] of Object.entries(NAMES).entries()) {
    await tree.goTo(shown.trimStart(), "Y<CR>");
    assert.deepEqual(await tree.editor.lines(), [`text ${index}`], name);
    await tree.until(() => tree.value('@"'), tree.path(name));
    await tree.type("<C-w>h");
  }
  assert.equal([...Deno.readDirSync(tree.root)].length, Object.keys(NAMES).length);
});

inEachTree("an awkward folder can be the root and the working folder", { files: ["a|b %#\n/x"] }, async (tree) => {
  await tree.goTo("a|b %#^J/", "b");
  await tree.shows(["x"]);
  assert.equal(await tree.value("getcwd()"), tree.path("a|b %#\n"));
});

const strays = (tree) =>
  tree.shell(`mkdir "$(printf 'd\\377')"; echo inner > "$(printf 'd\\377')/in"; echo valid > 'a\ufffd'
    echo ff > "$(printf 'a\\377')"; echo fe > "$(printf 'a\\376')"`);

if (Deno.build.os === "linux") {
  inEachTree("names that are not UTF-8 are told apart", { prepare: strays }, async (tree) => {
    await tree.goTo("d<ff>/", "<CR>");
    await tree.shows(["d<ff>/", "  in", "a<fe>", "a<ff>", "a\ufffd"]);
    for (const [name, text] of Object.entries({ "a<ff>": "ff", "a<fe>": "fe", "a\ufffd": "valid", in: "inner" })) {
      await tree.goTo(name, "<CR>");
      assert.deepEqual(await tree.editor.lines(), [text]);
      await tree.type("<C-w>h");
    }
    await tree.goTo("a<ff>", "K");
    await tree.says(/not UTF-8/);
    tree.shell(`mv "$(printf 'a\\377')" "$(printf 'b\\375')"; rm d*/in`);
    await tree.shows(["d<ff>/", "a<fe>", "a\ufffd", "b<fd>"]);
    tree.shell("rm -r ./*");
    await tree.shows([]);
    tree.shell(`touch "$(printf 'alone\\377')"`);
    await tree.type("<C-r>");
    await tree.shows(["alone<ff>"]);
  });
}

const links = {
  "real/file": "text\n",
  "real/up": { link: ".." },
  "to": { link: "real" },
  "broken": { link: "real/later" },
  "loop": { link: "loop" },
};

inEachTree("links are followed until U, and broken ones are marked", { files: links }, async (tree) => {
  await tree.marks("broken", "(broken) -/-> real/later");
  await tree.marks("loop", "(loop) -/-> loop");
  await tree.goTo("loop", "<CR>");
  await tree.says(/loop is a broken link/);
  await tree.goTo("to/", "<CR>");
  await tree.goTo("up/", "<CR>");
  const top = ["real/", "to/", "broken", "loop"];
  await tree.shows(["real/", "to/", "  up/", ...top.map((row) => `    ${row}`), "  file", "broken", "loop"]);
  await tree.goTo("up/", "<CR>");
  tree.write(["real/later"]);
  await tree.shows(["real/", "to/", "  up/", "  file", "  later", "broken", "loop"]);
  await tree.marks("broken", "-> real/later");
  await tree.goTo("file", "<Tab>");
  await tree.marks("file", ">");
  await tree.type("U");
  await tree.shows(top);
  await tree.cursorIsOn("to/");
  await tree.type("<CR>");
  await tree.says(/follow_links is off/);
});

inEachTree("a FIFO is never read", { prepare: (tree) => tree.shell("mkfifo pipe") }, async (tree) => {
  await tree.goTo("pipe", "P<CR>K");
  assert.match((await tree.says(/ prw/)).join(), /pipe is not a regular file \(fifo\)/);
  assert.equal(await tree.value("&filetype"), "sotto-explorer");
});

// Root may read everything, but Deno itself refuses the folders of the system.
inEachTree("an unreadable folder is marked", { files: ["locked/a"], command: null }, async (tree) => {
  if (Deno.uid() === 0) tree.shell("rm -r locked; ln -s /proc/1/fdinfo locked");
  else tree.shell("chmod 0 locked");
  await tree.type(":Sotto explore<CR>j<CR>");
  await tree.says(/cannot list .*locked/);
  await tree.marks("locked/", /\((permission denied|outside Deno's sandbox)\)/);
  tree.shell(Deno.uid() === 0 ? "rm locked; mkdir locked; touch locked/a" : "chmod 755 locked");
  await tree.shows(["locked/", "  a"]);
  await tree.marks("locked/", "");
});

const quickly = { "options.polling_rate": 0.05 };

inEachTree(
  "a deleted root is marked, and shown again if it returns",
  { files: ["a/b/c"], settings: quickly },
  async (tree) => {
    await tree.goTo("a/", "c");
    await tree.goTo("b/", "<CR>");
    await tree.shows(["b/", "  c"]);
    tree.shell("rm -r a");
    await tree.says(/the root no longer exists/);
    await tree.marks(".", "(missing)");
    await tree.shows([]);
    tree.write(["a/b/d"]);
    await tree.shows(["b/", "  d"]);
    tree.shell("mv a z");
    await tree.shows([]);
    await tree.type("C");
    await tree.shows(["z/"]);
  },
);

inEachTree(
  "a folder past max_entries is cut short",
  { files: ["big/"], settings: { "view.max_entries": 5 } },
  async (tree) => {
    await tree.goTo("big/", "<CR>");
    tree.shell("cd big; touch 1 2 3 4 5 6 7");
    await tree.says(/only 5 entries are shown of .*big/);
    await tree.marks("big/", "(cut short at 5)");
    await tree.until(async () => (await tree.rows()).length, 6);
    tree.shell("cd big; rm 1 2 3");
    await tree.shows(["big/", "  4", "  5", "  6", "  7"]);
    await tree.marks("big/", "");
  },
);

inEachTree("a deleted working folder is marked, and can be left", { files: ["a", "b"] }, async (tree) => {
  await tree.shows(["a", "b"]);
  await new Promise((resolve) => setTimeout(resolve, 200));
  Deno.removeSync(tree.root, { recursive: true });
  await tree.marks(".", "(missing)");
  await tree.shows([]);
  await tree.type(":Sotto explore<CR>:Sotto explore<CR>C");
  await tree.rootIs(`${tree.home.split("/").at(-1)}/`);
});
