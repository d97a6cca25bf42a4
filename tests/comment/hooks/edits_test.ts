import assert from "node:assert/strict";
import * as fc from "fast-check";
import type { Changes, Position } from "../../../src/comment/engine/text.ts";
import { applyEdits } from "../../../src/comment/hooks/edits.ts";
import { checkPost, checkPre } from "../../../src/comment/hooks/results.ts";

const at = (row: number, column: number): Position => ({ row, column });
const result = { row: 5, lines: ["// a😀", "// b"], cursor: at(6, 3) };

function applied(lines: readonly string[], { splices, rows }: Changes): string[] {
  const text = [...lines];
  for (const { row, start, end, text: piece } of splices.toReversed()) {
    text[row] = text[row]!.slice(0, start) + piece + text[row]!.slice(end);
  }
  for (const { row, remove, insert } of rows.toReversed()) text.splice(row, remove, ...insert);
  return text;
}

Deno.test("any edits become changes that give the same text, and the cursor keeps its character", () => {
  const piece = fc.string({ unit: fc.constantFrom("a", "b", "\n"), maxLength: 4 });
  const part = fc.record({ kept: piece, removed: piece, text: piece });
  fc.assert(
    fc.property(fc.array(part, { maxLength: 5 }), fc.nat(5), (parts, cursorPart) => {
      let old = "";
      let wanted = "";
      const end = (text: string) => at(text.split("\n").length - 1, text.length - text.lastIndexOf("\n") - 1);
      const edits = parts.map(({ kept, removed, text }, index) => {
        if (index === cursorPart) kept = `@${kept}`;
        wanted += kept + text;
        return { start: end(old += kept), end: end(old += removed), text };
      });
      const lines = old.split("\n");
      const cursor = end(old.slice(0, Math.max(0, old.indexOf("@"))));

      const { changes, after } = applyEdits({ row: 0, lines, cursor }, { edits });
      assert.deepEqual(after.lines, wanted.split("\n"));
      assert.deepEqual(applied(lines, changes), after.lines);
      if (old.includes("@")) assert.equal(after.lines[after.cursor.row]?.[after.cursor.column], "@");
      changes.rows.forEach(({ row, remove }, index) => {
        assert.ok((changes.rows[index + 1]?.row ?? Infinity) >= row + Math.max(1, remove));
        assert.ok(changes.splices.every((splice) => splice.row < row || splice.row >= row + remove));
      });
    }),
    { numRuns: 3000, seed: 4 },
  );
});

Deno.test("an edit within a line is a splice, and a new line leaves its neighbours alone", () => {
  const edits = [{ start: at(6, 3), text: "x" }, { start: at(5, 0), text: "new\n" }];
  assert.deepEqual(applyEdits(result, { edits }), {
    changes: { splices: [{ row: 6, start: 3, end: 3, text: "x" }], rows: [{ row: 5, remove: 0, insert: ["new"] }] },
    after: { row: 5, lines: ["new", "// a😀", "// xb"], cursor: at(7, 4) },
  });
});

Deno.test("a post result that does not fit is refused by the name of its field", () => {
  const span = { start: at(5, 0), end: at(5, 2), text: "" };
  const cases: [unknown, RegExp][] = [
    ["text", /the result must be an object, not "text"/],
    [{ edit: [] }, /unknown key "edit"; it takes edits, cursor/],
    [{ edits: {} }, /edits must be an array, not an object/],
    [{ edits: [{ start: at(5, 0) }] }, /edits\[0\].text must be a string/],
    [{ edits: [{ start: at(5, 0.5), text: "" }] }, /edits\[0\].start.column must be a whole number/],
    [{ edits: [{ start: at(4, 0), text: "" }] }, /row 4, outside rows 5 to 6/],
    [{ edits: [{ start: at(6, 0), end: at(7, 0), text: "" }] }, /edits\[0\].end is in row 7/],
    [{ edits: [{ start: at(6, 5), text: "" }] }, /past the line's end at 4/],
    [{ edits: [{ start: at(5, 5), text: "" }] }, /middle of a character/],
    [{ edits: [{ start: at(6, 1), end: at(6, 0), text: "" }] }, /ends before it starts/],
    [{ edits: [{ start: at(5, 1), text: "" }, span] }, /edits\[0\] overlaps edits\[1\]/],
    [{ edits: [span], cursor: at(5, 6) }, /cursor is at column 6/],
  ];
  for (const [value, message] of cases) {
    assert.throws(() => applyEdits(result, checkPost(value)), { name: "Refusal", message });
  }
});

Deno.test("a pre result that makes no sense is refused by the name of its field", () => {
  const cases: [unknown, RegExp][] = [
    [false, /a template or an object, not false/],
    [["# %s"], /not an array/],
    ["#", /has no "%s"/],
    [`${"#".repeat(1000)}%s`, /over 1000 characters/],
    [{ line: "# %s" }, /unknown key "line"/],
    [{ markers: "# %s" }, /markers must be an object/],
    [{ markers: { block: 1 } }, /markers.block must be a string/],
    [{ padding: 0 }, /padding must be true or false, not 0/],
  ];
  for (const [value, message] of cases) assert.throws(() => checkPre(value, "line"), { name: "Refusal", message });
});
