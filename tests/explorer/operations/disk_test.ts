// Copying, moving, deleting and trashing on a real disk.
import assert from "node:assert/strict";
import { lutimesSync } from "node:fs";
import { BULK } from "../../../src/explorer/operations/disk/copy/bulk.ts";
import { LARGE_FILE } from "../../../src/explorer/operations/disk/copy/large_file.ts";
import { Progress } from "../../../src/explorer/operations/disk/progress.ts";
import { inverseOf } from "../../../src/explorer/operations/plan/step.ts";
import { mounted, watching } from "./mishaps.ts";
import { build, replacing, Scratch, snapshot, tableOf } from "./scratch.ts";

const THEN = new Date("2001-02-03T04:05:06.000Z");

function shell(line, cwd) {
  const { success, stdout } = new Deno.Command("sh", { args: ["-c", line], cwd }).outputSync();
  assert.ok(success, line);
  return new TextDecoder().decode(stdout);
}

/** A temporary folder on a second device, if the machine has one. */
function otherDevice() {
  try {
    if (Deno.statSync("/dev/shm").dev === Deno.statSync(Deno.env.get("TMPDIR") ?? "/tmp").dev) return undefined;
    const folder = Deno.makeTempDirSync({ dir: "/dev/shm", prefix: "sotto-" });
    return { folder, [Symbol.dispose]: () => Deno.removeSync(folder, { recursive: true }) };
  } catch {
    return undefined;
  }
}

function hasOtherDevice() {
  using device = otherDevice();
  return device !== undefined;
}

function richFolder() {
  const scratch = new Scratch({
    "d/run": "#!",
    "d/sub/a": "a",
    "d/out": "-> ../kept",
    "d/loop": "-> loop",
    "kept/k": "k",
  });
  Deno.chmodSync(scratch.at("d/run"), 0o4751);
  Deno.chmodSync(scratch.at("d/sub"), 0o750);
  Deno.linkSync(scratch.at("d/sub/a"), scratch.at("d/twin"));
  for (const name of ["d/run", "d/out", "d/sub", "d"]) lutimesSync(scratch.at(name), THEN, THEN);
  return scratch;
}

function assertFaithful(copy, original) {
  assert.deepEqual(snapshot(copy), original);
  for (const end of ["", "/run", "/out", "/sub"]) assert.deepEqual(Deno.lstatSync(copy + end).mtime, THEN, end);
  assert.equal(Deno.statSync(`${copy}/twin`).ino, Deno.statSync(`${copy}/sub/a`).ino);
}

Deno.test("a copy keeps modes, times, links and hard links", async () => {
  using scratch = richFolder();
  await scratch.fulfil(scratch.transfer("copy", { d: "e" }));
  assertFaithful(scratch.at("e"), snapshot(scratch.at("d")));
});

Deno.test("a folder of many files, which threads copy, moves as faithfully", async () => {
  using scratch = richFolder();
  build(scratch.work, Object.fromEntries(Array.from({ length: BULK }, (_, index) => [`d/many/${index}`, `${index}`])));
  build(scratch.work, { "far/": "" });
  Deno.chmodSync(scratch.at("d/many/7"), 0o707);
  for (const name of ["d", "d/many/7"]) Deno.utimeSync(scratch.at(name), THEN, THEN);
  const original = snapshot(scratch.at("d"));
  using _device = mounted(scratch.at("far"));
  let byMainThread = 0;
  using _watch = watching((_, name) => name === "copyFile" && byMainThread++);
  const { remarks } = await scratch.fulfil(scratch.transfer("move", { d: "far/d" }));
  assertFaithful(scratch.at("far/d"), original);
  assert.deepEqual([Deno.statSync(scratch.at("far/d/many/7")).mtime, byMainThread, remarks], [THEN, 2, []]);
});

Deno.test("a move to a real second device, and back, keeps them too", { ignore: !hasOtherDevice() }, async () => {
  using scratch = richFolder();
  using device = otherDevice();
  const original = snapshot(scratch.at("d"));
  const { taken } = await scratch.fulfil({
    kind: "move",
    transfers: [{ path: scratch.at("d"), to: `${device.folder}/d` }],
  });
  assertFaithful(`${device.folder}/d`, original);
  assert.deepEqual(tableOf(scratch.work), { "kept/k": "k" });
  await scratch.carryOut(scratch.check(inverseOf(taken)));
  assertFaithful(scratch.at("d"), original);
  assert.deepEqual(tableOf(device.folder), {});
});

Deno.test("a move across devices flushes every file and folder before it touches the source", async () => {
  using scratch = new Scratch({ "d/a": "a", "d/e/b": "b", "far/": "" });
  using _device = mounted(scratch.at("far"));
  let flushed = 0;
  using _count = replacing(Deno, {
    open: async (open, path) => Object.assign(await open(path), { sync: () => Promise.resolve(flushed++) }),
  });
  const flushedBefore = [];
  using _watch = watching((_, name, [path]) =>
    name === "rename" && path === scratch.at("d") && flushedBefore.push(flushed)
  );
  await scratch.fulfil(scratch.transfer("move", { d: "far/d" }));
  assert.deepEqual(flushedBefore, [["d", "a", "e", "b", "far"].length]);
});

Deno.test("what is written to the source during a move across devices survives", async () => {
  using scratch = new Scratch({ "d/a": "a", "d/b": "b", "far/": "" });
  using _device = mounted(scratch.at("far"));
  using _writer = watching((_, name, [path]) => {
    if (name === "rename" && path === scratch.at("d")) build(scratch.work, { "d/a": "newer", "d/c": "c" });
  });
  const { remarks } = await scratch.fulfil(scratch.transfer("move", { d: "far/d" }));
  assert.deepEqual(tableOf(scratch.work), { "d/a": "newer", "d/c": "c", "far/d/a": "a", "far/d/b": "b" });
  assert.match(remarks[0].message, /was kept too/);
});

Deno.test("a delete removes links and never what they lead to", async () => {
  using scratch = new Scratch({ "d/out": "-> ../kept", "direct": "-> kept", "kept/k": "k" });
  await scratch.fulfil({ kind: "delete", paths: [scratch.at("d"), scratch.at("direct")] });
  assert.deepEqual(tableOf(scratch.work), { "kept/k": "k" });
});

Deno.test("a FIFO is left out of a copy, and keeps its folder from moving to another device", async () => {
  using scratch = new Scratch({ "d/a": "a", "far/": "" });
  using _device = mounted(scratch.at("far"));
  shell("mkfifo d/pipe", scratch.work);
  assert.match((await scratch.fulfil(scratch.transfer("copy", { d: "e" }))).remarks[0].message, /left out/);
  assert.throws(() => scratch.plan(scratch.transfer("copy", { "d/pipe": "p" })), /cannot be copied/);
  assert.match((await scratch.fulfil(scratch.transfer("move", { d: "far/d" }))).failure.message, /cannot move/);
  await scratch.fulfil(scratch.transfer("move", { "d/pipe": "pipe" }));
  assert.deepEqual(tableOf(scratch.work), { "d/a": "a", "e/a": "a", "far/": "", pipe: "special" });
});

// An older Deno may not list such a name, and needs the editor's help.
const ignore = Deno.build.os !== "linux" || /^2\.[0-8]\./.test(Deno.version.deno);

Deno.test("a name that is not UTF-8 is never taken for its valid twin", { ignore }, async () => {
  using scratch = new Scratch({ "ok": "ok", "d/x\ufffd": "valid", "far/": "", "links/": "" });
  using _device = mounted(scratch.at("far"));
  shell(`echo bad > "d/x$(printf '\\377')"; ln -s "$(printf '\\377')" links/l`, scratch.work);
  const listing = () => shell("find . | sort | od -c", scratch.work);
  const before = listing();
  assert.throws(() => scratch.plan({ kind: "delete", paths: [scratch.at("d/x\udcff")] }), /not valid UTF-8/);
  for (const wish of [["copy", { ok: "ok2", d: "e" }], ["move", { d: "far/d" }], ["copy", { links: "e" }]]) {
    assert.match((await scratch.fulfil(scratch.transfer(...wish))).failure.message, /UTF-8/i);
  }
  assert.equal(listing(), before);
  await scratch.fulfil({ kind: "delete", paths: [scratch.at("d"), scratch.at("links")] });
  assert.deepEqual(tableOf(scratch.work), { "far/": "", ok: "ok" });
});

Deno.test("a large file is copied byte for byte, or not at all when stopped halfway", async () => {
  using scratch = new Scratch({ big: "start" });
  Deno.truncateSync(scratch.at("big"), LARGE_FILE);
  Deno.writeTextFileSync(scratch.at("big"), "middle", { append: true });
  Deno.truncateSync(scratch.at("big"), LARGE_FILE + 3_000_000);
  const progress = new Progress();
  const halfway = replacing(progress, { throwIfStopped: (check) => check(progress.done > 0.5 && progress.stop()) });
  const stopped = await scratch.carryOut(scratch.plan(scratch.transfer("copy", { big: "copy" })), progress);
  halfway[Symbol.dispose]();
  assert.deepEqual([stopped.left.length, stopped.failure, shell("ls -A", scratch.work)], [1, undefined, "big\n"]);
  await scratch.fulfil(scratch.transfer("copy", { big: "copy" }));
  shell("cmp big copy", scratch.work);
  assert.equal(Deno.statSync(scratch.at("copy")).mode, Deno.statSync(scratch.at("big")).mode);
});

Deno.test("the trash of another device is the shared one only if that is sticky, and never behind a link", async () => {
  const own = `.Trash-${Deno.uid()}`;
  for (
    const [files, mode, bin] of [
      [{ "far/.Trash/": "" }, 0o1777, `work/far/.Trash/${Deno.uid()}`],
      [{ "far/.Trash/": "" }, 0o777, `work/far/${own}`],
      [{ "far/.Trash": "-> bait", "far/bait/": "" }, 0o1777, `work/far/${own}`],
      [{ "far/.Trash/": "", [`far/${own}`]: "-> .Trash" }, 0o777, "home/.local/share/Trash"],
    ]
  ) {
    using scratch = new Scratch({ "far/d/a b": "a", ...files });
    using _device = mounted(scratch.at("far"));
    Deno.chmodSync(scratch.at("far/.Trash"), mode);
    await scratch.fulfil({ kind: "trash", paths: [scratch.at("far/d/a b")] });
    const table = tableOf(`${scratch.folder}/${bin}`);
    const path = bin.startsWith("home") ? scratch.at("far/d/a%20b") : "d/a%20b";
    assert.equal(table["files/a b"], "a");
    assert.equal(
      table["info/a b.trashinfo"].replace(/\d+-\d+-\d+T\d+:\d+:\d+/, "…"),
      `[Trash Info]\nPath=${path}\nDeletionDate=…\n`,
    );
  }
});

Deno.test("on macOS the trash is ~/.Trash, or the volume's .Trashes", async () => {
  using scratch = new Scratch({ a: "one", "d/a": "two", "far/b": "b" });
  using _device = mounted(scratch.at("far"));
  const real = Deno.build;
  Object.defineProperty(Deno, "build", { value: { ...real, os: "darwin" } });
  await scratch.fulfil({ kind: "trash", paths: ["a", "d/a", "far/b"].map((name) => scratch.at(name)) })
    .finally(() => Object.defineProperty(Deno, "build", { value: real }));
  assert.deepEqual(Object.values(tableOf(`${scratch.folder}/home/.Trash`)).sort(), ["one", "two"]);
  assert.deepEqual(tableOf(scratch.work), { "d/": "", [`far/.Trashes/${Deno.uid()}/b`]: "b" });
});

Deno.test("when trashing fails, nothing is deleted", async () => {
  using scratch = new Scratch({ a: "a", "data/Trash": "not a folder", "share/x": "x" });
  scratch.variables.XDG_DATA_HOME = scratch.at("data");
  assert.match((await scratch.fulfil({ kind: "trash", paths: [scratch.at("a")] })).failure.message, /making the trash/);
  scratch.variables.XDG_DATA_HOME = scratch.at("share");
  assert.match(
    (await scratch.fulfil({ kind: "trash", paths: [scratch.at("share")] })).failure.message,
    /holds the trash/,
  );
  assert.deepEqual(["a", "share/x"].map((name) => tableOf(scratch.work)[name]), ["a", "x"]);
});

Deno.test("undo does not restore a stranger that took the same name in the trash", async () => {
  using scratch = new Scratch({ a: "a", stranger: "s" });
  const { taken } = await scratch.fulfil({ kind: "trash", paths: [scratch.at("a")] });
  Deno.renameSync(scratch.at("stranger"), `${scratch.trash}/files/a`);
  assert.throws(() => scratch.check(inverseOf(taken)), /no longer exists/);
});
