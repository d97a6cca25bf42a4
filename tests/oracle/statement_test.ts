// After `gcx` on a random line of a published file, the file must still compile.
//
// The sampling rule:
// 1. Each kind of file whose parser can reject a text gets an equal share of the lines.
// 2. A file is drawn from those of at most 600 lines that their parser accepts, and then a line of it that is not blank.
// 3. A line is left out if it is a comment: the file means the same without the lines that `gcx` changed.
// 4. A line that breaks the file is left out only if the language requires its construct. That is so if the file
//    compiles with a placeholder in the place of those lines, which shows that they were one whole construct; or if
//    they declare a name and the judge is one that checks names.
import assert from "node:assert/strict";
import { Editor } from "../support/editor.ts";
import { Judge } from "./judge.ts";
import { KINDS } from "./kinds.ts";
import { seeded } from "./random.ts";
import { sourcesOf } from "./sources.ts";

const LINES = Number(Deno.env.get("SOTTO_ORACLE_LINES") ?? 96);
const SEED = Number(Deno.env.get("SOTTO_SEED") ?? 1);

const ACCEPT_ANYTHING = ["html", "markdown", "mdx", "make"];
const JUDGED = KINDS.filter(({ name }) => !ACCEPT_ANYTHING.includes(name));

const SCRIPT = ["x;", "<i></i>", "<template></template>"];
const PLACEHOLDERS = { python: ["pass"], shell: [":"], c: [";"], php: [";"], tsx: SCRIPT, vue: SCRIPT, svelte: SCRIPT };
const SCRIPT_NAME = /^\s*(?:export )?(?:import|const|let|var|function|async function|class|interface|type|enum)\b/;
const DECLARES = {
  c: /^\s*(?:#\s*(?:define|include|if)|(?!return|else|goto)\w+[\s*]+\w|\w+\s*(?:=[^;]*)?,)/,
  yaml: /&\w/,
  django: /\{% load /,
  tsx: SCRIPT_NAME,
  vue: SCRIPT_NAME,
  svelte: SCRIPT_NAME,
};

async function linesAfter(editor, { filetype }, lines, keys) {
  await editor.open({ filetype, lines });
  await editor.type(keys);
  return await editor.lines();
}

/** "right", "comment", "required", or a description of the miss. */
async function verdictOn(judge, source, after) {
  const { lines } = source;
  const first = lines.findIndex((line, row) => line !== after[row]);
  if (first < 0) return "right";
  const last = lines.findLastIndex((line, row) => line !== after[row + after.length - lines.length]);
  const replaced = (...others) => judge.meaningOf(source, lines.toSpliced(first, last + 1 - first, ...others));
  if (await replaced() === source.whole) return "comment";
  if (await judge.meaningOf(source, after) !== undefined) return "right";
  for (const placeholder of PLACEHOLDERS[judge.kind.name] ?? []) {
    if (await replaced(/^\s*/.exec(lines[first])[0] + placeholder) !== undefined) return "required";
  }
  if (DECLARES[judge.kind.name]?.test(lines[first])) return "required";
  return [`${source.name}:${first + 1}-${last + 1}`, ...after.slice(Math.max(0, first - 1), first + 3)].join("\n");
}

Deno.test("published files still compile after gcx", async () => {
  await using editor = await Editor.start();
  const total = { lines: 0, gcx: 0, gcc: 0, required: 0 };
  for (const kind of JUDGED) {
    await using judge = new Judge(kind);
    const sources = (await sourcesOf(kind)).filter(({ lines }) => lines.length <= 600);
    const random = seeded(SEED);
    const pick = (list) => Math.floor(random() * list.length);
    const score = { lines: 0, gcx: 0, gcc: 0, required: 0 };
    while (score.lines < Math.ceil(LINES / JUDGED.length)) {
      const source = sources[pick(sources)];
      const row = pick(source.lines);
      source.whole ??= await judge.meaningOf(source) ?? false;
      if (!source.whole || !/\S/.test(source.lines[row])) continue;
      const verdict = await verdictOn(judge, source, await linesAfter(editor, kind, source.lines, `${row + 1}Ggcx`));
      if (verdict === "required") score.required++;
      if (verdict === "required" || verdict === "comment") continue;
      score.lines++;
      if (verdict === "right") score.gcx++;
      else console.log(`from line ${row + 1} of ${verdict}`);
      if (await judge.meaningOf(source, await linesAfter(editor, kind, source.lines, `${row + 1}Ggcc`))) score.gcc++;
    }
    console.log(kind.name, JSON.stringify(score));
    for (const key of Object.keys(total)) total[key] += score[key];
  }
  console.log("all", JSON.stringify(total));
  assert.ok(total.lines - total.gcx <= Math.ceil(0.01 * total.lines), "fewer than 99% compile");
});
