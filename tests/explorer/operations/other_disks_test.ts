// Disks that ignore case, keep no attributes, refuse a mode or cannot rename a folder, and the choice of a trash.
import assert from "node:assert/strict";
import { BULK } from "../../../src/explorer/operations/disk/copy/bulk.ts";
import { mayHaveTrash, mountOf, parseMounts } from "../../../src/explorer/operations/disk/trash/mounts.ts";
import { eventually } from "../../support/editor.ts";
import { mounted } from "./mishaps.ts";
import { inOneProject } from "./project.ts";
import { exfat, IS_ROOT, withTools } from "./real_disks.ts";
import { build, replacing, Scratch, tableOf } from "./scratch.ts";
import { HAS_APT, trashCli } from "./tools.ts";

const asRoot = { ignore: !IS_ROOT };

/** Puts a script first on the editor's PATH as `cp`. */
function withCp(script) {
  return (tree, env) => {
    build(tree.home, { "bin/cp": `#!/bin/sh\n${script}\n` });
    Deno.chmodSync(`${tree.home}/bin/cp`, 0o755);
    env.PATH = `${tree.home}/bin:${Deno.execPath().replace(/\/deno$/, "")}:${Deno.env.get("PATH")}`;
  };
}

const filler = Object.fromEntries(Array.from({ length: BULK }, (_, index) => [`many/${index}`, ""]));
const clashing = { "d/Makefile": "upper", "d/makefile": "lower", "many/É": "upper", "many/é": "lower", ...filler };

inOneProject("names that exFAT takes for one are neither moved nor copied there", {
  files: clashing,
  ...asRoot,
}, async (tree) => {
  const before = tableOf(tree.root);
  using _disk = exfat(tree);
  for (const folder of ["d", "many"]) {
    for (const key of ["r", "D"]) {
      await tree.does(`${folder}/`, `${key}<C-u>far/x<CR>`, /would share its name with another on that disk; nothing/);
      assert.deepEqual(tableOf(tree.root), { ...before, "far/": "" });
    }
  }
});

inOneProject("a move to another disk keeps the group, attributes, ACLs and FIFOs", {
  files: { "d/a": "a", "d/e/b": "b", "far/": "" },
  ...asRoot,
}, async (tree) => {
  tree.shell("mount -t tmpfs none far");
  using _disk = { [Symbol.dispose]: () => tree.shell("umount --lazy far") };
  withTools(
    `chgrp 5 d/a d/e; mkfifo d/pipe; chmod 600 d/a; tool setfacl -m u:7:rw d/a; tool setfacl -d -m g:8:rx d/e
    tool setfattr -n trusted.note -v kept d/e/b`,
    tree.root,
  );
  const facts = (folder) =>
    withTools(`cd ${folder}; tool getfacl -n a e; tool getfattr -m trusted -d e/b; stat -c '%F %y' a pipe`, tree.root);
  const before = facts("d");
  assert.match(before, /group: 5\nuser::rw-\nuser:7:rw-\ngroup::---[^]*kept/);
  await tree.does("d/", "r<C-u>far/d<CR>", /renamed d to far\/d; g- undoes it/);
  assert.equal(facts("far/d"), before);
  await tree.does(".", "g-", /undid/);
  assert.equal(facts("d"), before);
  await tree.does("d/", "D<CR>", /copied d to d-copy; g- undoes it/);
  assert.ok(Deno.lstatSync(tree.path("d-copy/pipe")).isFifo);
});

inOneProject("a move asks before it loses what exFAT cannot hold", {
  files: { acl: "1", group: "2", note: "3", "plain/a": "4" },
  ...asRoot,
}, async (tree) => {
  using _disk = exfat(tree);
  withTools("tool setfacl -m u:7:rw acl; chgrp 5 group; tool setfattr -n user.a -v b note; ln plain/{a,b}", tree.root);
  for (const [name, lost] of [["acl", "ACL"], ["group", "group"], ["note", "extended attributes"]]) {
    await tree.goTo(name);
    const question = ["Not everything can be kept. Go on? [y/n]", `${name} would lose its ${lost} on that disk`];
    await tree.answers("r<C-u>far/<CR>", question, "n");
    await tree.says(/nothing was changed/);
    assert.deepEqual(tableOf(tree.path("far")), {});
  }
  await tree.answers("r<C-u>far/<CR>", /note would lose/, "y");
  await tree.says(/renamed/);
  await tree.does("plain/", "r<C-u>far/plain<CR>", /renamed plain to far\/plain; g- undoes it/);
  await tree.holds({ acl: "1", group: "2", "far/note": "3", "far/plain/a": "4", "far/plain/b": "4" });
});

inOneProject(
  "undoing a move to exFAT gives the modes back",
  { files: { "d/key": "k", "d/run": "r" }, ...asRoot },
  async (tree) => {
    using _disk = exfat(tree);
    tree.shell("chmod 700 d; chmod 600 d/key; chmod 755 d/run");
    await tree.does("d/", "r<C-u>far/d<CR>g-g+g-", /undid[^]*undid/);
    assert.equal(tree.shell("stat -c %a d d/key d/run"), "700\n600\n755\n");
  },
);

inOneProject("with a cp that knows no attributes, a move to another disk asks first", {
  files: { a: "a" },
  disk: "1m",
  prepare: withCp('[ "$1" = --help ] && exit 1; exec /bin/cp "$@"'),
}, async (tree) => {
  await tree.goTo("a");
  await tree.answers("r<C-u>far/<CR>", /a would lose any ACL or extended attribute, for want of GNU cp/, "y");
  await tree.says(/renamed a to far\/a/);
});

inOneProject("what is written during a long move arrives too, and <C-c> stops the system's cp", {
  files: { "d/a": "old", "d/gone": "gone", "d/ro/b": "old" },
  disk: "1m",
  prepare: withCp(`/bin/cp "$@" || exit
    [ "$1" = --help ] && exit; touch ${"${0%/*}"}/copied; until [ -e ${"${0%/*}"}/go ]; do sleep 0.02; done`),
}, async (tree) => {
  const copied = () =>
    eventually("cp has copied", () => Deno.remove(`${tree.home}/bin/copied`).then(() => true, () => false));
  await tree.inside("chmod 555 d/ro");
  await tree.goTo("d/");
  await tree.answer("r<C-u>far/d<CR>");
  await copied();
  await tree.answer("<C-c>");
  await tree.says(/stopped; nothing was changed/);
  assert.equal(await tree.inside("ls -A far"), "");

  await tree.goTo("d/");
  await tree.answer("r<C-u>far/d<CR>");
  await copied();
  tree.shell(
    "echo saved > d/a~; mv d/a~ d/a; rm d/gone; mkdir d/new; echo c > d/new/c; echo more >> d/ro/b; touch ../bin/go",
  );
  await tree.says(/renamed d to far\/d; g- undoes it/);
  assert.equal(
    await tree.inside("ls -A; cd far/d; ls; cat a new/c ro/b; stat -c %a ro"),
    "far\na\nnew\nro\nsaved\nc\noldmore\n555\n",
  );
});

inOneProject("a folder of overlayfs's lower layer can be renamed, trashed and deleted, and all that undone", {
  files: { "../lower/d/e/a": "a", "../lower/f": "f", "far/": "" },
  disk: `mkdir ../layers; mount -t tmpfs none ../layers; mkdir ../layers/upper ../layers/work
    mount -t overlay -o userxattr,lowerdir=../lower,upperdir=../layers/upper,workdir=../layers/work none far`,
  prepare: (tree) => tree.shell("cp -r ../lower/d ../lower/t; cp -r ../lower/d ../lower/x"),
}, async (tree) => {
  const listing = () => tree.inside("cd far; find . -name '.sotto*' -prune -o -type f -print | sort");
  const before = await listing();
  await tree.goTo("far/", "<CR>");
  await tree.does("d/", "r2<CR>", /renamed d to d2; g- undoes it/);
  await tree.does("t/", "ty", /trashed far\/t; g- undoes it/);
  await tree.does("x/", "dy", /deleted far\/x; g- undoes it/);
  await tree.does("f", "r<C-u>../f<CR>", /renamed far\/f to f; g- undoes it/);
  assert.equal(await listing(), "./d2/e/a\n");
  await tree.does(".", "g-g-g-g-", /undid the rename of far\/d/);
  assert.equal(await listing(), before);
});

Deno.test("a disk that refuses modes and times takes copies and moves", async () => {
  using scratch = new Scratch({ "d/a": "a", "d/e/b": "b", "far/": "" });
  using _device = mounted(scratch.at("far"));
  const refusal = () => Promise.reject(Object.assign(new Error("Operation not permitted"), { code: "EPERM" }));
  using _disk = replacing(Deno, { chmod: refusal, utime: refusal, copyFile: refusal });
  assert.ifError((await scratch.fulfil(scratch.transfer("copy", { d: "far/copy" }))).failure);
  assert.ifError((await scratch.fulfil(scratch.transfer("move", { d: "far/d" }))).failure);
  assert.deepEqual(tableOf(scratch.work), { "far/copy/a": "a", "far/copy/e/b": "b", "far/d/a": "a", "far/d/e/b": "b" });
});

inOneProject("a refusal in a sticky folder leaves nothing behind", {
  files: { "shared/theirs": "t" },
  disk: "1m",
  prepare: (tree) => tree.shell("chown -R 7 shared; chmod 1777 shared; chmod 666 shared/theirs"),
  ...asRoot,
}, async (tree) => {
  await tree.goTo("shared/", "<CR>");
  for (const keys of ["r2<CR>", "r<C-u>../far/<CR>", "ty", "dy"]) {
    await tree.does("theirs", keys, /failed: operation not permitted; nothing was changed/);
    assert.equal(await tree.inside(`find . "$XDG_DATA_HOME"/Trash -type f 2>&- || true`), "./shared/theirs\n", keys);
  }
});

Deno.test("a folder that only another user may empty does not start to move to another disk", asRoot, () => {
  // The user is read once, so this needs a process of its own.
  const script = `Deno.uid = () => 8;
    const [{ Scratch, tableOf }, { mounted }] = await Promise.all(Deno.args.map((url) => import(url)));
    using scratch = new Scratch({ "d/mine": "m", "d/theirs/t": "t", "far/": "" });
    using _device = mounted(scratch.at("far"));
    Deno.chownSync(scratch.at("d"), 8, null);
    const { failure } = await scratch.fulfil(scratch.transfer("move", { d: "far/d" }));
    console.log(failure.path.slice(scratch.work.length), failure.message, Object.keys(tableOf(scratch.work)).sort().join());`;
  const args = [
    "eval",
    "--no-config",
    script,
    ...["./scratch.ts", "./mishaps.ts"].map((url) => import.meta.resolve(url)),
  ];
  assert.equal(
    new TextDecoder().decode(new Deno.Command(Deno.execPath(), { args }).outputSync().stdout),
    "/d/theirs is another user's, so it can only be copied to that disk d/mine,d/theirs/t,far/\n",
  );
});

inOneProject("a copy into a setgid folder joins its group, as with cp -r", {
  files: { "d/e/a": "a", "team/": "" },
  prepare: (tree) => tree.shell("chgrp 5 team; chmod 2775 team; cp -r d team/peer"),
  ...asRoot,
}, async (tree) => {
  await tree.does("d/", "D<C-u>team/ours<CR>", /copied/);
  const facts = (name) => tree.shell(`cd team/${name}; stat -c '%n %a %g' . e e/a`);
  assert.equal(facts("ours"), facts("peer"));
});

inOneProject("a removable disk has a trash of its own, from which undo restores after a new mount", {
  ...asRoot,
}, async (tree) => {
  using _disk = exfat(tree);
  tree.write({ "far/d/a": "a", "far/b": "b" });
  await tree.goTo("far/", "<CR>");
  await tree.does("d/", "Vjty", /trashed 2 entries/);
  assert.deepEqual(tableOf(tree.path("far/.Trash-0/files")), { "d/a": "a", b: "b" });
  assert.match(await tree.inside(trashCli("trash-list").map((word) => `'${word}'`).join(" ")), /project\/far\/b\n/);
  // The disk numbers its files anew.
  withTools(
    `device=$(findmnt -no SOURCE far); umount far; tool mount.exfat-fuse "$device" far >&2; ls -R far`,
    tree.root,
  );
  await tree.does(".", "g-", /undid the trashing of 2 entries/);
  assert.deepEqual([tableOf(tree.path("far"))["d/a"], tableOf(tree.path("far")).b], ["a", "b"]);
});

inOneProject("no trash is one that git would stage", { files: { a: "a" }, ...asRoot }, async (tree) => {
  using _disk = exfat(tree);
  tree.shell("git init -q far; echo b > far/b");
  await tree.goTo("far/", "<CR>");
  await tree.does("b", "ty", /trashed/);
  assert.deepEqual([tree.shell("ls -A far"), tree.trashed()], [".git\n", { b: "b\n" }]);
  tree.shell("git init -q ../data");
  await tree.does("a", "ty", /trashed/);
  assert.equal(tree.shell("git -C ../data status --short"), "?? nvim\n");
});

inOneProject("a folder that is bound from another disk has no trash of its own", {
  files: { "far/": "", "../elsewhere/": "" },
  disk:
    "mount -t tmpfs /dev/disk ../elsewhere; mkdir ../elsewhere/part; mount --bind ../elsewhere/part far; echo a > far/a",
  ignore: !HAS_APT,
}, async (tree) => {
  await tree.goTo("far/", "<CR>");
  await tree.does("a", "ty", /trashed/);
  assert.deepEqual([await tree.inside("ls -A far"), tree.trashed()], ["", { a: "a\n" }]);
});

Deno.test("a mount has a trash only where both GLib and trash-list look for one", () => {
  const mounts = parseMounts(
    String.raw`20 1 8:1 / / rw - ext4 /dev/sda1 rw
21 20 8:2 / /home rw shared:2 - ext4 /dev/sda2 rw
22 20 8:17 / /run/media/My\040Stick rw shared:3 master:1 - exfat /dev/sdb1 rw
23 20 0:40 /@data /data rw - btrfs /dev/sdc rw
24 20 0:41 /@work /work rw - btrfs /dev/sdc rw
25 20 0:42 / /net/share rw - nfs4 server:/share rw
26 20 0:43 / /remote rw - fuse.sshfs server: rw
27 20 8:33 / /scratch rw - ext4 /dev/sdd1 rw
28 27 0:44 / /scratch rw - tmpfs tmpfs rw
29 20 8:49 / /backup rw - ext4 /dev/sde1 rw`,
    "# /dev/sdc /data btrfs x-gvfs-trash\n/dev/sdc /work btrfs subvol=@work,x-gvfs-trash\n/dev/sde1\t/backup ext4 x-gvfs-notrash",
  );
  const places = [
    "/usr",
    "/home",
    "/run/media/My Stick",
    "/data",
    "/work",
    "/net/share",
    "/remote",
    "/scratch",
    "/backup",
  ];
  assert.deepEqual(places.filter((place) => mayHaveTrash(mountOf(`${place}/a`, mounts))), [
    "/run/media/My Stick",
    "/work",
    "/net/share",
  ]);
});
