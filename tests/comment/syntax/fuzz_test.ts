// Feeds the scanners scraps of every language. SOTTO_FUZZ multiplies the runs, and SOTTO_SEED another.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import contexts from "../../../grammars/contexts.json" with { type: "json" };
import { languageOf } from "../../../src/comment/languages/table.ts";
import { Document } from "../../../src/comment/syntax/mod.ts";
import "../../support/grammars.ts";
import { examplesIn } from "./examples.ts";

const numRuns = 1_000 * Number(Deno.env.get("SOTTO_FUZZ") ?? 1);
const seed = Number(Deno.env.get("SOTTO_SEED") ?? 1);

const examples = examplesIn("contexts", "regions", "region_edges");
const exampleLines = [...new Set(examples.flatMap(({ lines }) => lines))];
const scraps = [...new Set(exampleLines.flatMap((line) => line.match(/\w+|\W{1,3}/g) ?? []))];

const scrap = fc.oneof(fc.constantFrom(...scraps), fc.constantFrom(..."<>{}()[]`'\"/\\= \t\r\0é😀", "\udc80"));
const line = fc.oneof(fc.constantFrom(...exampleLines), fc.array(scrap).map((parts) => parts.join("")));
const lines = fc.oneof(fc.array(line, { maxLength: 3 }), fc.constantFrom(...examples).map(({ lines }) => lines));
const start = fc.oneof(
  fc.constantFrom(...examples),
  fc.record({ filetype: fc.constantFrom(...Object.keys(contexts.filetypes)), lines }),
);
const OWN_REGIONS = new Map(["markdown", "html", "python", "typescript", "php"].map((filetype) => [filetype, [
  { open: "\\b(?<tag>const|text)\\b", close: "\\k<tag>|;$", language: "sh", margin: true },
  { open: "\\{$", indent: true, language: "yaml" },
]]));
// A step that asks nothing leaves its edit to be mended together with the next.
const step = fc.record({ first: fc.nat(), remove: fc.nat(2), lines, ask: fc.option(fc.tuple(fc.nat(), fc.nat(30))) });
const steps = fc.array(step, { maxLength: 25, size: "max" });
const regions = fc.constantFrom(undefined, undefined, OWN_REGIONS);

Deno.test("after any edits, every context is one of the table and equals that of a fresh scan", async () => {
  const property = fc.asyncProperty(start, steps, regions, async (start, steps, regions) => {
    const options = { filetype: start.filetype, name: "", regions, notify: assert.fail };
    const cached = new Document([...start.lines], options);
    for (const { first, remove, lines, ask } of steps) {
      const at = first % (cached.lines.length + 1);
      cached.replace(at, at + remove, [...lines]);
      if (!ask || cached.lines.length === 0) continue;
      const row = ask[0] % cached.lines.length;
      const position = { row, column: Math.min(ask[1], cached.lines[row]!.length) };
      const lastRow = row - ask[1] % 2;
      const fresh = new Document([...cached.lines], options);
      const context = await cached.contextAt(position, lastRow);
      assert.deepEqual(context, await fresh.contextAt(position, lastRow));
      assert.ok(languageOf(context.language), `the table has no ${context.language}`);
      assert.ok(context.firstRow >= 0 && context.firstRow <= row);
      assert.deepEqual(await cached.regionRowsAt(position), await fresh.regionRowsAt(position));
      fresh.dispose();
    }
    cached.dispose();
  });
  await fc.assert(property, { numRuns, seed });
});
