// In published files, commenting must mean what deleting means, and commenting again must restore the file.
// SOTTO_ORACLE_LINES sets the size of the sample, and SOTTO_SEED draws another.
import assert from "node:assert/strict";
import { Editor } from "../support/editor.ts";
import { Judge } from "./judge.ts";
import { KINDS } from "./kinds.ts";
import { seeded } from "./random.ts";
import { OPERATORS, trialsOf } from "./sample.ts";
import { sourcesOf } from "./sources.ts";
import { type Miss, missOf } from "./verdict.ts";

const TRIALS = Number(Deno.env.get("SOTTO_ORACLE_LINES") ?? 300);
const SEED = Number(Deno.env.get("SOTTO_SEED") ?? 1);
const SHARE = Math.ceil(TRIALS / KINDS.length / OPERATORS.length);
/** Loading the syntax files anew would take most of a trial's time. */
const WITHOUT_HIGHLIGHTING = ["--cmd", "syntax off"];

for (const kind of KINDS) {
  Deno.test(`commenting is deleting in published ${kind.name} files`, async () => {
    await using judge = new Judge(kind);
    await using editor = await Editor.start({ args: WITHOUT_HIGHLIGHTING });
    const sources = await sourcesOf(kind);
    const random = seeded(SEED);
    const misses: Miss[] = [];
    const scores: string[] = [];
    for (const operator of OPERATORS) {
      let count = 0;
      let right = 0;
      for await (const trial of trialsOf(judge, sources, { operator, random })) {
        const miss = await missOf(editor, judge, trial);
        if (miss) misses.push(miss);
        else right++;
        if (++count === SHARE) break;
      }
      assert.equal(count, SHARE, `the packages hold too few fair trials of ${operator}`);
      scores.push(`${operator} ${right} of ${count}`);
    }
    console.log([`${kind.name}: ${scores.join(", ")}`, ...misses.map(({ story }) => story)].join("\n"));
    const faults = misses.filter(({ isMeant }) => !isMeant);
    assert.ok(faults.length <= 0.005 * SHARE * OPERATORS.length, "fewer than 99.5% are right");
  });
}
