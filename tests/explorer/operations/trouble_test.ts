// Full disks, denied permissions, <C-c> and a killed process, all of them real.
import assert from "node:assert/strict";
import { eventually } from "../../support/editor.ts";
import { inEachProject, inOneProject } from "./project.ts";
import { HAS_APT, trashCli } from "./tools.ts";

inOneProject("on a full disk each file is whole in one place, and the message says which moved", {
  files: { big: "x".repeat(200_000), "d/big": "y".repeat(200_000) },
  disk: "64k",
}, async (tree) => {
  // An empty file fits even while the large one, which moves at the same time, has filled the disk.
  tree.write({ a: "" });
  await tree.goTo("d/", "s");
  await tree.goTo("far/", "xy");
  await tree.says(/d\/big failed: no space left on device; nothing was changed/);
  await tree.goTo("a", "Vjs");
  await tree.goTo("far/", "xy");
  await tree.says(/moved 1 of 2, then big failed: no space left on device; not big; g- undoes it/);
  assert.equal(
    await tree.inside("find . -type f -o -name '.sotto*' | sort; cat big d/big | wc -c"),
    "./big\n./d/big\n./far/a\n400000\n",
  );
  await tree.goTo(".", "g-");
  await tree.says(/undid/);
  assert.equal(await tree.inside("ls -A a far"), "a\n\nfar:\n");
});

inOneProject(
  "a denied permission changes nothing",
  { files: { "locked/a": "a", "d/secret": "s", b: "b" }, disk: "1m" },
  async (tree) => {
    await tree.inside("chmod 555 locked; chmod 0 d/secret");
    const listing = () => tree.inside("find . | sort");
    const before = await listing();
    await tree.goTo("locked/", "<CR>");
    for (
      const [row, keys] of [["a", "r<C-u>../a<CR>"], ["a", "r<C-u>../far/a<CR>"], ["a", "dy"], ["a", "ty"], [
        "a",
        "ax/y<CR>",
      ], ["d/", "D<CR>"]]
    ) {
      await tree.goTo(row, keys);
      await tree.says(/failed: permission denied; nothing was changed/);
      assert.equal(await listing(), before, keys);
    }
    assert.equal(await tree.inside(`chmod 755 locked; find "$XDG_DATA_HOME/Trash" -type f`), "");
  },
);

inOneProject(
  "a read-only folder moves to another device whole",
  { files: { "d/e/a": "a" }, disk: "1m" },
  async (tree) => {
    await tree.inside("chmod 555 d/e d");
    await tree.goTo("d/", "r<C-u>far/d<CR>");
    await tree.says(/renamed d to far\/d; g- undoes it/);
    assert.equal(await tree.inside("ls -A; stat -c %a far/d far/d/e; cat far/d/e/a"), "far\n555\n555\na");
  },
);

inOneProject("trash-cli lists and restores what was trashed, on both devices", {
  files: { "[ab] 100%é.txt": "odd", "a.txt": "a", "d/e": "e" },
  disk: "1m",
  ignore: !HAS_APT,
}, async (tree) => {
  const run = (program) => trashCli(program).map((word) => `'${word}'`).join(" ");
  await tree.inside("echo distant > far/f");
  await tree.goTo("far/", "<CR>");
  await tree.goTo("f");
  for (const row of ["[ab] 100%é.txt", "d/", "f"]) await tree.goTo(row, "s");
  await tree.type("ty");
  await tree.says(/trashed 3 entries/);
  // Neither GLib nor a recent trash-cli looks for a trash on a tmpfs.
  assert.equal(await tree.inside("ls -A . far"), ".:\na.txt\nfar\n\nfar:\n");

  const listed = (await tree.inside(run("trash-list"))).split("\n").filter((line) => line.includes(tree.root));
  assert.deepEqual(
    listed.map((line) => line.slice(20)).sort(),
    ["[ab] 100%é.txt", "d", "far/f"].map((name) => tree.path(name)),
  );
  for (const _ of listed) await tree.inside(`echo 0 | ${run("trash-restore")}`);
  assert.equal(await tree.inside("cat *é.txt d/e far/f"), "oddedistant\n");
});

/** Copying a sparse file of this size takes minutes, and no space. */
function withEndlessFile(tree) {
  Deno.truncateSync(tree.path("d/endless"), 2 ** 40);
}

const endless = { files: { "d/endless": "", "d/small": "s" }, prepare: withEndlessFile };
const drafts = (tree) => [...Deno.readDirSync(tree.root)].filter(({ name }) => name.endsWith(".part"));

inEachProject("a long copy shows its progress, leaves the tree usable and stops on <C-c>", endless, async (tree) => {
  await tree.goTo("d/", "D<CR>");
  await tree.marks(".", /copying \d+%/);
  await tree.goTo(".", "ameanwhile<CR>");
  await tree.says(/created meanwhile/);
  await tree.answer("<C-c>");
  await tree.says(/stopped; nothing was changed/);
  await tree.shows(["d/", "meanwhile"]);
  await tree.marks(".", "");
});

inOneProject("a killed process leaves nothing under the copy's name, and the editor says so", endless, async (tree) => {
  await tree.goTo("d/", "D<CR>");
  await tree.marks(".", /copying/);
  Deno.kill((await tree.status()).pid, "SIGKILL");
  await tree.says(/ended while copying d/);
  assert.equal(tree.shell("ls . d"), ".:\nd\n\nd:\nendless\nsmall\n");
});

inOneProject("quitting the editor removes an unfinished copy", endless, async (tree) => {
  await tree.goTo("d/", "D<CR>");
  await eventually("the copy has begun", () => drafts(tree).length > 0);
  await tree.marks(".", /copying/);
  await tree.answer(":qa!<CR>");
  await eventually("the copy is gone", () => drafts(tree).length === 0);
});

inEachProject("a folder that holds a name which is not UTF-8 is renamed, but not copied", {
  files: { "d/e/é": "" },
  ignore: Deno.build.os !== "linux",
}, async (tree) => {
  await tree.goTo("d/", "D<CR>");
  await tree.says(/copied/);
  tree.shell(`touch "d/e/$(printf '\\377')"`);
  await tree.goTo("d/", "D<CR>");
  await tree.says(/d\/e\/.* not valid UTF-8.*; nothing was changed/);
  await tree.goTo("d/", "r2<CR>");
  await tree.shows(["d-copy/", "d2/"]);
});
