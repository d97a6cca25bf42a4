// Planning, with no disk.
import assert from "node:assert/strict";
import { check } from "../../../src/explorer/operations/plan/check.ts";
import { placesFor, transfersTo } from "../../../src/explorer/operations/plan/names.ts";
import { changesOf } from "../../../src/explorer/operations/plan/step.ts";
import { stepsFor } from "../../../src/explorer/operations/plan/intent.ts";

const KINDS = { "/": "folder", "/p": "folder", "/p/a": "file", "/p/b": "file", "/p/d": "folder", "/p/d/e": "folder" };
const LINKS = { "/p/deep": "/p/d/e", "/p/up": "/p" };

function plan(wish, { ignoresCase = false, anchors = ["/p"] } = {}) {
  const survey = {
    look: (path) => path in LINKS ? { kind: "link" } : KINDS[path] && { kind: KINDS[path], mode: 0o640 },
    follow: (path) => LINKS[path] ?? (KINDS[path] && path),
    ignoresCase: () => ignoresCase,
  };
  return check(stepsFor(wish, survey), survey, { anchors });
}

function transfer(kind, table) {
  return { kind, transfers: Object.entries(table).map(([path, to]) => ({ path: `/p/${path}`, to: `/p/${to}` })) };
}

function refuses(name, wish, path, message, options = {}) {
  Deno.test(`the plan refuses ${name}`, () => assert.throws(() => plan(wish, options), { path, message }));
}

refuses("a name that the disk has", transfer("move", { a: "b" }), "/p/b", /already exists/);
refuses("two sources with one name", transfer("move", { a: "d/x", b: "d/x" }), "/p/d/x", /already exists/);
refuses("one name by two ways", transfer("copy", { a: "d/e/x", b: "deep/x" }), "/p/deep/x", /already exists/);
refuses("a folder into its grandchild", transfer("copy", { d: "d/e/d" }), "/p/d", /into itself/);
refuses("a folder into itself through a link", transfer("move", { d: "deep/d" }), "/p/d", /into itself/);
refuses("a file in a folder's place", transfer("copy", { a: "b/c/a" }), "/p/b", /not a folder/);
refuses("what has vanished", { kind: "trash", paths: ["/p/a", "/p/z"] }, "/p/z", /no longer exists/);
refuses("the root", { kind: "delete", paths: ["/p"] }, "/p", /root or the working folder/);
refuses(
  "a folder above the working folder, by any way",
  transfer("move", { "up/d": "x" }),
  "/p/up/d",
  /working folder/,
  {
    anchors: ["/p/deep"],
  },
);
refuses("another case of a name, where case is ignored", transfer("move", { a: "B" }), "/p/B", /already exists/, {
  ignoresCase: true,
});
refuses(
  "two cases of one name, where case is ignored",
  transfer("copy", { a: "x", b: "X" }),
  "/p/X",
  /already exists/,
  {
    ignoresCase: true,
  },
);

Deno.test("a change of case takes a detour only where case is ignored", () => {
  const route = (options) => plan(transfer("move", { a: "A" }), options).map(({ to }) => to);
  assert.deepEqual(route({}), ["/p/A"]);
  assert.deepEqual(route({ ignoresCase: true }), ["/p/a.sotto-swap-1", "/p/A"]);
});

Deno.test("a swap amounts to two moves, whatever its steps", () => {
  assert.deepEqual(changesOf(plan(transfer("move", { a: "b", b: "a" }))), [
    { action: "move", path: "/p/a", to: "/p/b", isFolder: false },
    { action: "move", path: "/p/b", to: "/p/a", isFolder: false },
  ]);
});

Deno.test("missing folders are made once, from the top", () => {
  const steps = plan(transfer("copy", { a: "x/y/a", b: "x/b" })).map(({ action, path, to }) =>
    `${action} ${to ?? path}`
  );
  assert.deepEqual(steps, ["scaffold /p/x", "scaffold /p/x/y", "copy /p/x/y/a", "copy /p/x/b"]);
});

Deno.test("a link is relative to where it really lies", () => {
  assert.equal(plan(transfer("link", { a: "deep/l" }))[0].target, "../../a");
});

Deno.test("whoever may read a file may run it, and folders are left alone", () => {
  const steps = plan({ kind: "toggle_exec", paths: ["/p/a", "/p/d"] });
  assert.deepEqual(steps.map(({ path, mode }) => [path, mode]), [["/p/a", 0o750]]);
});

const ENTRIES = ["/p/d", "/p/d/e", "/p/a", "/p/b"].map((path) => ({ path, isFolder: KINDS[path] === "folder" }));

Deno.test("a name is read from its entry's folder, wherever that goes", () => {
  const moves = (lines) => transfersTo(ENTRIES, placesFor(ENTRIES, lines)).map(({ path, to }) => `${path} ${to}`);
  assert.deepEqual(moves(["n", "e", "a", "b"]), ["/p/d /p/n"]);
  assert.deepEqual(moves(["n/", "f", "n/", "b"]), ["/p/d /p/n", "/p/d/e /p/n/f", "/p/a /p/n/a"]);
});

Deno.test("an entry can stay behind when its folder moves", () => {
  const transfers = transfersTo(ENTRIES, placesFor(ENTRIES, ["n", "../d/e", "a", "b"]));
  const steps = plan({ kind: "move", transfers }).map(({ action, path, to }) => `${action} ${to ?? path}`);
  assert.deepEqual(steps.slice(-3), ["move /p/n", "scaffold /p/d", "move /p/d/e"]);
});

Deno.test("bad names are refused with the number of their line", () => {
  for (
    const [lines, message] of [
      [["d", "a", "b"], /^line 2: there are 3 lines for 4 names/],
      [["d", "e", "a"], /^line 4: there are 3 lines/],
      [["d", "e", "new", "a", "b"], /^line 3: there are 5 lines/],
      [["d", "e", "b", "b"], /^line 4: line 3 has the same name/],
      [["d", "../a", "a", "b"], /^line 3: line 2 has the same name/],
      [["d", " ", "a", "b"], /^line 2: a name cannot be empty/],
    ]
  ) assert.throws(() => placesFor(ENTRIES, lines), { message });
});
