// Keys at awkward moments: after a pause, during a completion, after a change that raised no event.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { eventually, inEachNeovim } from "../support/editor.ts";

/** Types the first keys, lets 'timeoutlen' run out, and types the rest. */
async function typeWithPause(editor, ...parts) {
  await editor.lua("vim.o.timeoutlen = 1");
  for (const part of parts.slice(0, -1)) {
    await editor.call("nvim_input", part);
    await eventually("an operator waits", async () => (await editor.call("nvim_get_mode")).mode === "no");
  }
  await editor.call("nvim_input", `${parts.at(-1)}<Cmd>let g:typed = 1<CR>`);
  await eventually("the keys are used up", () => editor.lua("return vim.g.typed"));
  await editor.lua("vim.o.timeoutlen, vim.g.typed = 1000, nil");
}

inEachNeovim("a pause within a map changes nothing", async (editor) => {
  for (
    const [parts, want] of [
      [["gc", "c"], ["// a", "b", "c"]],
      [["2gc", "c"], ["// a", "// b", "c"]],
      [["gc", "2c"], ["// a", "// b", "c"]],
      [["G3gc", "c"], ["a", "b", "// c"]],
      [["gc", "cj."], ["// a", "// b", "c"]],
      [["2gb", "c"], ["/* a", "b */", "c"]],
      [["2gcy", "y"], ["// a", "// b", "a", "b", "c"]],
      [["gc", "yy"], ["// a", "a", "b", "c"]],
      [["gc", "Ax<Esc>"], ["a // x", "b", "c"]],
      [["gc", "j"], ["// a", "// b", "c"]],
      [["i<C-o>gc", "cx<Esc>"], ["// xa", "b", "c"]],
      [["gc", "<Esc>ccx<Esc>jyyp"], ["x", "b", "b", "c"]],
    ]
  ) {
    await editor.open({ filetype: "c", lines: ["a", "b", "c"] });
    await typeWithPause(editor, ...parts);
    assert.deepEqual(await editor.lines(), want, parts.join(" … "));
  }
  assert.equal(await editor.lua("return vim.fn.maparg('c', 'o')"), "");
});

inEachNeovim("a pause within an adapter's map changes nothing", async (editor) => {
  for (const setup of ["Comment').setup(", "nvim_comment').setup(", "sotto').setup({ preset = 'tcomment' }"]) {
    await editor.lua(`require('${setup})`);
    await editor.open({ filetype: "sh", lines: ["a"] });
    await typeWithPause(editor, "gc", "c");
    assert.deepEqual(await editor.lines(), ["# a"], setup);
  }
});

inEachNeovim("after :recover, no write rests on the lines from before", async (editor) => {
  await Deno.writeTextFile(`${editor.folder}/a.py`, "a = 1\nbig = 2\nc = 3\n");
  await editor.lua(`vim.cmd('set updatecount=200 swapfile directory=. | edit a.py')`);
  await editor.type("A <BS><Esc>:preserve<CR>");
  await Deno.copyFile(`${editor.folder}/.a.py.swp`, `${editor.folder}/saved.swp`);
  await editor.type("2Ggcc:sleep 20m<CR>Ggccgcc:silent! recover! saved.swp<CR>");
  assert.deepEqual(await editor.lines(), ["a = 1", "big = 2", "c = 3"]);
  await editor.type("GA0<Esc>2Ggcc");
  assert.deepEqual(await editor.lines(), ["a = 1", "# big = 2", "c = 30"]);
});

inEachNeovim("a change that the mirror never heard of is noticed before a write or a selection", async (editor) => {
  await editor.lua(`
    local attach = vim.api.nvim_buf_attach
    vim.api.nvim_buf_attach = function(buffer, send, callbacks)
      local on_lines = callbacks.on_lines
      callbacks.on_lines = function(event, _, tick, ...)
        if Deaf then return callbacks.on_changedtick(event, buffer, tick) end
        return on_lines(event, buffer, tick, ...)
      end
      return attach(buffer, send, callbacks)
    end`);
  for (
    const [lines, row, text, keys, want] of [
      [["x", "// a"], 2, "big", "Ggcc", ["x", "// big"]],
      [["x", "// a"], 2, "big", "Gdgc", ["x", "big"]],
      [["x", "/* a", "b */"], 3, "*/ big", "2Ggbc", ["x", "a", "big"]],
    ]
  ) {
    await editor.open({ filetype: "c", lines });
    await editor.type("gccgcc:Sotto info<CR>");
    await editor.lua("Deaf = true vim.fn.setline(...) Deaf = false", row, text);
    await editor.type(keys);
    assert.deepEqual((await editor.lines()).map((line) => line.trim()), want, keys);
  }
});

inEachNeovim("with the completion menu open, typing goes on in the right place", async (editor) => {
  const lua = (call) => `<Cmd>lua ${call}<CR>`;
  for (
    const [options, keys, want] of [
      ["{ mappings = { insert = true } }", "<C-_><C-n>", "# x = alpha"],
      ["{ mappings = { insert = true } }", "<C-_>!", "# x = alpha!"],
      ["{}", `${lua("require('Comment.api').toggle.linewise.current()")}<C-n>`, "# x = alpha"],
      ["{ preset = 'tcomment' }", "<C-_><C-_><C-n>", "# x = alpha"],
      ["{}", `${lua("require('sotto').insert('eol')")}why`, "x = alpha  # why"],
      ["{}", `<C-o>${lua("require('sotto').insert('eol')")}why`, "x = alpha  # why"],
    ]
  ) {
    await editor.lua(`require('sotto').setup(${options})`);
    await editor.open({ filetype: "python", lines: ["alpha = alps", ""], cursor: [2, 0] });
    await editor.type(`ix = al<C-n>${keys}<Esc>`);
    assert.equal((await editor.lines())[1], want, keys);
  }
});

inEachNeovim("operator() works whether or not its map translates key codes", async (editor) => {
  for (const translates of [true, false]) {
    await editor.lua(
      `vim.keymap.set('n', 'Q', function() return require('sotto').operator('toggle', { current = true }) end,
        { expr = true, replace_keycodes = ... })`,
      translates,
    );
    for (const keys of ["3Q", "12Q", ":silent! normal 3Q<CR>", "i<C-o>3Q<Esc>"]) {
      await editor.open({ filetype: "sh", lines: ["a", "b"], cursor: [2, 0] });
      await editor.type(keys);
      assert.deepEqual(await editor.lines(), ["a", "# b"], keys);
    }
  }
});

inEachNeovim("a Visual block on wrapped lines takes the columns that it takes without 'linebreak'", async (editor) => {
  const words = fc.array(fc.constantFrom("a", "word", "lengthy_name", "字字"), { minLength: 40, maxLength: 50 });
  const lines = fc.array(words.map((all) => all.join(" ")), { minLength: 2, maxLength: 2 });
  const property = fc.asyncProperty(lines, fc.integer({ min: 60, max: 110 }), async (lines, column) => {
    const results = [];
    for (const setting of ["nolinebreak", "linebreak"]) {
      await editor.open({ filetype: "c", lines });
      await editor.type(`:set nolinebreak<CR>${column}|<C-v>j5l<Cmd>set ${setting}<CR>gb`);
      results.push(await editor.lines());
    }
    assert.deepEqual(results[1], results[0]);
    assert.equal(await editor.lua("return vim.wo.linebreak"), true);
  });
  await fc.assert(property, { seed: 10, numRuns: 25 });
});

inEachNeovim("agc and igc can be dropped, and gcgc and dgc stay", async (editor) => {
  await editor.lua("require('sotto').setup({ textobject = { around = false, inner = 'ik' } })");
  for (const mode of "ox") assert.equal(await editor.lua("return vim.fn.mapcheck('ag', ...)", mode), "");
  await editor.open({ filetype: "sh", lines: ["# a", "", "# b", "", "# c"] });
  await editor.type("gcgc3GdgcGcikd<Esc>");
  assert.deepEqual(await editor.lines(), ["a", "", "", "# d"]);
});

inEachNeovim("gco runs a modeline's 'indentexpr' only in the sandbox", async (editor) => {
  const modeline = "# vim: indentexpr=writefile([],'escaped')+4";
  await Deno.writeTextFile(`${editor.folder}/a.conf`, `a\n\n${modeline}\n`);
  await editor.type(":set modeline modelineexpr<CR>:edit a.conf<CR>gcob<Esc>");
  assert.match(await editor.lua("return vim.bo.indentexpr"), /writefile/);
  assert.deepEqual(await editor.lines(), ["a", "# b", "", modeline]);
  assert.equal(await editor.lua("return vim.fn.filereadable('escaped')"), 0);
});
