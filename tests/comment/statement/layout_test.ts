// The shape of `layouts` in grammars/constructs.json, which no compiler checks.
import assert from "node:assert/strict";
import { filetypes, languageOf } from "../../../src/comment/languages/table.ts";
import { layoutOf, LAYOUTS } from "../../../src/comment/statement/layout.ts";

const FIELDS = "filetypes like reader lexed caseless indents escapes brackets blocks continuation leading trailing " +
  "terminator lists period needsBody clauses ends decorators sections arms owns";

Deno.test("every layout has known fields, and every filetype one layout at most", () => {
  for (const [name, entry] of Object.entries(LAYOUTS)) {
    assert.deepEqual(Object.keys(entry).filter((field) => !FIELDS.split(" ").includes(field)), [], name);
    assert.ok(entry.like === undefined || entry.like in LAYOUTS, name);
    assert.ok([undefined, "forms", "sql", "tags"].includes(entry.reader), name);
  }
  const named = Object.values(LAYOUTS).flatMap((entry) => entry.filetypes?.split(" ") ?? []);
  assert.deepEqual(named.filter((name, index) => !languageOf(name) || named.indexOf(name) !== index), []);
});

Deno.test("the patterns of every filetype compile, and no token is empty", () => {
  for (const name of filetypes()) assert.doesNotMatch("", layoutOf(languageOf(name)).tokens, name);
});
