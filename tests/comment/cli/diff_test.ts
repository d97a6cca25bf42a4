// Git is the judge: the diff, applied to the old text, must give the new one.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { unifiedDiff } from "../../../src/comment/cli/diff.ts";
import { revise } from "../../../src/comment/edit_text.ts";
import "../../support/grammars.ts";

const RUNS = 100 * Number(Deno.env.get("SOTTO_FUZZ") ?? 1);

const line = fc.constantFrom("a;", "b;", "c;", "d;", "", "// e", "f; // g", "/* h\n */", "i;\r");
const text = fc.tuple(fc.constantFrom("", "\ufeff"), fc.array(line, { minLength: 1, maxLength: 30, size: "max" }))
  .chain(([mark, lines]) => fc.constantFrom("\n", "\n// end", "\nend;").map((end) => mark + lines.join("\n") + end))
  .chain((text) => fc.constantFrom(text, text, text.replaceAll("\n", "\r")));
const options = fc.constantFrom({ action: "strip" }, { action: "duplicate", lines: [1, 1] }, { style: "boxed" }, {});
const name = fc.constantFrom("a.c", "a b.c", 'é"\n.c');

Deno.test("a diff applies, and gives what --write would", async () => {
  const folder = await Deno.makeTempDir();
  const property = fc.asyncProperty(name, text, options, async (name, text, options) => {
    const revision = await revise(text, { ...options, filetype: "c" });
    const diff = unifiedDiff(name, revision);
    if (revision.after.join("") === text) return assert.equal(diff, "");
    await Deno.writeTextFile(`${folder}/${name}`, text);
    await Deno.writeTextFile(`${folder}/diff`, diff);
    const env = { HOME: folder, GIT_CONFIG_NOSYSTEM: "1" };
    const { success } = await new Deno.Command("git", { args: ["apply", "-p0", "diff"], cwd: folder, env }).output();
    assert.ok(success, diff);
    assert.deepEqual(await Deno.readFile(`${folder}/${name}`), new TextEncoder().encode(revision.after.join("")));
  });
  await fc.assert(property, { seed: 19, numRuns: RUNS }).finally(() => Deno.remove(folder, { recursive: true }));
});
