// Stripping a published file of its comments must leave its meaning as it is.
// Two things are taken from a file first, since its judge would hold any change there against it: C's line numbers,
// and the code of a Markdown fence that the judge cannot parse and so compares letter by letter.
// SOTTO_ORACLE_FILES sets how many files of each kind are drawn.
import assert from "node:assert/strict";
import { edit } from "../../mod.ts";
import "../support/grammars.ts";
import { Judge } from "./judge.ts";
import { KINDS } from "./kinds.ts";
import { seeded } from "./random.ts";
import { sourcesOf } from "./sources.ts";

const FILES = Number(Deno.env.get("SOTTO_ORACLE_FILES") ?? 8);
const SEED = Number(Deno.env.get("SOTTO_SEED") ?? 1);

const FENCE = /^((?:> ?| )*)(`{3,}|~{3,})(.*\n)([^]*?)^((?:> ?| )*\2.*)/gm;

/** Files that the judge holds to have changed, though the program is the same. */
const EXPLAINED = [
  // A macro in their header prints `__LINE__`.
  /lz4\/ossfuzz\/\w+\.c$/,
];

async function prepared(judge, source) {
  const text = source.lines.join("\n") + "\n";
  if (judge.kind.name === "c") return `#define NDEBUG\n${text.replaceAll("__LINE__", "0")}`;
  if (!["markdown", "mdx"].includes(judge.kind.name)) return text;
  let result = text;
  for (const [whole, margin, fence, info, code, closer] of text.matchAll(FENCE)) {
    const meaningWith = (body) => judge.meaningOf(source, `${margin}${fence}${info}${body}${closer}`.split("\n"));
    const isParsed = await meaningWith(code) === await meaningWith(`${margin}\n${code}`);
    if (!isParsed) result = result.replace(whole, () => `${margin}${fence}${info}${closer}`);
  }
  return result;
}

Deno.test("published files mean the same without their comments", async () => {
  const changed = [];
  const total = { files: 0, stripped: 0, lines: 0 };
  for (const kind of KINDS) {
    await using judge = new Judge(kind);
    const sources = await sourcesOf(kind);
    const random = seeded(SEED);
    const score = { files: 0, stripped: 0, lines: 0 };
    while (score.files < FILES && sources.length > 0) {
      const [source] = sources.splice(Math.floor(random() * sources.length), 1);
      const text = await prepared(judge, source);
      const before = text.split("\n").slice(0, -1);
      const meaning = await judge.meaningOf(source, before);
      if (meaning === undefined) continue;
      score.files++;
      const result = await edit(text, { action: "strip", filetype: kind.filetype });
      if (result === text) continue;
      const lines = result.split("\n").slice(0, -1);
      score.stripped++;
      score.lines += before.length - lines.length;
      if (await judge.meaningOf(source, lines) !== meaning) changed.push(source.name);
    }
    console.log(kind.name, JSON.stringify(score));
    for (const key of Object.keys(total)) total[key] += score[key];
  }
  console.log("all", JSON.stringify(total));
  console.log("changed:", changed);
  assert.deepEqual(changed.filter((name) => !EXPLAINED.some((pattern) => pattern.test(name))), []);
  assert.ok(total.stripped > 0, "no file had a comment to strip");
});
