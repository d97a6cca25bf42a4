import assert from "node:assert/strict";
import table from "../../../grammars/lexers.json" with { type: "json" };
import { piecesOf } from "../../../src/comment/engine/text.ts";
import { lex } from "../../../src/comment/syntax/lexer/lex.ts";
import "../../support/grammars.ts";

async function read(lines, filetype, options) {
  const { spans } = await lex(lines, filetype, options);
  return spans.map((span) => [span.isComment, piecesOf(lines, span).map(({ text }) => text).join("\n")]);
}

Deno.test("the lexer tells comments from strings, across lines and past wide characters", async () => {
  const lines = ["# a", "# b", '$x = "é😀 # c', "", 'd"; # e\r', "print q{# f};"];
  assert.deepEqual(await read(lines, "perl"), [
    [true, "# a"],
    [true, "# b"],
    [false, '"é😀 # c\n\nd"'],
    [true, "# e"],
    [false, "q{# f}"],
  ]);
});

Deno.test("the lexer reads a changed text as it would a new one", async () => {
  const lines = Array.from({ length: 400 }, (_, row) => `f("${row}") // note`);
  await lex(lines, "kotlin");
  lines[250] = "/*";
  lines[390] = "*/";
  assert.deepEqual(await read(lines, "kotlin"), await read([...lines], "kotlin"));
  assert.deepEqual(await read(lines, "kotlin", { lastRow: 260 }), await read(lines.slice(0, 261), "kotlin"));
});

Deno.test("the lexer says how far it came by its deadline", async () => {
  const { spans, rows } = await lex(Array(1000).fill("# a"), "perl", { deadline: 0 });
  assert.ok(rows < 1000);
  assert.equal(spans.length, rows);
});

Deno.test("there is no answer without a grammar, or with one that fails to load", async () => {
  assert.equal(await lex(["# a"], "tmux"), undefined);
  assert.equal(await lex(["# a"], "perl", { read: () => Promise.resolve(new Uint8Array([123])) }), undefined);
});

Deno.test("every grammar of the table loads", async () => {
  for (const filetype of [...table.named, ...Object.values(table.filetypes).map(([first]) => first)]) {
    assert.equal((await lex([], filetype))?.rows, 0, filetype);
  }
});
