// The shape of `statements` in grammars/constructs.json, which no compiler checks.
import assert from "node:assert/strict";
import { filetypes, languageOf } from "../../../src/comment/languages/table.ts";
import { STATEMENTS, statementSyntaxOf } from "../../../src/comment/statement/syntax.ts";

const FIELDS = "filetypes like reader lexed caseless indents escape brackets blocks continuation leading trailing " +
  "terminator lists period needsBody afterBody clauses ends decorators sections arms owns literals heads labelled strays wrapped";

Deno.test("every syntax has known fields, and every filetype one syntax at most", () => {
  for (const [name, entry] of Object.entries(STATEMENTS)) {
    assert.deepEqual(Object.keys(entry).filter((field) => !FIELDS.split(" ").includes(field)), [], name);
    assert.ok(entry.like === undefined || entry.like in STATEMENTS, name);
    assert.ok([undefined, "forms", "sql", "tags"].includes(entry.reader), name);
  }
  const named = Object.values(STATEMENTS).flatMap((entry) => entry.filetypes?.split(" ") ?? []);
  assert.deepEqual(named.filter((name, index) => !languageOf(name) || named.indexOf(name) !== index), []);
});

Deno.test("the patterns of every filetype compile, and no token is empty", () => {
  for (const name of filetypes()) assert.doesNotMatch("", statementSyntaxOf(languageOf(name)).tokens, name);
});
