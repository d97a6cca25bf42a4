// One table defines the actions, and all that else speaks of them agrees with it.
import assert from "node:assert/strict";
import { TRANSITION_NAMES } from "../../src/explorer/actions/transitions.ts";
import { OPERATIONS } from "../../src/explorer/operations/names.ts";
import { Editor, ROOT } from "../support/editor.ts";
import { build, tableOf } from "./operations/scratch.ts";

const BARE = { install: false, setup: "" };
const LIST = `return vim.tbl_map(function(action)
  return { name = action.name, keys = action.keys, runs = action.runs }
end, require('sotto.explorer.actions').list)`;

Deno.test("each action has one function, where its definition says, and no key has two actions", async () => {
  await using editor = await Editor.start(BARE);
  const actions = await editor.lua(LIST);
  const inEditor = await editor.lua("return vim.tbl_keys(require('sotto.explorer.actions.editor'))");
  for (const [place, functions] of [["editor", inEditor], ["daemon", TRANSITION_NAMES], ["operation", OPERATIONS]]) {
    assert.deepEqual(actions.filter(({ runs }) => runs === place).map(({ name }) => name).sort(), functions.toSorted());
  }
  assert.equal(actions.length, inEditor.length + TRANSITION_NAMES.length + OPERATIONS.length);
  const keys = actions.flatMap(({ keys }) => keys);
  assert.deepEqual(keys, [...new Set(keys)]);
});

Deno.test("the help lists every action once, as scripts/help writes it", async () => {
  await using editor = await Editor.start(BARE);
  const pages = Object.fromEntries(Object.entries(tableOf(`${ROOT}/doc`)).filter(([name]) => name.endsWith(".txt")));
  build(`${editor.folder}/doc`, pages);
  await editor.lua("dofile(...)", `${ROOT}/scripts/help.lua`);
  assert.deepEqual(tableOf(`${editor.folder}/doc`), pages, "run scripts/help");
  const lines = Object.values(pages).join("").split("\n").map((line) => line.trim().split(/ {2,}/));
  for (const { name, keys } of await editor.lua(LIST)) {
    const start = [keys.join(" "), name].filter(Boolean).join();
    assert.equal(lines.filter((columns) => columns.slice(0, -1).join() === start).length, 1, name);
  }
});
