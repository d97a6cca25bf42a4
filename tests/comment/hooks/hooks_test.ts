// The hook API, reloading and the examples, through a real Neovim.
import assert from "node:assert/strict";
import { NEOVIMS, ROOT } from "../../support/editor.ts";
import { post, pre, Workshop } from "../../support/workshop.ts";

for (const neovim of NEOVIMS) {
  Deno.test(`the example hooks (${neovim.version})`, async () => {
    // Fourteen hours ahead, so that for most of the day a hook that lost the time zone has the wrong date.
    const timeZone = "Etc/GMT-14";
    await using shop = await Workshop.open({ neovim, env: { TZ: timeZone } });
    await shop.configure([
      { path: `${ROOT}/examples/hooks/if_zero.ts`, filetypes: ["c", "cpp"] },
      { path: `${ROOT}/examples/hooks/norg.ts`, filetypes: ["norg"] },
      `${ROOT}/examples/hooks/dated_tag.ts`,
    ]);
    const check = async (filetype: string, lines: string[], keys: string, want: string[]) =>
      assert.deepEqual(await shop.press(keys, { filetype, lines }), { lines: want, messages: [] });

    const code = ["a(); /* one */", "b();"];
    await check("c", code, "gbj", ["#if 0", ...code, "#endif"]);
    await check("c", ["#if 0", ...code, "#endif"], "gb3j", code);
    await check("c", ["a + b"], "gbiw", ["/* a */ + b"]);
    await check("norg", ["one", "two"], "gbj", ["@comment", "one", "two", "@end"]);
    await check("norg", ["@comment", "one", "two", "@end"], "gb3j", ["one", "two"]);
    await check("norg", ["one"], "gcc", ["%one%"]);
    await check("c", ["a"], "gcOx<Esc>", ["// x", "a"]);

    const today = () => new Date().toLocaleDateString("sv", { timeZone });
    for (const [filetype, open, close] of [["c", "// ", ""], ["css", "/* ", " */"]]) {
      const before = today();
      const { lines } = await shop.press("gcofix<Esc>", { filetype });
      assert.ok([before, today()].some((date) => lines[1] === `${open}TODO(${date}): fix${close}`), lines[1]);
      await shop.editor.type("u");
      assert.deepEqual(await shop.editor.lines(), ["a"]);
    }
  });
}

Deno.test("a hook is told of the operation, the syntax and the result", async () => {
  await using shop = await Workshop.open();
  const tell = "console.log(JSON.stringify({ ...context, nodes: undefined }) + JSON.stringify(context.nodes[0]))";
  shop.write({ "a.ts": pre(tell) + post("console.log(context.action, JSON.stringify(context.result))") });
  await shop.configure(["a.ts"]);
  const name = `${shop.outside}/é.c`;
  await shop.press("gcc", { lines: ["int a;", "return 'é';"], cursor: [2, 0], name });
  const log = await shop.log();
  const [, context, node] = /a\.ts: (\{.*\})"(.*)"/.exec(log) ?? assert.fail(log);
  assert.deepEqual(JSON.parse(context), {
    action: "toggle",
    style: "line",
    motion: "line",
    range: { start: { row: 1, column: 0 }, end: { row: 1, column: 11 } },
    lines: ["return 'é';"],
    filetype: "c",
    filename: name,
    language: "c",
    markers: { line: "// %s", block: "/* %s */", doc: "/** %s */" },
    padding: true,
  });
  assert.match(node, /^return/);
  assert.ok(log.includes(`comment {"row":1,"lines":["// return 'é';"],"cursor":{"row":1,"column":3}}`), log);
});

Deno.test("nodes may be read in either phase, and are empty once the call is over", async () => {
  await using shop = await Workshop.open();
  shop.write({
    "a.ts": `let kept; ${pre("kept = context")}` +
      post(`const text = \`\${kept.nodes.length} \${context.nodes.at(-1)} \`;
      return { edits: [{ start: { row: 0, column: 3 }, text }] }`),
  });
  await shop.configure(["a.ts"]);
  await shop.gives("// 0 translation_unit a");
});

Deno.test("Lua hooks and modules compose in order, in one undo step", async () => {
  await using shop = await Workshop.open();
  const append = (text: string) =>
    post(`const { row, lines } = context.result;
      return { edits: [{ start: { row, column: lines[0].length }, text: " ${text}" + lines[0].length }] }`);
  shop.write({
    "a.ts": pre(`return "a" + context.markers.line`) + append("A"),
    "b.ts": pre(`return { markers: { line: "b" + context.markers.line }, padding: false }`) + append("B"),
  });
  await shop.editor.lua(
    `local hooks = ...
    require('sotto').setup({
      hooks = hooks,
      timeout = 60000,
      pre_hook = function() return '; %s' end,
      post_hook = function() vim.g.seen = vim.fn.getline(1) end,
    })`,
    ["a.ts", "b.ts"].map((name) => ({ path: `${shop.hooks}/${name}`, timeout: 30_000 })),
  );
  await shop.gives("ba;a A4 B7");
  assert.equal(await shop.editor.lua("return vim.g.seen"), "ba;a A4 B7");
  await shop.editor.type("u");
  assert.deepEqual(await shop.editor.lines(), ["a"]);
});

Deno.test("a hook that cancels leaves the buffer alone and stops those after it", async () => {
  await using shop = await Workshop.open();
  shop.write({ "a.ts": pre("return { cancel: true }"), "b.ts": pre("throw 1") + post("throw 2") });
  await shop.configure(["a.ts", "b.ts"]);
  await shop.gives("a");
});

Deno.test("post adds lines and moves the cursor, and marks and odd bytes survive", async () => {
  await using shop = await Workshop.open();
  shop.write({
    "a.ts": post(`const { row, lines } = context.result;
      const edits = [{ start: { row, column: 0 }, text: lines[0] + "\\n" }, { start: { row: row + 1, column: 3 }, text: "é" }];
      return { edits, cursor: { row: row + 2, column: 4 } }`),
  });
  await shop.configure(["a.ts"]);
  await shop.editor.open({ filetype: "c", lines: ["top", new Uint8Array([0x61, 0, 0xff]), "bc"], cursor: [2, 0] });
  await shop.editor.lua("vim.api.nvim_buf_set_extmark(0, vim.api.nvim_create_namespace('test'), 2, 1, {})");
  await shop.editor.type("gcj");
  assert.deepEqual(
    await shop.editor.lua("return vim.tbl_map(vim.fn.strtrans, vim.fn.getline(1, '$'))"),
    ["top", "// a^@<ff>", "// a^@<ff>", "// ébc"],
  );
  assert.deepEqual(await shop.editor.cursor(), [4, 5]);
  assert.deepEqual(
    await shop.editor.lua("return vim.api.nvim_buf_get_extmarks(0, vim.api.nvim_create_namespace('test'), 0, -1, {})"),
    [[1, 3, 6]],
  );
});

Deno.test("`filetypes` limits a hook, and no process starts for any other", async () => {
  await using shop = await Workshop.open();
  shop.write({ "a.ts": pre(`return "; %s"`) });
  await shop.configure([{ path: "a.ts", filetypes: ["sh"] }]);
  await shop.gives("// a");
  assert.deepEqual(await shop.processes(), []);
  for (const filetype of ["sh", "sh.jinja"]) {
    assert.deepEqual((await shop.press("gcc", { filetype })).lines, ["; a"]);
  }
  assert.equal((await shop.processes()).length, 1);
});

Deno.test("a hook keeps its state until it, or a module that it imports, is saved", async () => {
  await using shop = await Workshop.open();
  const hook = (mark: string) =>
    `import { word } from "./lib/b.ts"; let calls = 0; ${pre(`return "${mark}" + word + ++calls + " %s"`)}`;
  shop.write({ "a.ts": hook("#"), "lib/b.ts": `export * from "../c.ts"`, "c.ts": `export const word = "x"` });
  await shop.configure(["a.ts"]);
  await shop.gives("#x1 a");
  await shop.gives("#x2 a");
  shop.write({ "a.ts": hook(";") });
  await shop.gives(";x1 a");
  shop.write({ "c.ts": `export const word = "y"` });
  await shop.gives(";y1 a");
});

Deno.test("a hook loads through links, from an awkward folder, whatever configuration lies about", async () => {
  await using shop = await Workshop.open({ folder: "my hooks, é#%20" });
  const clutter = { "deno.json": "{ broken", "package.json": `{ "type": "commonjs" }`, ".npmrc": "[" };
  const hook = (mark: string) =>
    `import { type PreHook } from "sotto"; import data from "./data.json" with { type: "json" };
    export const pre: PreHook = () => "${mark}" + data.mark + " %s";`;
  for (const [name, text] of Object.entries(clutter)) shop.write({ [name]: text, [`../${name}`]: text });
  shop.write({ "data.json": `{ "mark": "!" }`, "../outside/1.ts": hook("1"), "../outside/2.ts": hook("2") });
  Deno.symlinkSync(`${shop.outside}/1.ts`, `${shop.hooks}/a.ts`);
  Deno.symlinkSync(shop.hooks, `${shop.editor.folder}/linked`);
  await shop.configure(["a.ts"]);
  await shop.gives("1! a");

  await shop.configure([`${shop.editor.folder}/linked/a.ts`]);
  await shop.gives("1! a");
  Deno.removeSync(`${shop.hooks}/a.ts`);
  Deno.symlinkSync(`${shop.outside}/2.ts`, `${shop.hooks}/a.ts`);
  await shop.gives("2! a");
  assert.equal([...Deno.readDirSync(shop.hooks)].length, 5);
});

Deno.test("a relative path starts at the user's configuration, not at the project", async () => {
  await using shop = await Workshop.open();
  shop.write({ "a.ts": pre(`return "project %s"`), "../config/nvim/hooks/a.ts": pre(`return "user %s"`) });
  await shop.configure([], { hooks: [{ path: "hooks/a.ts", timeout: 30_000 }] });
  await shop.gives("user a");
});

Deno.test("the examples type-check with the deno.json beside them", async () => {
  const command = new Deno.Command(Deno.execPath(), { args: ["check", "."], cwd: `${ROOT}/examples/hooks` });
  const { success, stderr } = await command.output();
  assert.ok(success, new TextDecoder().decode(stderr));
});
