// A delete that can be undone for a while.
import assert from "node:assert/strict";
import { eventually, isAlive } from "../../support/editor.ts";
import { inEachProject, inOneProject } from "./project.ts";
import { IS_ROOT } from "./real_disks.ts";

const files = { "a.txt": "a", "b.txt": "b", "d/c.txt": "precious" };
const without = { "a.txt": "a", "b.txt": "b" };
const copiesLeft = (tree) => tree.shell("grep -rl precious . ../state || true").split("\n").filter(Boolean).length;

inEachProject("d puts the entry aside by a rename, and g- brings that very entry back", { files }, async (tree) => {
  const inode = Deno.statSync(tree.path("d/c.txt")).ino;
  await tree.goTo("d/");
  await tree.answers("d", ["Delete d? [y/n]", "d/"], "y");
  await tree.says(/deleted d; g- undoes it for 10 min/);
  await tree.holds(without);
  await tree.does(".", "g-", /undid the deletion of d/);
  assert.equal(Deno.statSync(tree.path("d/c.txt")).ino, inode);
  await tree.does(".", "g+", /redid the deletion of d; g- undoes it for 10 min/);
  await tree.killDaemon();
  await tree.does(".", "g-", /undid the deletion of d/);
  await tree.holds(files);
  await tree.until(() => tree.shell("find ../state -name '*.deleted' -o -name '*.aside'"), "");
});

inOneProject("redoing a delete asks if something was written since", { files }, async (tree) => {
  await tree.does("d/", "dyg-", /undid/);
  const ended = Date.now();
  await tree.until(() => {
    tree.write({ "d/c.txt": "newer" });
    // The disk's clock lags by a tick.
    return Deno.statSync(tree.path("d/c.txt")).mtime.getTime() > ended;
  }, true);
  await tree.answers("g+", /d\/c.txt has been written since\ndelete d\//, "n");
  await tree.holds({ ...without, "d/c.txt": "newer" });
});

inOneProject("a name that keeps a delete from being undone can be freed in the tree", { files }, async (tree) => {
  await tree.does("b.txt", "r2<CR>", /renamed/);
  await tree.does("a.txt", "dy", /deleted/);
  tree.write({ "a.txt": "newcomer" });
  await tree.does("a.txt", "g-", /cannot undo: a.txt already exists/);
  await tree.does("a.txt", "r.new<CR>", /renamed a.txt to a.txt.new; now type g- again/);
  await tree.killDaemon();
  await tree.does(".", "g-g-", /undid the rename of b.txt/);
  await tree.holds({ ...files, "a.txt.new": "newcomer" });
});

inOneProject("what was put aside goes when the time is over", {
  files,
  settings: { "options.delete_grace": 1 },
}, async (tree) => {
  await tree.does("a.txt", "r2<CR>", /renamed/);
  await tree.does("d/", "dy", /g- undoes it for 1 s/);
  await tree.until(() => copiesLeft(tree), 0);
  await tree.does(".", "g-", /it is too late to undo the deletion of d; g- again skips it/);
  await tree.does(".", "g-", /undid the rename/);
});

inEachProject("what was put aside goes when the editor quits", { files }, async (tree) => {
  await tree.does("d/", "dy", /deleted/);
  assert.equal(copiesLeft(tree), 1);
  await tree.quit();
  assert.equal(copiesLeft(tree), 0);
  await tree.anotherEditor();
  await tree.does(".", "g-", /nothing to undo/);
});

inOneProject("what a crash left aside goes at the next start", { files }, async (tree) => {
  await tree.does("d/", "dy", /deleted/);
  const { pid } = await tree.status();
  Deno.kill(tree.editor.pid, "SIGSTOP");
  Deno.kill(pid, "SIGKILL");
  await tree.editor[Symbol.asyncDispose]();
  await eventually("the daemon is dead", () => !isAlive(pid));
  assert.equal(copiesLeft(tree), 1);
  await tree.anotherEditor();
  await tree.until(() => copiesLeft(tree), 0);
});

inOneProject(
  "on another disk it is put aside there, out of sight of git and the tree",
  { disk: "1m" },
  async (tree) => {
    await tree.inside("cd far; git init -q; mkdir d; echo c > d/c");
    await tree.goTo("far/", "<CR>");
    await tree.goTo("d/");
    await tree.answers("d", /^Delete far\/d\? \[y\/n\]/, "n");
    await tree.until(() => tree.inside("ls -A far"), ".git\nd\n");
    await tree.does("d/", "dy", /deleted far\/d; g- undoes it/);
    await tree.shows(["far/"]);
    assert.equal(await tree.inside("cd far; git add -A; git status --short; cat .sotto-*/*/c"), "c\n");
    await tree.does(".", "g-", /undid/);
    await tree.until(() => tree.inside("ls -A far"), ".git\nd\n");
  },
);

inOneProject("where it cannot be put aside, the question says so", { disk: "64k" }, async (tree) => {
  await tree.inside("cat /dev/zero > far/full || true");
  await tree.goTo("far/", "<CR>");
  await tree.goTo("full");
  await tree.answers("d", /^Delete far\/full\? This cannot be undone/, "y");
  await tree.says(/deleted far\/full; this cannot be undone/);
  assert.equal(await tree.inside("ls -A far"), "");
});

inOneProject("a final delete that stops halfway is in the history", {
  files: { ...files, "d/locked/e": "e" },
  disk: "1m",
  settings: { "options.delete_grace": 0 },
}, async (tree) => {
  await tree.inside("chmod 555 d/locked");
  await tree.does("a.txt", "r2<CR>", /renamed/);
  await tree.does("d/", "dy", /permission denied; not all of d/);
  await tree.does(".", "g-", /a delete cannot be undone; g- again skips it/);
  assert.equal(await tree.inside("chmod 755 d/locked; ls"), "a.txt2\nb.txt\nd\nfar\n");
});

inOneProject("the question says when it is about the selection", { files }, async (tree) => {
  await tree.goTo("d/", "<CR>");
  await tree.goTo("c.txt", "s");
  await tree.goTo("d/", "<CR>");
  await tree.goTo("a.txt");
  await tree.answers("d", ["Delete the selection: d/c.txt? [y/n]", "d/c.txt"], "n");
  await tree.goTo("a.txt", "s");
  await tree.answers("t", /^Trash the selection: 2 entries\?/, "n");
});

inOneProject("a folder that holds a mount is not deleted", {
  files: { "d/bound/": "", "../elsewhere/a": "a" },
  disk: "mount --bind ../elsewhere d/bound",
}, async (tree) => {
  await tree.does("d/", "d", /d\/bound is a mount, and must be unmounted first; nothing was changed/);
});

inOneProject("what only another user may remove is named once, and the rest goes", {
  files: { ...files, "d/a/theirs": "t", "d/z": "precious" },
  prepare: (tree) => tree.shell("chown -R 7 d/a"),
  disk: "1m",
  settings: { "options.delete_grace": 1 },
  ignore: !IS_ROOT,
}, async (tree) => {
  await tree.does("d/", "dy", /permission denied; the rest is in \/.*\.part, for sudo rm -r/);
  assert.deepEqual([copiesLeft(tree), tree.shell("find ../state -name '*.aside'")], [0, ""]);
});
