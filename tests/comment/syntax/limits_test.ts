import assert from "node:assert/strict";
import { LIMITS } from "../../../src/comment/syntax/limits.ts";
import { Document, type DocumentOptions, Documents } from "../../../src/comment/syntax/mod.ts";
import { eventually } from "../../support/editor.ts";
import "../../support/grammars.ts";

const TOP = { row: 0, column: 0 };
const OWN = { language: "typescriptreact", embedded: false, firstRow: 0 };

function open(lines: string[], options: Partial<DocumentOptions> = {}) {
  const said: string[] = [];
  const notify = (message: string) => said.push(message);
  return { document: new Document(lines, { filetype: "typescriptreact", name: "", notify, ...options }), said };
}

function lastContext(document: Document) {
  const row = document.lines.length - 1;
  return document.contextAt({ row, column: 0 }, row);
}

function fallsBack(name: string, lines: () => string[], message: RegExp, filetype = OWN.language): void {
  Deno.test(`past ${name} the filetype's markers are used, and that is said once`, async () => {
    const { document, said } = open(lines(), { filetype });
    assert.deepEqual(await lastContext(document), { ...OWN, language: filetype });
    assert.deepEqual(await lastContext(document), { ...OWN, language: filetype });
    assert.equal(said.length, 1);
    assert.match(said[0]!, message);
  });
}

fallsBack("the most lines", () => ["<p>", ...Array(1_000_000).fill("a")], /250000 lines/);
fallsBack("the most characters", () => ["<p>", "a".repeat(LIMITS.characters), "b"], /characters/);
fallsBack("the greatest depth", () => Array(20_000).fill("<p>"), /deep/);
fallsBack("the most languages", () => Array(100).fill("```md"), /languages/, "markdown");

Deno.test("a buffer that shrinks below the limits has contexts again", async () => {
  const { document } = open(Array(LIMITS.lines + 1).fill("<p>"));
  await lastContext(document);
  document.replace(2, LIMITS.lines + 1, []);
  assert.equal((await lastContext(document)).language, "jsx_markup");
});

Deno.test("a million lines can be replaced at once", () => {
  const { document } = open(["a", "b", "c"]);
  document.replace(1, 2, Array(1_000_000).fill("d"));
  assert.deepEqual([document.lines.length, document.lines[0], document.lines.at(-1)], [1_000_002, "a", "c"]);
  assert.equal(document.characters, 2_000_004);
});

Deno.test("HTML nests to any depth, and a line of 5 MB is read to its end", async () => {
  const { document, said } = open(["<div>".repeat(20_000) + "a".repeat(5e6) + "<style>", "b"], { filetype: "html" });
  assert.equal((await lastContext(document)).language, "css");
  assert.deepEqual(said, []);
});

Deno.test("a line of too many tokens changes no context", async () => {
  const { document } = open(["<p>", "{a(".repeat(10) + "b,".repeat(2_500_000), "c"]);
  assert.equal((await lastContext(document)).language, "jsx_markup");
});

Deno.test("of the heredocs that one line opens, only the first count", async () => {
  const { document } = open(["a <<SQL ".repeat(100_000), ...Array(LIMITS.heredocs).fill("SQL"), "b"], {
    filetype: "sh",
  });
  assert.equal((await document.contextAt({ row: LIMITS.heredocs, column: 0 }, LIMITS.heredocs - 1)).language, "sql");
  assert.equal((await lastContext(document)).language, "sh");
});

Deno.test("a buffer too large for a tree has none, and that is said once", async () => {
  const { document, said } = open(["int a;", " ".repeat(LIMITS.treeCharacters)], { filetype: "c" });
  assert.equal(await document.commentFinder(TOP), undefined);
  assert.deepEqual(await document.nodesAt(TOP), []);
  assert.equal(said.length, 1);
});

Deno.test("a parse that passes the time limit is given up, and that is said once", async () => {
  const { document, said } = open(Array(5_000).fill("int a;"), { filetype: "c" });
  let clock = 0;
  performance.now = () => clock += LIMITS.parseMilliseconds;
  try {
    assert.equal(await document.commentFinder(TOP), undefined);
  } finally {
    Reflect.deleteProperty(performance, "now");
  }
  assert.equal(await document.commentFinder(TOP), undefined);
  assert.match(said.join("\n"), /^[^\n]* ms to parse[^\n]*$/);
});

const installed = (wasm: string) => Deno.readFile(new URL(import.meta.resolve(wasm)));

/** Puts `unreachable` at the start of the module's longest function, which is the grammar's lexer. */
function trapping(wasm: Uint8Array): Uint8Array {
  const CODE_SECTION = 10;
  let at = 8;
  const number = () => {
    let value = 0;
    for (let shift = 0;; shift += 7) {
      value |= (wasm[at]! & 0x7f) << shift;
      if (wasm[at++]! < 0x80) return value;
    }
  };
  while (wasm[at++] !== CODE_SECTION) at = number() + at;
  number();
  const bodies = Array.from({ length: number() }, () => {
    const size = number();
    return { size, start: (at += size) - size };
  });
  const { start, size } = bodies.reduce((a, b) => a.size > b.size ? a : b);
  return wasm.fill(0, start, start + size - 1);
}

const FAULTS: Record<string, [DocumentOptions["readGrammar"], RegExp]> = {
  "is missing": [(wasm) => installed(`${wasm}.gone`), /No such file|not found|cannot find/i],
  "is corrupt": [async (wasm) => (await installed(wasm)).subarray(0, 5_000), /./],
  "traps": [async (wasm) => trapping(await installed(wasm)), /unreachable/],
};

for (const [fault, [readGrammar, cause]] of Object.entries(FAULTS)) {
  Deno.test(`when a grammar ${fault}, contexts and other trees still work, and that is said once`, async () => {
    const lines = ["let a = <B>(c)", "d", "</B>;"];
    const { document, said } = open([...lines], { readGrammar });
    assert.equal((await document.contextAt({ row: 1, column: 0 }, 1)).language, "jsx_markup");
    assert.equal(await document.commentFinder(TOP), undefined);
    assert.deepEqual(await document.nodesAt(TOP), []);
    assert.equal(said.length, 1);
    assert.match(said[0]!, /^the tsx grammar failed/);
    assert.match(said[0]!, cause);
    assert.deepEqual(await open(lines).document.nodesAt(TOP), ["lexical_declaration", "program"]);
  });
}

const settled = (documents: Documents) => eventually("the work ahead is done", () => documents.resting);

Deno.test("the least recently used mirror goes first", () => {
  const documents = new Documents({ characters: 10 });
  for (const id of [1, 2]) documents.open(id, ["abcd"], { filetype: "c", name: "" });
  documents.get(1);
  documents.open(3, ["abcd"], { filetype: "c", name: "" });
  assert.deepEqual([1, 2, 3].map((id) => documents.get(id) !== undefined), [true, false, true]);
});

Deno.test("a tree is dropped before its mirror, and grows again when asked for", async () => {
  const documents = new Documents({ treeCharacters: 10 });
  const [a, b] = [1, 2].map((id) => documents.open(id, ["int a;"], { filetype: "c", name: "" }));
  for (const document of [a!, b!]) await document.nodesAt(TOP);
  documents.parseAhead(2);
  await settled(documents);
  assert.deepEqual([a!.treeCharacters, b!.treeCharacters], [0, 7]);
  assert.equal((await documents.get(1)!.nodesAt(TOP)).at(-1), "translation_unit");
});

Deno.test("work ahead parses a large buffer with contexts, and no other, and then rests", async () => {
  const documents = new Documents();
  const sizes = [["typescriptreact", 3_000], ["typescriptreact", 30], ["c", 3_000]] as const;
  const opened = sizes.map(([filetype, count], id) => {
    const document = documents.open(id, Array(count).fill("a();"), { filetype, name: "" });
    documents.parseAhead(id);
    return document;
  });
  await settled(documents);
  assert.deepEqual(opened.map(({ treeCharacters }) => treeCharacters), [15_000, 0, 0]);
  opened[0]!.replace(0, 1, []);
  documents.parseAhead(0);
  await settled(documents);
  assert.equal(opened[0]!.treeCharacters, 14_995);
  documents.parseAhead(0);
  assert.ok(documents.resting);
});
