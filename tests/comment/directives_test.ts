// The table of directives. The cases in cases/strip_directives.jsonl cover what `strip` does with it.
import assert from "node:assert/strict";
import table from "../../grammars/directives.json" with { type: "json" };
import { languageOf } from "../../src/comment/languages/table.ts";

Deno.test("the table of directives names known filetypes, and its patterns compile", () => {
  for (const entry of [...table.languages, ...table.doubts, ...table.positions]) {
    const { filetypes, except, like: _, lines: __, ...patterns } = entry;
    for (const filetype of (filetypes ?? except)?.split(" ") ?? []) assert.ok(languageOf(filetype), filetype);
    for (const pattern of Object.values(patterns).flat()) new RegExp(pattern);
  }
});
