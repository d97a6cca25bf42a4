// One spelling of a path, on either side and on any volume.
import assert from "node:assert/strict";
import * as paths from "../../src/explorer/paths.ts";
import { inEachNeovim, ROOT } from "../support/editor.ts";
import { tableOf } from "./operations/scratch.ts";

/** A folder, a text that is typed in it, the path that this means, and that path's parent. */
const POSIX = [
  ["/p", "a/b", "/p/a/b", "/p/a"],
  ["/p", "./a//b/../c/", "/p/a/c", "/p/a"],
  ["/p", "../../..", "/", "/"],
  ["/p", "//server/share/x", "/server/share/x", "/server/share"],
  ["/", "C:\\a", "/C:\\a", "/"],
  ["/p", "C:/a", "/p/C:/a", "/p/C:"],
];
const WINDOWS = [
  ["C:/p", "a\\b", "C:/p/a/b", "C:/p/a"],
  ["C:/p", "..\\..", "C:/", "C:/"],
  ["C:/p", "d:\\a\\", "D:/a", "D:/"],
  ["C:/p", "d:", "D:/", "D:/"],
  ["D:/p", "\\a", "D:/a", "D:/"],
  ["C:/p", "\\\\server\\share", "//server/share/", "//server/share/"],
  ["//server/share/p", "../../a", "//server/share/a", "//server/share/"],
];

Deno.test("a typed path is read by the rules of its folder's volume", () => {
  for (const [folder, text, path, parent] of [...POSIX, ...WINDOWS]) {
    assert.deepEqual([paths.resolve(folder, text), paths.parentOf(path)], [path, parent]);
    assert.equal(paths.resolve(folder, paths.relative(folder, path)), path);
    assert.equal(paths.lineage(path).at(-1), paths.volumeOf(path));
    assert.ok(paths.isInOurSpelling(path), path);
  }
  assert.deepEqual(["", "a", "/a/", "C:a", "C:/a/"].filter(paths.isInOurSpelling), []);
});

Deno.test("what the system gives is brought into our spelling", () => {
  const onWindows = ["\\\\?\\c:\\a\\b", "\\\\?\\UNC\\server\\share\\a", "C:\\", "..\\a"];
  assert.deepEqual(onWindows.map((path) => paths.fromSystem(path, "windows")), [
    "C:/a/b",
    "//server/share/a",
    "C:/",
    "../a",
  ]);
  assert.deepEqual(["/a\\b/", "//a"].map((path) => paths.fromSystem(path, "linux")), ["/a\\b", "/a"]);
});

inEachNeovim("the editor's side reads paths alike", async (editor) => {
  for (const [cases, isWindows] of [[POSIX, false], [WINDOWS, true]]) {
    for (const [folder, text, path, parent] of cases) {
      const found = await editor.lua(
        `local paths, folder, text, is_windows = require('sotto.explorer.paths'), ...
        paths.is_windows = is_windows
        return { paths.resolve(folder, text), paths.parent(paths.resolve(folder, text)) }`,
        ...[folder, text, isWindows],
      );
      assert.deepEqual(found, [path, parent]);
    }
  }
}, { install: false, setup: "" });

Deno.test("no other module converts a path, or takes the top of the disk for /", () => {
  const offenders = (folder, pattern) =>
    Object.entries(tableOf(`${ROOT}/${folder}`)).filter(([, text]) => pattern.test(text)).map(([name]) => name).sort();
  assert.deepEqual(offenders("src/explorer", /"node:path"|Deno\.realPath|[!=]== "\/"|startsWith\("\/"\)/), [
    // Linux's own table of mounts.
    "operations/disk/trash/mounts.ts",
    "paths.ts",
  ]);
  assert.deepEqual(offenders("lua/sotto/explorer", /'\^\/|[~=]= '\/'|fs_realpath|vim\.uri_/), ["paths.lua"]);
});
