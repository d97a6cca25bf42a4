// Changes that other programs make.
import assert from "node:assert/strict";
import { inEachTree } from "./explorer.ts";

/** So seldom that only watching can pass a test. */
const settings = { "options.polling_rate": 3600 };
const numbered = (count) => Array.from({ length: count }, (_, index) => String(index).padStart(5, "0"));

inEachTree(
  "the cursor and a Visual range stay on their entries",
  { files: ["m", "n", "o", "p"], settings },
  async (tree) => {
    await tree.goTo("n", "Vj");
    tree.shell("touch a b; rm m");
    await tree.shows(["a", "b", "n", "o", "p"]);
    await tree.type("y");
    await tree.until(() => tree.value('@"'), "n\no");
    await tree.goTo("n");
    tree.shell("rm n");
    await tree.cursorIsOn("o");
  },
);

inEachTree("a folder that is made again is watched again", { files: ["a/b/old"], settings }, async (tree) => {
  await tree.goTo("a/", "<CR>");
  await tree.goTo("b/", "<CR>");
  await tree.shows(["a/", "  b/", "    old"]);
  for (const removal of ["rm -r a", "mv a ../away"]) {
    tree.shell(`${removal}; mkdir -p a/b; touch a/b/new`);
    await tree.shows(["a/", "  b/", "    new"]);
    for (const name of ["x", "y", "z"]) {
      await new Promise((resolve) => setTimeout(resolve, 60));
      tree.shell(`mv a/b/* a/b/${name}`);
      await tree.shows(["a/", "  b/", `    ${name}`]);
    }
  }
});

inEachTree("a new link shows, wherever it leads", { settings }, async (tree) => {
  tree.shell("ln -s .. out");
  await tree.shows(["out/"]);
  await new Promise((resolve) => setTimeout(resolve, 20));
  tree.shell("ln -s loop loop");
  await tree.type(":doautocmd FocusGained<CR>");
  await tree.shows(["out/", "loop"]);
});

inEachTree("a burst of changes ends right", { files: ["big/", "last"], settings }, async (tree) => {
  await tree.goTo("big/", "<CR>G");
  tree.write(numbered(7000).map((name) => `big/${name}`));
  await tree.shows(["big/", ...numbered(7000).map((name) => `  ${name}`), "last"]);
  await tree.cursorIsOn("last");
  await tree.goTo("06500", "c");
  await tree.shows(numbered(7000));
  await tree.cursorIsOn("06500");
  tree.shell("rm big/*[13579]");
  await tree.shows(numbered(7000).filter((name) => name % 2 === 0));
  await tree.cursorIsOn("06500");
});

inEachTree("one change writes no other row", { files: ["a/1", ...numbered(500)], settings }, async (tree) => {
  await tree.shows(["a/", ...numbered(500)]);
  await tree.editor.lua(`_G.written = {}
    vim.api.nvim_buf_attach(0, false, { on_lines = function(_, _, _, first, last, new_last)
      table.insert(written, { first, last - first, new_last - first })
    end })`);
  await tree.goTo("a/", "<CR>");
  await tree.goTo("1");
  tree.write(["00250x"]);
  await tree.goTo("00250x", "s<C-r>");
  await tree.marks("00250x", "*");
  assert.deepEqual(await tree.editor.lua("return written"), [[1, 1, 2], [254, 0, 1]]);
});

if (Deno.build.os === "linux") {
  inEachTree(
    "a closed tree watches nothing, and catches up when opened",
    { files: ["a/1"], settings },
    async (tree) => {
      const { pid } = await tree.status();
      const watches = () => Number(tree.shell(`cat /proc/${pid}/fdinfo/* | grep -c ^inotify || true`));
      await tree.goTo("a/", "<CR>");
      await tree.until(watches, 4);
      await tree.type("q");
      // Before 2.9, Deno keeps the system's watches of a closed watcher.
      if (Deno.version.deno.localeCompare("2.9", "en", { numeric: true }) >= 0) await tree.until(watches, 0);
      tree.write(["a/2"]);
      await tree.type(":Sotto explore<CR>");
      await tree.shows(["a/", "  1", "  2"]);
    },
  );
}

const polling = { files: ["a/1"], settings: { "options.polling_rate": 0.05 }, command: null };

inEachTree("without watches the tree polls, and says so once", polling, async (tree) => {
  const preload = `${tree.home}/no_watches.js`;
  Deno.writeTextFileSync(preload, "Deno.watchFs = () => { throw new Error('OS file watch limit reached.'); };");
  const script =
    `#!/bin/sh\ncase "$*" in run*explorer/main.ts) shift; set -- run --preload ${preload} "$@";; esac\nexec ${Deno.execPath()} "$@"\n`;
  Deno.writeTextFileSync(`${tree.home}/deno`, script, { mode: 0o755 });
  await tree.editor.lua(
    "require('sotto').setup({ deno = ..., start = 'demand' }) require('sotto').install()",
    `${tree.home}/deno`,
  );
  await tree.type(":Sotto explore<CR>");
  await tree.goTo("a/", "<CR>");
  await tree.shows(["a/", "  1"]);
  tree.write(["a/2", "b"]);
  await tree.shows(["a/", "  1", "  2", "b"]);
  assert.equal((await tree.says(/polls/)).length, 1);
});
