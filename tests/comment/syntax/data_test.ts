// The shape of grammars/regions.json, which no compiler checks.
import assert from "node:assert/strict";
import contexts from "../../../grammars/contexts.json" with { type: "json" };
import { filetypeOfAlias, languageOf } from "../../../src/comment/languages/table.ts";
import { DATA } from "../../../src/comment/syntax/regions/data.ts";
import type { Declaration, Declarations } from "../../../src/comment/syntax/regions/declaration.ts";

const FIELDS = "open close indent below escape language margin top code nests inside except verbatim signs " +
  "label lasts labels setting needs instead hostReads notice";
const GROUPS = ["tag", "indent", "language", "type", "hint", "file", "program", "q"];

function everyOne(declarations: Declarations = []): Declaration[] {
  return declarations.flatMap((entry) => {
    if (typeof entry !== "string") return [entry, ...everyOne(entry.inside)];
    assert.ok(entry in DATA.lists, `there is no list "${entry}"`);
    return everyOne(DATA.lists[entry]);
  });
}

Deno.test("every filetype has a syntax, and every syntax a filetype", () => {
  assert.deepEqual([...new Set(Object.values(contexts.filetypes))].sort(), Object.keys(DATA.syntaxes));
  assert.deepEqual(Object.keys(contexts.filetypes).filter((filetype) => !languageOf(filetype)), []);
});

Deno.test("every hint names a language", () => {
  assert.deepEqual(DATA.hints.flatMap((words) => words.split(" ")).filter((word) => !filetypeOfAlias(word)), []);
});

Deno.test("every declaration has known fields, groups, languages, signs and labels", () => {
  for (const [name, { regions, tags }] of Object.entries(DATA.syntaxes)) {
    const declarations = [...everyOne(regions), ...everyOne(tags)];
    for (const declaration of declarations) {
      const { open, close, escape, nests, except, language, instead, signs, labels, needs, lasts } = declaration;
      const check = (isRight: unknown, what: string) => assert.ok(isRight, `${name}: ${what} in ${open}`);
      for (const field of Object.keys(declaration)) check(FIELDS.split(" ").includes(field), field);
      for (const [, group] of open.matchAll(/\(\?<(\w+)>/g)) check(GROUPS.includes(group!), group!);
      for (const pattern of [open, close, escape, nests, except]) new RegExp(pattern ?? "");
      check(!close?.includes("\\k<tag>") || open.includes("(?<tag>"), "no tag");
      check(close === undefined || !declaration.indent, "two ends");
      check([undefined, "block", "file"].includes(lasts), "lasts");
      for (const known of [language ?? [], Object.values(instead ?? {})].flat()) check(languageOf(known), known);
      for (const kind of signs ?? []) check(kind in DATA.signs, kind);
      for (const wanted of [labels ?? [], needs ?? []].flat()) {
        check(declarations.some(({ label }) => label === wanted), wanted);
      }
    }
  }
});
