// The editor and the daemon know the same messages.
import assert from "node:assert/strict";
import { TO_DAEMON } from "../../src/explorer/channel/to_daemon.ts";
import { TO_EDITOR } from "../../src/explorer/channel/to_editor.ts";
import { Editor, ROOT } from "../support/editor.ts";
import { tableOf } from "./operations/scratch.ts";

const BARE = { install: false, setup: "" };

function namesSent(folder, pattern) {
  const source = Object.values(tableOf(`${ROOT}/${folder}`)).join("\n");
  return [...new Set([...source.matchAll(pattern)].map((match) => match[1]))].sort();
}

Deno.test("the editor sends exactly the messages that the daemon reads", async () => {
  await using editor = await Editor.start(BARE);
  const listed = await editor.lua("return vim.tbl_keys(require('sotto.explorer.channel.messages').to_daemon)");
  assert.deepEqual(listed.sort(), Object.keys(TO_DAEMON).sort());
  assert.deepEqual(
    namesSent("lua/sotto/explorer", /\b(?:send|report)\('(?!letters|unsaved|quickfix|diagnostics)(\w+)'/g),
    listed,
  );
});

Deno.test("the editor serves every message of the daemon's, as the kind that it is", async () => {
  await using editor = await Editor.start(BARE);
  const served = await editor.lua(`local kinds = {}
    for name, kind in pairs(require('sotto.explorer.channel.messages').to_editor) do
      kinds[name] = require('sotto.explorer.channel.inbox').handler(name) and kind or 'unserved'
    end
    return kinds`);
  assert.deepEqual(served, Object.fromEntries(Object.entries(TO_EDITOR).map(([name, { kind }]) => [name, kind])));
});
