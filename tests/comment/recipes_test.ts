// The recipes of the help work as they are printed.
import assert from "node:assert/strict";
import { inEachNeovim, ROOT } from "../support/editor.ts";

const help = Deno.readTextFileSync(`${ROOT}/doc/sotto.txt`);
const section = /\*sotto-recipes\*([^]*?)^====/m.exec(help)[1];
const recipes = [...section.matchAll(/ >\n([^]*?)^</gm)].map((match) => match[1]);

const TRIALS = [
  { filetype: "sh", lines: ["a", "b", "c"], keys: "<C-_>jV<C-/>jA<C-_><Esc>", want: ["# a", "# b", "# c"] },
  { filetype: "rust", lines: ["a"], keys: "gcd", want: ["/// a"] },
  { filetype: "python", lines: ["    a"], keys: "gcc", want: ["#     a"] },
  { filetype: "yaml", lines: ["query: |", "  a"], keys: "jgcc", want: ["query: |", "  -- a"] },
];

inEachNeovim("each recipe does what the help says", async (editor) => {
  assert.equal(recipes.length, TRIALS.length);
  for (const [index, { keys, want, ...buffer }] of TRIALS.entries()) {
    await editor.lua(recipes[index]);
    await editor.open(buffer);
    await editor.type(keys);
    assert.deepEqual(await editor.lines(), want);
  }
});
