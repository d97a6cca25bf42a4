// How long keys block an editor whose plugin is up and running.
import { cLines, launch, pause, report, SOTTO, tsxLines } from "./contenders.ts";
import { Editor } from "../support/editor.ts";

const c = (count, row = 1) => ({ filetype: "c", lines: cLines(count), cursor: [row, 0] });
const tsx = (count, row = 1) => ({ filetype: "typescriptreact", lines: tsxLines(count), cursor: [row, 0] });
const WARM = "return Times(100, function() return Blocked('gcc') end)";
const WHOLE = "return { Blocked('gcG') }";

/** `sample` is Lua that returns times. With `reopens`, each round has a new buffer. */
export const WORK = [
  { title: "gcc, warm, in 1,000 lines of C", buffer: c(1000, 505), sample: WARM, rounds: 40 },
  {
    title: "gcc in 1,000 lines of C, 20 ms after the last",
    buffer: c(1000, 505),
    sample: "vim.wait(20) return { Blocked('gcc') }",
    rounds: 200,
  },
  {
    title: "gcc on a JSX child in 10,000 lines of TSX, 20 ms after an edit",
    buffer: tsx(10000, 5006),
    sample: `Blocked('5002GA <Esc>5006G') vim.wait(20) return { Blocked('gcc') }`,
    rounds: 200,
  },
  { title: "gcG over 10,000 lines", buffer: c(10000), sample: WHOLE, rounds: 60 },
  { title: "gcG over 100,000 lines", buffer: c(100000), sample: WHOLE, rounds: 20 },
  {
    title: "gcG over 1,200 lines with foldmethod=syntax",
    buffer: c(1200),
    prepare: "vim.wo.foldmethod = 'syntax' vim.wo.foldlevel = 99",
    sample: "return { Blocked('gcG', function() vim.fn.foldlevel(1) end) }",
    rounds: 40,
  },
  {
    title: "gcG over 1,200 lines with an extmark on each",
    buffer: c(1200),
    sample: `local namespace = vim.api.nvim_create_namespace('bench')
      for row = 0, 1199 do vim.api.nvim_buf_set_extmark(0, namespace, row, 1, { id = row + 1 }) end
      ${WHOLE}`,
    rounds: 60,
  },
  ...[2000, 4000].map((count) => ({
    title: `:g/./normal gcc over ${count.toLocaleString("en")} lines of TSX`,
    buffer: tsx(count),
    reopens: true,
    sample: "vim.wait(300) return { Blocked(':g/./normal gcc<CR>') }",
    rounds: 5,
  })),
];

export async function timeKeys({ title, buffer, prepare = "", reopens, sample, rounds }, contenders) {
  const results = [];
  for (const contender of contenders) {
    const editor = await launch(contender);
    await editor.open(buffer);
    await editor.lua(prepare);
    results.push({ name: contender.name, editor, times: [] });
  }
  await pause(1000);
  const warmUp = Math.ceil(rounds / 10 / 2) * 2;
  for (let round = -warmUp; round < rounds; round++) {
    for (const { editor, times } of results) {
      if (reopens) await editor.open(buffer);
      const some = await editor.lua(sample);
      if (round >= 0) times.push(...some);
      await pause(5);
    }
  }
  for (const { editor } of results) await editor[Symbol.asyncDispose]();
  report(title, results);
}

export async function timeHooks() {
  const folder = await Deno.makeTempDir();
  await Deno.writeTextFile(`${folder}/pre.ts`, "export function pre() {}");
  await Deno.writeTextFile(`${folder}/both.ts`, "export function pre() {}\nexport function post() {}");
  const hooked = (name) => ({
    name,
    options: { setup: `require('sotto').setup({ hooks = { [[${folder}/${name}.ts]] } })` },
  });
  await timeKeys({ ...WORK[0], title: "gcc, warm, with a TypeScript hook" }, [hooked("pre"), SOTTO, hooked("both")]);
  await Deno.remove(folder, { recursive: true });
}

/** One key at a time, as from a keyboard, each until a screen has been drawn for it. */
export async function timeTyping(contenders) {
  const results = [];
  for (const { name, options } of contenders) {
    const editor = await Editor.start(options);
    await editor.open(tsx(2000, 1006));
    await editor.call("nvim_ui_attach", 100, 40, { ext_linegrid: true });
    await editor.call("nvim_input", "A");
    results.push({ name, editor, times: [] });
  }
  await pause(1000);
  for (let round = 0; round < 1500; round++) {
    for (const { editor, times } of round % 2 ? results : results.toReversed()) {
      const start = performance.now();
      await Promise.all([
        editor.call("nvim_input", Math.floor(round / 20) % 2 ? "<BS>" : "a"),
        editor.call("nvim_eval", "0"),
      ]);
      times.push(performance.now() - start);
      await pause(3);
    }
  }
  for (const { editor } of results) await editor[Symbol.asyncDispose]();
  report("a key typed in 2,000 lines of TSX, with its redraw", results);
}
