import assert from "node:assert/strict";
import manifest from "../../../grammars/manifest.json" with { type: "json" };
import { indentOf } from "../../../src/comment/engine/text.ts";
import { languageOf } from "../../../src/comment/languages/table.ts";
import { Document } from "../../../src/comment/syntax/mod.ts";
import { Forest } from "../../../src/comment/syntax/trees/forest.ts";
import { grammarFor } from "../../../src/comment/syntax/trees/manifest.ts";
import { ParsedRegion } from "../../../src/comment/syntax/trees/parsed_region.ts";
import { KINDS } from "../../oracle/kinds.ts";
import { seeded } from "../../oracle/random.ts";
import { sourcesOf } from "../../oracle/sources.ts";
import "../../support/grammars.ts";

/** The document of a text, and the position of its `‸`. */
function at(filetype: string, text: string) {
  const lines = text.split("\n");
  const row = lines.findIndex((line) => line.includes("‸"));
  const position = { row, column: lines[row]!.indexOf("‸") };
  const document = new Document(text.replace("‸", "").split("\n"), { filetype, name: "", notify: assert.fail });
  return { document, position };
}

async function commentAt(filetype: string, text: string): Promise<string | undefined> {
  const { document, position } = at(filetype, text);
  const find = await document.commentFinder(position);
  if (!find) return "no tree";
  const span = find(position);
  if (!span) return undefined;
  const lines = document.lines.slice(span.start.row, span.end.row + 1);
  return lines.with(-1, lines.at(-1)!.slice(0, span.end.column)).join("\n").slice(span.start.column);
}

function finds(name: string, filetype: string, text: string, comment: string | undefined): void {
  Deno.test(name, async () => assert.equal(await commentAt(filetype, text), comment));
}

finds("a comment is found after wide characters", "c", 'char *s = "é😀😀😀"; /*‸ a\n */ int b;', "/* a\n */");
finds("a comment is found from its last character", "c", "int a /* b *‸/;", "/* b */");
finds("the character after a comment is not in it", "c", "int a /* b */‸;", undefined);
finds("a marker in a raw string is no comment", "cpp", 'auto s = R"(\n/* ‸a */\n)";', undefined);
finds("a marker in a regular expression is no comment", "javascript", "a = /[/*]‸/; b = /[*/]/;", undefined);
finds("a comment ends before its line break", "rust", "/// ‸a\r\nfn b() {}", "/// a");
finds("a JSX comment includes its braces", "typescriptreact", "<p>\n  {/* ‸a */}\n</p>;", "{/* a */}");
finds("a comment beside an expression does not", "javascript", "<p>{/* ‸a */ b}</p>;", "/* a */");
finds("an embedded region is parsed alone", "vue", "<p>it's</p>\n<script>\na(); /* ‸b */\n</script>", "/* b */");
finds("a comment is found in markup", "html", "<p>it's <!-- ‸a --></p>", "<!-- a -->");
finds("a tree with errors is not trusted", "c", "int a( /* ‸b */", "no tree");
finds("nor is the body of a directive", "c", "#define A 1 // ‸b", "no tree");
finds("nor an attribute's value", "html", '<p title="<!-- ‸a -->">b</p>', "no tree");
finds("a language without a grammar has no tree", "haskell", "-- ‸a", "no tree");

for (const filetype of Object.values(manifest).flatMap(({ filetypes }) => filetypes)) {
  const { open, close } = languageOf(filetype)!.line;
  const text = `${filetype === "php" ? "<?php\n" : ""}${open} ‸a${close}`;
  finds(`the grammar of ${filetype} loads, and its queries find a comment`, filetype, text, `${open} a${close}`);
}

Deno.test("nodes are listed from the innermost", async () => {
  const { document, position } = at("markdown", "```py\nf(‸a)\n```");
  const nodes = await document.nodesAt(position);
  assert.deepEqual(nodes, ["identifier", "argument_list", "call", "expression_statement", "module"]);
});

Deno.test("a clean tree overrules the scanner's guess", async () => {
  const languageIn = async (text: string) => {
    const { document, position } = at("typescriptreact", text);
    return (await document.contextAt(position, position.row)).language;
  };
  assert.equal(await languageIn("let a = <T>(\n  ‸b\n)</T>;"), "jsx_markup");
  assert.equal(await languageIn("let a: <T>(\n  ‸b\n) => T;"), "typescriptreact");
});

Deno.test("a context that needs no guess is answered at once, without a tree", async () => {
  const { document, position } = at("typescriptreact", "let a = <p>\n  ‸b\n</p>;");
  await document.contextAt(position, 1);
  assert.deepEqual(document.contextAt(position, 1), { language: "jsx_markup", embedded: true, firstRow: 0 });
  assert.equal(document.treeCharacters, 0);
});

Deno.test("the scanner and the tree agree on every line of published TSX", async () => {
  const grammar = grammarFor("typescriptreact")!;
  const forest = new Forest(assert.fail);
  await forest.plant(grammar);
  let markup = 0;
  const tsx = KINDS.find(({ name }) => name === "tsx")!;
  const { filetype } = tsx;
  for (const { name, lines } of (await sourcesOf(tsx)).filter((_, index) => index % 4 === 0)) {
    forest.parse(grammar, lines, { exact: false });
    const document = new Document([...lines], { filetype, name });
    for (const [row, line] of lines.entries()) {
      const position = { row, column: indentOf(line) };
      const parsed = new ParsedRegion(forest, grammar, 0).isMarkup(position);
      if (parsed === undefined) break;
      const { language } = await document.contextAt(position, row);
      assert.equal(language === "jsx_markup", parsed, `${name}:${row + 1}`);
      if (parsed) markup++;
    }
  }
  assert.ok(markup > 1_000);
});

Deno.test("an edited tree answers as a fresh one does", async () => {
  const random = seeded(Number(Deno.env.get("SOTTO_SEED") ?? 1));
  const below = (limit: number) => Math.floor(random() * limit);
  const pool = ["/* é😀 */", "a(`", "`);", "let b = <p>{/* c */}</p>;", "/*", "*/", "if (d) {", "}", "e(); // f", ""];
  const options = { filetype: "typescriptreact", name: "", notify: assert.fail };
  const answers = async (document: Document, position: { row: number; column: number }) => {
    const find = await document.commentFinder(position);
    return [find && [find(position)], await document.nodesAt(position)];
  };
  const cached = new Document(["a();"], options);
  for (let round = 0; round < 500; round++) {
    const first = below(cached.lines.length);
    cached.replace(first, first + below(cached.lines.length > 6 ? 5 : 2), [0, 1].map(() => pool[below(pool.length)]!));
    const row = below(cached.lines.length);
    const position = { row, column: below(cached.lines[row]!.length) };
    const fresh = new Document([...cached.lines], options);
    assert.deepEqual(await answers(cached, position), await answers(fresh, position), cached.lines.join("\n"));
    fresh.dispose();
  }
});
