// The option `regions`, in a real Neovim.
import assert from "node:assert/strict";
import { Editor, eventually, inEachNeovim } from "../../support/editor.ts";

const setup = (editor: Editor, regions: unknown, more = {}) =>
  editor.lua("require('sotto').setup(...)", { regions, ...more });

/** The line as `gcc` leaves it. A second `gcc` must restore the text. */
async function commented(editor: Editor, filetype: string, lines: string[], row: number): Promise<string> {
  await editor.open({ filetype, lines, cursor: [row, 0] });
  await editor.type("gcc");
  const line = (await editor.lines())[row - 1];
  await editor.type("gcc");
  assert.deepEqual(await editor.lines(), lines);
  return line;
}

const SHADER = { open: 'GLSL\\(R"\\(', close: '\\)"', language: "lua" };

inEachNeovim("a region ends at its closer, its tag or its indent", async (editor: Editor) => {
  await setup(editor, {
    python: [{ open: '\\brun_js\\(\\s*"""', close: '"""', language: "js" }],
    make: { open: "^define (?<tag>\\w+)_(?<language>\\w+)$", close: "^endef # \\k<tag>$", below: true },
    yaml: { open: "^(?<indent>[ -]*)query: \\|$", indent: true, language: "sql" },
  });
  const python = ['run_js("""', "a()", '""")', "b()"];
  assert.equal(await commented(editor, "python", python, 2), "// a()");
  assert.equal(await commented(editor, "python", python, 4), "# b()");
  const make = ["define A_lua", "endef # B", "a()", "endef # A", "b = 1"];
  assert.equal(await commented(editor, "make", make, 3), "-- a()");
  assert.equal(await commented(editor, "make", make, 5), "# b = 1");
  const yaml = ["- query: |", "    one", "", "    two", "  name: a"];
  assert.equal(await commented(editor, "yaml", yaml, 3), "    --");
  assert.equal(await commented(editor, "yaml", yaml, 5), "  # name: a");
  assert.equal(await commented(editor, "markdown", ["```python", ...python, "```"], 3), "// a()");
});

inEachNeovim("an opener in the host's comments and strings opens nothing", async (editor: Editor) => {
  const region = { open: "LUA\\(", close: "^\\)", language: "lua" };
  await setup(editor, { c: region, javascript: region, php: region, html: region });
  for (const filetype of ["c", "javascript"]) {
    assert.equal(await commented(editor, filetype, ["LUA(", "a()", ")"], 2), "-- a()");
    for (const before of [["// LUA("], ['f("LUA(");'], ["/*", "LUA(", "*/"]]) {
      assert.equal(await commented(editor, filetype, [...before, "a();"], before.length + 1), "// a();");
    }
  }
  assert.equal(await commented(editor, "php", ["<?php", "LUA(", "a()", ")"], 3), "-- a()");
  assert.equal(await commented(editor, "html", ["<!-- LUA( -->", "a"], 2), "<!-- a -->");
});

inEachNeovim("a second setup() takes effect in an open buffer", async (editor: Editor) => {
  await editor.open({ filetype: "c", lines: ['GLSL(R"(', "a", ')");'], cursor: [2, 0] });
  for (const [regions, want] of [[{}, "// a"], [{ c: SHADER }, "-- a"], [{}, "// a"]]) {
    await setup(editor, regions);
    await editor.type("gcc");
    assert.equal((await editor.lines())[1], want);
    await editor.type("u");
  }
});

Deno.test("a region may hold a language that the user defines", async () => {
  await using editor = await Editor.start();
  await setup(editor, { c: { ...SHADER, language: "mine" } }, { languages: { mine: "!! %s" } });
  assert.equal(await commented(editor, "c", ['GLSL(R"(', "a", ')");'], 2), "!! a");
});

Deno.test("the help's recipe works", async () => {
  await using editor = await Editor.start({
    setup: `require('sotto').setup({ regions = {
      yaml = { open = [[^(?<indent>[ -]*)query: \\|$]], indent = true, language = 'sql' },
      python = { open = [[\\brun_js\\("""]], close = '"""', language = 'javascript' },
    } })`,
  });
  assert.equal(await commented(editor, "yaml", ["query: |", "  LIMIT 1"], 2), "  -- LIMIT 1");
  assert.equal(await commented(editor, "python", ['run_js("""', "a()", '""")'], 2), "// a()");
});

const MISTAKES: [unknown, string][] = [
  [{ ...SHADER, clsoe: "a" }, 'unknown option "regions.c[2].clsoe"; did you mean "regions.c[2].close"?'],
  [{ close: "a" }, 'option "regions.c[2].open" must be a regular expression in a string, not nil'],
  [{ open: "a" }, 'option "regions.c[2]" must have either `close` or `indent = true`'],
  [{ open: "a", indent: 2 }, 'option "regions.c[2].indent" must be a boolean, not the number 2'],
  [{ open: "a(", close: "b" }, 'option "regions.c" has a bad `open` (unterminated group): a('],
  [{ open: "a", close: "\\k<tag>" }, "has a bad `close` (invalid named capture referenced)"],
  [{ open: "(a)\\1", close: "b" }, "has a bad `open` (use a named group, not \\1)"],
  [{ open: "(\\w+\\s*)+!", close: "b" }, "has a bad `open` (a repeat inside a repeat"],
  [{ open: "a*", close: "b" }, "has a bad `open` (it matches no text)"],
  [{ ...SHADER, language: "lau" }, 'option "regions.c" names the unknown language "lau"'],
];

inEachNeovim("a mistake is named in one line, and the other regions still work", async (editor: Editor) => {
  await commented(editor, "c", ["a"], 1);
  for (const [region, complaint] of MISTAKES) {
    await setup(editor, { c: [SHADER, region] });
    const said = await eventually("the mistake is named", async () => {
      const messages = await editor.messages();
      return messages.length > 0 && messages;
    });
    assert.equal(said.length, 1, said.join("\n"));
    assert.ok(said[0].includes(complaint), said[0]);
    assert.equal(await commented(editor, "c", ['GLSL(R"(', "a", ')");'], 2), "-- a");
  }
});

Deno.test("a user's pattern is not tried on a line that could make it slow", async () => {
  await using editor = await Editor.start();
  await setup(editor, { c: { open: ".*a.*b", close: "^end", language: "lua" } });
  assert.equal(await commented(editor, "c", ["a".repeat(1e6), "c"], 2), "// c");
  assert.equal(await commented(editor, "c", ["ab", "c"], 2), "-- c");
});
