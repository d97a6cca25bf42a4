import assert from "node:assert/strict";
import shared from "../../../grammars/shared_extensions.json" with { type: "json" };
import { edit, Refusal } from "../../../mod.ts";
import { languageOf } from "../../../src/comment/languages/table.ts";
import "../../support/grammars.ts";

const stripped = (filename: string, text: string) => edit(text, { action: "strip", filename });

Deno.test("strip tells the languages of a shared extension apart by their text", async () => {
  for (
    const [filename, code, comment] of [
      ["a.m", "\n@import UIKit;\nint x = a % b;", " // old"],
      ["a.m", "function f\nx = 1;", " % old"],
      ["a.m", "f[a_] := a\nx = % + 1", " (* old *)"],
      ["a.pl", "a(X) :- X #> 1.", " % old"],
      ["a.pl", "my $a = $b % 2;", " # old"],
      ["a.pl.bak", "#!/usr/bin/perl\na()", " # old"],
      ["a.pro", "a(X) :- X #> 1.", " % old"],
      ["a.pp", "const b = #13#10;", " // old"],
      ["a.v", "Proof.\napply: f => // x. Qed.", " (* old *)"],
      ["a.cl", "__kernel void f() { int a = 1; int b = 2; }", " // old"],
      ["a.cls", "Dim a%, b", " ' old"],
      ["a.h", 'auto a = R"(say "x // y)";', " // old"],
      ["a.h", "int a;", " // old"],
    ]
  ) assert.equal(await stripped(filename, `${code}${comment}\n`), `${code}\n`, filename);
});

Deno.test("strip asks for the filetype when the text shows no language, or two", async () => {
  await assert.rejects(stripped("a.m", "x = a % b\n"), Refusal);
  await assert.rejects(stripped("a.pl", "my $a;\nb :- c.\n"), /may be perl or prolog; say which with --filetype/);
  assert.equal(await edit("x = a % b\n", { action: "strip", filename: "a.m", filetype: "matlab" }), "x = a\n");
  assert.equal(await edit("x\n", { filename: "a.m" }), "% x\n");
});

Deno.test("the shared extensions name known filetypes, and their signs compile", () => {
  for (const [filetype, sign] of Object.values(shared).flatMap(({ signs }) => Object.entries(signs))) {
    assert.ok(languageOf(filetype), filetype);
    assert.ok(!new RegExp(sign).test(""), filetype);
  }
});
