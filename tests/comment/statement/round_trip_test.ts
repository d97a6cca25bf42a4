// A second gcx restores every byte, on each line of each example.
import assert from "node:assert/strict";
import { applyChanges } from "../../../src/comment/engine/changes.ts";
import { perform } from "../../../src/comment/perform.ts";
import { statementAt } from "../../../src/comment/statement/find.ts";
import { Document } from "../../../src/comment/syntax/mod.ts";
import { Refusal } from "../../../src/refusal.ts";
import "../../support/grammars.ts";
import { examplesIn } from "../syntax/examples.ts";

/** Does what the key does, and tells which way it toggled. */
async function gcx(document: Document, row: number) {
  const cursor = { row, column: 0 };
  const options = { filetype: document.options.filetype, filename: "", padding: true, commentEmpty: true };
  const request = { ...options, action: "toggle", style: "line", motion: "line", cursor };
  const range = await statementAt(document, { ...request, range: { start: cursor, end: cursor } }, 1);
  if (!range) return undefined;
  const motion = range.linewise ? "line" : "char";
  const { action, changes } = await perform(document, { ...request, range, motion, statement: true });
  document.replace(0, document.lines.length, applyChanges(document.lines, changes));
  return action;
}

for (const [kind, end] of [["LF", ""], ["CRLF", "\r"]]) {
  Deno.test(`gcx twice changes nothing (${kind})`, async () => {
    const wrong: string[] = [];
    let count = 0;
    for (const example of examplesIn("statement", "statement_syntax", "regions", "region_edges")) {
      const lines = example.lines.map((line) => line + end);
      for (const row of lines.keys()) {
        const document = new Document([...lines], { filetype: example.filetype, name: "" });
        const action = await gcx(document, row).catch((error) => assert.ok(error instanceof Refusal, error));
        if (action === "comment" && ++count) {
          await gcx(document, row);
          const isBack = document.lines.join("\n") === lines.join("\n");
          if (!isBack) wrong.push(`${example.name}, ${row + 1}: ${JSON.stringify(document.lines)}`);
        }
        document.dispose();
      }
    }
    assert.deepEqual(wrong, []);
    assert.ok(count > 1_000, `only ${count} lines were commented`);
  });
}
