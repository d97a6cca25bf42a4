// Nothing but the text moves, and every byte comes back.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { inEachNeovim } from "../support/editor.ts";

const statements = (count) => Array.from({ length: count }, (_, index) => `  call(${index});`);

const SURROUNDINGS = `
  local fn, folds = vim.fn, {}
  for row = 1, fn.line('$') do folds[row] = fn.foldlevel(row) .. ':' .. fn.foldclosed(row) end
  local views = vim.tbl_map(function(window)
    return vim.api.nvim_win_call(window, function() return { fn.line('w0'), fn.line('.'), vim.wo.foldmethod } end)
  end, vim.api.nvim_list_wins())
  return {
    marks = vim.tbl_map(function(mark) return fn.getpos("'" .. mark) end, { 'a', 'B', '<', '>' }),
    selection = fn.visualmode(), jumps = fn.getjumplist(), folds = folds, views = views,
    registers = vim.tbl_map(fn.getreg, { '"', '0', '1', '-', '/', 'a' }),
  }`;

/** Each extmark's text, from its start to its end or to the end of the line. */
const MARKED_TEXT = `
  return vim.tbl_map(function(mark)
    local line = vim.fn.getline(mark[2] + 1)
    return { mark[2], line:sub(mark[3] + 1), mark[4].end_row or -1 }
  end, vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, { details = true }))`;

for (const count of [30, 400]) {
  inEachNeovim(`marks, selection, jumps, folds, registers and views stay, over ${count} lines`, async (editor) => {
    await editor.open({ filetype: "c", lines: statements(count + 5) });
    await editor.type('5G4|ma7GmB9Gzf2j15Gzf2jzo"ayyyw/call<CR>3G<C-v>jl<Esc>:split<CR>20G<C-w>j2G');
    const before = await editor.lua(SURROUNDINGS);
    await editor.type(`${count}gcc`);
    assert.equal((await editor.lines())[count], `  // call(${count});`);
    assert.deepEqual(await editor.lua(SURROUNDINGS), before);
    await editor.type("u");
    assert.deepEqual(await editor.lines(), statements(count + 5));
  });
}

for (const [count, step] of [[10, 1], [600, 1], [600, 97]]) {
  inEachNeovim(
    `an extmark every ${step} of ${count} lines stays on its character, through undo and redo`,
    async (editor) => {
      await editor.open({ filetype: "c", lines: statements(count + 2), cursor: [2, 0] });
      await editor.lua(
        `local count, step = ...
      namespace = vim.api.nvim_create_namespace('')
      for row = 1, count, step do vim.api.nvim_buf_set_extmark(0, namespace, row, 6, {}) end
      vim.api.nvim_buf_set_extmark(0, namespace, 0, 6, { end_row = count - 4, end_col = 0 })
      vim.api.nvim_buf_set_extmark(0, namespace, count + 1, 0, { right_gravity = false })`,
        count,
        step,
      );
      const before = await editor.lua(MARKED_TEXT);
      for (const keys of [`${count}gcc`, "u", "<C-r>", `2G${count}gcc`]) {
        await editor.type(keys);
        assert.deepEqual(await editor.lua(MARKED_TEXT), before, keys);
      }
      assert.deepEqual(await editor.lines(), statements(count + 2));
    },
  );
}

inEachNeovim("computed folds stay open or closed through many precise writes", async (editor) => {
  const lines = Array.from({ length: 80 }, (_, index) => [`def f${index}():`, "    a = 1", "    b = 2"]).flat();
  await editor.open({ filetype: "python", lines });
  await editor.lua(`
    local namespace = vim.api.nvim_create_namespace('')
    for row = 0, 239 do vim.api.nvim_buf_set_extmark(0, namespace, row, 0, {}) end
    vim.cmd([[setlocal foldmethod=expr foldexpr=getline(v:lnum)=~'def'?'>1':1]])`);
  await editor.type("zM4Gzo10Gzogg");
  const before = await editor.lua(SURROUNDINGS);
  await editor.type("240gcc");
  assert.equal((await editor.lines()).at(-1), "#     b = 2");
  assert.deepEqual(await editor.lua(SURROUNDINGS), before);
});

inEachNeovim("the view stays when the motion runs off the screen", async (editor) => {
  await editor.open({ filetype: "c", lines: statements(300), cursor: [200, 4] });
  await editor.type("zt");
  await editor.type("gcgg");
  assert.deepEqual(await editor.lua("return { vim.fn.line('w0'), vim.fn.line('.'), vim.fn.col('.') }"), [200, 200, 8]);
});

inEachNeovim("any bytes come back, by keys, for line and block markers", async (editor) => {
  const HEX =
    `return vim.tbl_map(function(line) return (line:gsub('.', function(c) return ('%02x'):format(c:byte()) end)) end,
    vim.api.nvim_buf_get_lines(0, 0, -1, true))`;
  const pieces = [
    "00",
    "ff",
    "c3",
    "c3a9",
    "eda080",
    "f09f9880",
    "efbbbf",
    "0d",
    "09",
    "20",
    "61",
    "2a2f",
    "2d2d3e",
    "5d5d",
  ];
  const line = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((parts) => parts.join(""));
  const property = fc.asyncProperty(
    fc.constantFrom("c", "css", "html", "lua", "python", "ocaml", "ruby"),
    fc.array(line, { maxLength: 3 }).map((lines) => ["78", ...lines]),
    fc.constantFrom("gggcG", "gggbG"),
    fc.constantFrom(1, 1, 30),
    async (filetype, some, keys, times) => {
      const lines = Array(times).fill(some).flat();
      const bytes = lines.map((hex) => Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16)));
      await editor.open({ filetype, lines: bytes });
      await editor.type(keys);
      assert.notDeepEqual(await editor.lua(HEX), lines);
      await editor.type(keys);
      assert.deepEqual(await editor.lua(HEX), lines);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 120 });
});
