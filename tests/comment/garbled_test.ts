// On any text, `gcx` finds a range that holds the cursor, and `strip` only takes text away.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { edit } from "../../mod.ts";
import { statementAt } from "../../src/comment/statement/find.ts";
import { Document } from "../../src/comment/syntax/mod.ts";
import "../support/grammars.ts";

const RUNS = 600 * Number(Deno.env.get("SOTTO_FUZZ") ?? 1);

const filetype = fc.constantFrom(
  ...["c", "python", "typescriptreact", "yaml", "sh", "svelte", "html", "php", "htmldjango", "markdown"],
  ...["clojure", "sql", "kotlin", "elixir"],
);
const token = fc.constantFrom(
  ...["(", ")", "[", "]", "{", "}", "<a", ">", "</a>", "{#if a}", "{/if}", "{% if a %}", "<?php", "?>", "```sh", "```"],
  ...[
    "/*",
    "*/",
    "//",
    "#",
    "--",
    ";",
    "<!--",
    "-->",
    '"',
    "'",
    "$$",
    "\\",
    " ",
    "  ",
    "a",
    "😀",
    ":",
    "else",
    "end",
    "@a",
  ],
);
const lines = fc.array(fc.array(token, { maxLength: 5 }).map((tokens) => tokens.join("")), {
  minLength: 1,
  maxLength: 8,
});

Deno.test("a statement holds the cursor's line, and a larger count never gives less", async () => {
  const property = fc.asyncProperty(filetype, lines, fc.nat(), async (filetype, lines, place) => {
    const row = place % lines.length;
    const cursor = { row, column: 0 };
    const request = { action: "toggle", style: "line", motion: "line", cursor, filetype, padding: true };
    const document = new Document(lines, { filetype, name: "" });
    let size = 0;
    for (const count of [1, 2, 9]) {
      const found = await statementAt(document, { ...request, range: { start: cursor, end: cursor } }, count);
      if (!found) continue;
      assert.ok(found.start.row <= row && row <= found.end.row && found.end.row < lines.length, JSON.stringify(found));
      assert.ok(found.end.row - found.start.row >= size, `count ${count}`);
      size = found.end.row - found.start.row;
    }
    document.dispose();
  });
  await fc.assert(property, { seed: 15, numRuns: RUNS });
});

Deno.test("strip adds nothing but blanks, and splits no character", async () => {
  const property = fc.asyncProperty(filetype, lines, async (filetype, lines) => {
    const text = `${lines.join("\n")}\n`;
    const result = await edit(text, { action: "strip", filetype });
    assert.ok(result.isWellFormed());
    let at = 0;
    for (const character of result.replace(/\s/g, "")) assert.notEqual(at = text.indexOf(character, at) + 1, 0, result);
  });
  await fc.assert(property, { seed: 16, numRuns: RUNS });
});
