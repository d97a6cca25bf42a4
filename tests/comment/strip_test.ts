// What `strip` does when its second reader is missing or slow. The cases in cases/strip.jsonl cover the rest.
import assert from "node:assert/strict";
import table from "../../grammars/strip.json" with { type: "json" };
import { edit } from "../../mod.ts";
import { decodeFile } from "../../src/comment/cli/encoding.ts";
import { applyChanges } from "../../src/comment/engine/changes.ts";
import { languageOf } from "../../src/comment/languages/table.ts";
import { strip } from "../../src/comment/strip/mod.ts";
import { traitsOf } from "../../src/comment/strip/traits.ts";
import { Document } from "../../src/comment/syntax/mod.ts";
import { Editor } from "../support/editor.ts";
import "../support/grammars.ts";

async function stripped(filetype, lines, reading) {
  const cursor = { row: 0, column: 0 };
  const range = { start: cursor, end: { row: lines.length - 1, column: 0 } };
  const request = { action: "uncomment", style: "line", motion: "line", filetype, padding: true, range, cursor };
  const { changes, notice } = await strip(new Document([...lines], { filetype, name: "" }), request, reading);
  return { lines: applyChanges(lines, changes), notice };
}

Deno.test("when a grammar fails to load, plain comments go and the others are counted", async () => {
  const read = () => Promise.reject(new Error("no such file"));
  assert.deepEqual(await stripped("matlab", ["% a", "b = 1; % c", "d('%e');", "f('50 % of');"], { read }), {
    lines: ["b = 1;", "d('%e');", "f('50 % of');"],
    notice: "kept 2 comments in doubt; the first is on line 2",
  });
});

Deno.test("a tree without errors needs no second reader", async () => {
  const read = () => assert.fail("a grammar was read");
  assert.deepEqual(await stripped("c", ["a();//b"], { read }), { lines: ["a();"], notice: undefined });
});

Deno.test("past its deadline, strip refuses a long text and finishes a short one", async () => {
  await assert.rejects(stripped("perl", Array(1000).fill("# a"), { deadline: 0 }), /raise `timeout`, or use the/);
  assert.deepEqual((await stripped("perl", ["# a", "b"], { deadline: 0 })).lines, ["b"]);
});

Deno.test("outside the editor, a slow machine changes nothing", async () => {
  let clock = 0;
  performance.now = () => clock += 5_000;
  try {
    const options = { action: "strip", filetype: "javascript", warn: assert.fail };
    assert.equal(await edit("a(/ [/*]/);//b\n".repeat(2_000), options), "a(/ [/*]/);\n".repeat(2_000));
  } finally {
    Reflect.deleteProperty(performance, "now");
  }
});

Deno.test("the second byte of a Shift-JIS character continues no comment", async () => {
  const { text } = decodeFile(Uint8Array.from("// \x95\x5c\nint a;\n", (byte) => byte.charCodeAt(0)));
  assert.equal(await edit(text, { action: "strip", filetype: "c" }), text);
});

Deno.test("a buffer that is too long for `timeout` stays whole", async () => {
  await using editor = await Editor.start();
  const lines = Array.from({ length: 100_000 }, (_, row) => `(defun a${row} (b) (list b "c")) ; d`);
  await editor.open({ filetype: "lisp", lines, cursor: [1, 0] });
  await editor.type(":%Sotto strip<CR>");
  assert.match((await editor.messages()).join("\n"), /^sotto: [^\n]*raise `timeout`[^\n]*$/);
  assert.deepEqual(await editor.lines(), lines);
});

Deno.test("the table names known filetypes, and its patterns compile", () => {
  for (const { filetypes, owns } of table.languages) {
    assert.ok([undefined, "continued", "indented", "paragraph"].includes(owns), filetypes);
    for (const filetype of filetypes.split(" ")) {
      assert.ok(languageOf(filetype), filetype);
      const { text, unsure } = traitsOf(filetype);
      for (const { open, close = "", nests = "" } of [...text, ...unsure]) {
        for (const pattern of [open, close.replaceAll("\\k<tag>", ""), nests]) new RegExp(pattern);
      }
    }
  }
});
