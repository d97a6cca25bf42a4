// Runs each line of tests/comment/cases/*.jsonl in each Neovim. A case gives `filetype`, `lines`, `cursor`, `keys` and `want`,
// and may give `setup` (Lua), `file` (the buffer's name), `at` (the cursor afterwards), `says` (part of a message)
// and `back` (keys that restore the lines from the same cursor; such a case must say nothing but its `says`).
import assert from "node:assert/strict";
import { Editor, NEOVIMS, ROOT } from "../support/editor.ts";

async function check(editor, { filetype, lines, cursor, file, setup, keys, want, at, says, back }) {
  if (setup) await editor.lua(setup);
  await editor.open({ filetype, lines, cursor, name: file });
  await editor.messages();
  await editor.type(keys);
  const messages = (await editor.messages()).join("\n");
  assert.deepEqual(await editor.lines(), want, `${JSON.stringify(await editor.lines())}\n${messages}`);
  if (at) assert.deepEqual(await editor.cursor(), at);
  if (says) assert.ok(messages.includes(says), `no "${says}" in "${messages}"`);
  else assert.doesNotMatch(messages, /E\d+:|traceback|daemon/);
  if (!back) return;
  if (!says) assert.equal(messages, "");
  await editor.call("nvim_win_set_cursor", 0, cursor);
  await editor.type(back);
  assert.deepEqual(await editor.lines(), lines);
}

for (
  const { name } of [...Deno.readDirSync(`${ROOT}/tests/comment/cases`)].sort((a, b) => a.name.localeCompare(b.name))
) {
  const cases = Deno.readTextFileSync(`${ROOT}/tests/comment/cases/${name}`).trim().split("\n").map((line) =>
    JSON.parse(line)
  );
  for (const neovim of NEOVIMS) {
    Deno.test(`${name} (${neovim.version})`, async (test) => {
      await using shared = await Editor.start({ neovim });
      for (const example of cases) {
        await test.step(example.name, async () => {
          // A case that configures anything gets an editor of its own.
          await using own = example.setup || example.keys.includes(":set ")
            ? await Editor.start({ neovim, setup: example.setup && "" })
            : undefined;
          await check(own ?? shared, example).finally(() => shared.call("nvim_input", "<C-\\><C-n>"));
        });
      }
    });
  }
}
