// In languages that have no tree-sitter grammar, `strip` must change no meaning and still delete the ordinary comments.
// SOTTO_ORACLE_FILES sets how many files of each language are drawn, and SOTTO_ORACLE_LENGTH their most lines.
import assert from "node:assert/strict";
import { edit } from "../../mod.ts";
import { grammarFor } from "../../src/comment/syntax/trees/manifest.ts";
import "../support/grammars.ts";
import { HAS_APT } from "./judges/programs.ts";
import { type Language, LANGUAGES } from "./languages.ts";
import { seeded } from "./random.ts";
import { sourcesOf } from "./sources.ts";
import { meaningOf, ordinaryLines } from "./tokens.ts";

const FILES = Number(Deno.env.get("SOTTO_ORACLE_FILES") ?? 4);
const LENGTH = Number(Deno.env.get("SOTTO_ORACLE_LENGTH") ?? 300);
const SEED = Number(Deno.env.get("SOTTO_SEED") ?? 1);

/** Files that the judge holds to have changed, because it misreads them. */
const EXPLAINED = [
  // Pygments takes the transpose in `{s.name}'` for the start of a string.
  /matlab2tikz.*\/m2tUpdater\.m$/,
  // Two JavaScript comments go from a block of code, which to Pug's parser is text.
  /butterfly.*\/head\/config\.pug$/,
];

/** What the judge makes of each text. Nothing for one that it rejects. */
async function judged({ lexer, parser, special, meaning = meaningOf }: Language, texts: string[]) {
  const verdicts = [];
  for (const [index, tokens] of (await lexer(texts)).entries()) {
    const isRejected = tokens.some(([kind]) => kind === "error");
    const sense = parser ? await parser(texts[index]).catch(() => {}) : isRejected ? undefined : meaning(tokens);
    verdicts.push(sense && { meaning: JSON.stringify(sense), comments: ordinaryLines(tokens, special).length });
  }
  return verdicts;
}

/** Random files that the judge accepts. */
async function sampleOf(language: Language) {
  const sources = (await sourcesOf(language)).filter(({ lines }) => lines.length <= LENGTH);
  const random = seeded(SEED);
  const sample = [];
  while (sample.length < FILES && sources.length > 0) {
    const count = Math.min(FILES - sample.length, sources.length);
    const drawn = Array.from({ length: count }, () => sources.splice(Math.floor(random() * sources.length), 1)[0]);
    const texts = drawn.map(({ lines }) => lines.join("\n") + "\n");
    for (const [index, before] of (await judged(language, texts)).entries()) {
      if (before) sample.push({ name: drawn[index].name, text: texts[index], before });
    }
  }
  return sample;
}

const share = ({ comments, left }) => comments === 0 ? "none" : `${(100 - 100 * left / comments).toFixed(2)}%`;

Deno.test("strip keeps the meaning and deletes the comments, without a tree", { ignore: !HAS_APT }, async (test) => {
  const total = { files: 0, comments: 0, left: 0 };
  for (const language of LANGUAGES) {
    await test.step(language.name, async () => {
      assert.equal(grammarFor(language.name), undefined);
      const sample = await sampleOf(language);
      assert.ok(sample.length > 0, "the judge accepts no file");
      const results = [];
      for (const { name, text } of sample) {
        results.push(await edit(text, { action: "strip", filetype: language.name, filename: name }));
      }
      const after = await judged(language, results);
      const score = { files: sample.length, comments: 0, left: 0 };
      for (const [index, { before }] of sample.entries()) {
        score.comments += before.comments;
        score.left += after[index]?.comments ?? 0;
      }
      for (const key of Object.keys(total)) total[key] += score[key];
      const changed = sample.filter(({ before }, index) => after[index]?.meaning !== before.meaning).map(({ name }) =>
        name
      );
      console.log(language.name, JSON.stringify({ ...score, deleted: share(score), changed }));
      assert.deepEqual(changed.filter((name) => !EXPLAINED.some((pattern) => pattern.test(name))), []);
    });
  }
  console.log("all", JSON.stringify({ ...total, deleted: share(total) }));
  assert.ok(total.left < 0.02 * total.comments, `only ${share(total)} of the ordinary comments were deleted`);
});

Deno.test("the judges see damage", { ignore: !HAS_APT }, async () => {
  for (
    const [name, text, stripped, damaged] of [
      ["matlab", "a('% b') % c\n", "a('% b')\n", "a('\n"],
      ["tex", "a% b\n  c\n", "a%\n  c\n", "a\n  c\n"],
      ["zsh", "a ${b/ #/} # c\n", "a ${b/ #/}\n", "a ${b/\n"],
      ["perl", "print <<A; # b\n# c\nA\n", "print <<A;\n# c\nA\n", "print <<A;\nA\n"],
      ["pug", "p\n  //- a\n    b\n", "p\n", "p\n    b\n"],
      ["fish", "a 'b # c' # d\n", "a 'b # c'\n", "a 'b'\n"],
      ["scss", "a { b: url(//c); } // d\n", "a { b: url(//c); }\n", "a { b: url(); }\n"],
    ]
  ) {
    const [before, right, wrong] = await judged(LANGUAGES.find((each) => each.name === name), [
      text,
      stripped,
      damaged,
    ]);
    assert.deepEqual([before.comments > 0, right.comments, right.meaning], [true, 0, before.meaning], name);
    assert.notEqual(wrong?.meaning, before.meaning, name);
  }
});
