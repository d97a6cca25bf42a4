// On lines of published files, `gcc` must mean what deleting the line means, and a second `gcc` must restore the file.
// SOTTO_ORACLE_LINES sets the size of the sample, and SOTTO_SEED draws another.
import assert from "node:assert/strict";
import { Editor } from "../support/editor.ts";
import { meaningOf } from "./judges.ts";
import { seeded } from "./random.ts";
import { sample, type Trial } from "./sample.ts";
import { EXTENSIONS, sourcesOf } from "./sources.ts";

const LINES = Number(Deno.env.get("SOTTO_ORACLE_LINES") ?? 200);
const SEED = Number(Deno.env.get("SOTTO_SEED") ?? 1);

async function missOf(editor: Editor, { source, row, deleted }: Trial): Promise<string | undefined> {
  const { name, extension, filetype, lines } = source;
  await editor.open({ filetype, lines, cursor: [row + 1, 0] });
  await editor.type("gcc");
  const commented = await editor.lines() as string[];
  await editor.type("gcc");
  const restored = await editor.lines() as string[];
  const where = `${name}:${row + 1}`;
  if (await meaningOf(extension, commented) !== deleted) return `${where} is not deleted by ${commented[row]}`;
  return restored.join("\n") === lines.join("\n") ? undefined : `${where} came back as ${restored[row]}`;
}

for (const extension of EXTENSIONS) {
  Deno.test(`commenting is deleting in published .${extension} files`, async () => {
    const count = Math.ceil(LINES / EXTENSIONS.length);
    const trials = await sample(await sourcesOf(extension), count, seeded(SEED));
    assert.equal(trials.length, count, "the packages hold too few fair lines");
    await using editor = await Editor.start();
    const misses: string[] = [];
    for (const trial of trials) {
      const miss = await missOf(editor, trial);
      if (miss) misses.push(miss);
    }
    const files = new Set(trials.map(({ source }) => source)).size;
    console.log(`.${extension}: ${count - misses.length} of ${count} lines right, from ${files} files`);
    for (const miss of misses) console.log(miss);
    assert.ok(misses.length <= 0.005 * count, "fewer than 99.5% are right");
  });
}
