// `gcx` on random lines of published files, in languages that have no tree-sitter grammar. It must leave the code whole,
// and a second `gcx` must restore every byte. SOTTO_ORACLE_LINES sets the size of the sample, and SOTTO_SEED another.
import assert from "node:assert/strict";
import { Editor } from "../support/editor.ts";
import { HAS_APT } from "./judges/programs.ts";
import { type Language, LANGUAGES } from "./languages.ts";
import { seeded } from "./random.ts";
import { sourcesOf } from "./sources.ts";

const SHARE = Math.ceil(Number(Deno.env.get("SOTTO_ORACLE_LINES") ?? 62) / LANGUAGES.length);
const SEED = Number(Deno.env.get("SOTTO_SEED") ?? 1);

/** Their judges are parsers, whose tokens do not spell the text. */
const PARSED = ["less", "pug", "scss"];
/** The judges keep the machine busy, and time is not what is measured. */
const setup = "require('sotto').setup({ timeout = 20000 })";

/** Neovim knows the form of a Fortran file by its name. */
const nameOf = ({ name }) => name.replace(/.*\//, "");

/** What must not change: that the judge accepts a text, and how many more brackets it opens than it closes. */
async function wholenessOf({ name, lexer, parser }: Language, texts: string[]): Promise<(string | undefined)[]> {
  if (parser) return await Promise.all(texts.map((text) => parser(text).then(() => "parses", () => undefined)));
  return (await lexer(texts)).map((tokens) => {
    if (tokens.some(([kind]) => kind === "error")) return undefined;
    if (PARSED.includes(name)) return "parses";
    const code = tokens.map(([kind, text]) => kind === "code" ? text : " ").join("");
    const count = (text: string) => code.split(text).length;
    const pairs = name === "tex" ? [["{", "}"], ["\\begin", "\\end"]] : ["()", "[]", "{}"];
    return pairs.map(([open, close]) => count(open) - count(close)).join();
  });
}

/** Lines that `gcx` comments, each with the text afterwards and whether it came back. */
async function* trialsOf(editor: Editor, language: Language) {
  const sources = (await sourcesOf(language)).filter(({ lines }) => lines.length <= 600);
  const random = seeded(SEED);
  const pick = (list) => Math.floor(random() * list.length);
  const open = (source, lines) => editor.open({ filetype: language.name, lines, name: nameOf(source) });
  const gcx = async (row: number) => (await editor.type(`${row + 1}Ggcx`), (await editor.lines()).join("\n") + "\n");
  while (true) {
    const source = sources[pick(sources)];
    const row = pick(source.lines);
    if (!/\S/.test(source.lines[row])) continue;
    const before = source.lines.join("\n") + "\n";
    await open(source, source.lines);
    const after = await gcx(row);
    // The line was a comment.
    if (after.length <= before.length) continue;
    const isBack = await gcx(row) === before;
    await open(source, after.split("\n").slice(0, -1));
    yield { place: `${source.name}:${row + 1}`, before, after, isBack, isBackLater: await gcx(row) === before };
  }
}

Deno.test("gcx keeps code whole and brings it back, without a tree", { ignore: !HAS_APT }, async () => {
  await using editor = await Editor.start({ args: ["--cmd", "syntax off"], setup });
  const total = { lines: 0, whole: 0, back: 0, backLater: 0 };
  for (const language of LANGUAGES) {
    const score = { lines: 0, whole: 0, back: 0, backLater: 0 };
    for await (const { place, before, after, isBack, isBackLater } of trialsOf(editor, language)) {
      const [wanted, found] = await wholenessOf(language, [before, after]);
      if (wanted === undefined) continue;
      for (const [key, isRight] of Object.entries({ whole: found === wanted, back: isBack, backLater: isBackLater })) {
        if (isRight) score[key]++;
        else console.log(`not ${key}: ${place}`);
      }
      if (++score.lines === SHARE) break;
    }
    console.log(language.name, JSON.stringify(score));
    for (const key of Object.keys(total)) total[key] += score[key];
  }
  console.log("all", JSON.stringify(total));
  assert.equal(total.back, total.lines);
  assert.ok(total.whole >= 0.97 * total.lines, "fewer than 97% stay whole");
  assert.ok(total.backLater >= 0.9 * total.lines, "fewer than 90% come back in a new buffer");
});
