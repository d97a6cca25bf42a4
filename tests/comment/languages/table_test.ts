import assert from "node:assert/strict";
import filenames from "../../../grammars/filenames.json" with { type: "json" };
import markers from "../../../grammars/markers.json" with { type: "json" };
import type { Form, Language, Rule, Trailing } from "../../../src/comment/engine/language.ts";
import { Refusal } from "../../../src/refusal.ts";
import { parseTemplate } from "../../../src/comment/languages/commentstring.ts";
import { filetypeOfAlias, filetypes, languageOf } from "../../../src/comment/languages/table.ts";

type Check = (value: unknown) => boolean;

const RULES: readonly Rule[] = [
  "c-continuation",
  "shell-continuation",
  "powershell-continuation",
  "vim-continuation",
  "folded-shell",
  "make",
  "fixed-form",
  "fixed-cobol",
  "python",
  "ruby",
  "perl",
  "markdown",
  "mdx",
  "liquid",
  "php",
  "php-tags",
  "erb-tags",
  "long-brackets",
];

const isText: Check = (value) => typeof value === "string" && value !== "";
const isTexts: Check = (value) => Array.isArray(value) && value.every(isText);
const isFlag: Check = (value) => typeof value === "boolean";

const isPattern: Check = (value) => typeof value === "string" && !new RegExp(value).test("");
const isCommands: Check = (value) => Array.isArray(value) && /^(?:\w+(?:\[\w+\])?(?: |$))+$/.test(value.join(" "));

const TERMS: Record<keyof Trailing, Check> = {
  unless: isPattern,
  commands: isCommands,
  stringCommands: isCommands,
  separator: isText,
  bareAfter: isPattern,
  tight: isPattern,
  glues: isPattern,
};

const isTerms: Check = (value) =>
  Object.entries(Object(value)).every(([term, given]) => new Map(Object.entries(TERMS)).get(term)?.(given));

const FIELDS: Record<Exclude<keyof Language, "name"> | "like" | "variants" | "defers", Check> = {
  like: (value) => typeof value === "string" && Object.hasOwn(markers, value),
  line: isText,
  block: isText,
  doc: isText,
  side: isText,
  also: isTexts,
  lookalikes: isTexts,
  forbid: isTexts,
  quotes: isTexts,
  longStrings: isTexts,
  nests: isFlag,
  caseless: isFlag,
  flush: isFlag,
  indentsBlock: isFlag,
  padding: isFlag,
  gap: Number.isInteger,
  title: isText,
  trailing: (value) => isFlag(value) || isTerms(value),
  continuation: isText,
  directive: ({ pattern, holds = pattern }) => isPattern(pattern) && pattern.includes(holds),
  spacesEmpty: isFlag,
  sealed: (value) => value.every(({ name, open, close }) => isText(name) && isPattern(open) && isPattern(close)),
  defers: isFlag,
  variants: (value) =>
    value.every(({ when, unless = "none", ...fields }) =>
      isPattern(when) && isPattern(unless) && Object.entries(fields).every(([name, given]) => FIELDS[name]?.(given))
    ),
  rule: (value) => RULES.some((rule) => rule === value),
};

function languages(): Language[] {
  const known = filetypes().map((filetype) => languageOf(filetype) ?? assert.fail(`${filetype} cannot be looked up`));
  return known.flatMap((language) => [language, ...language.variants.map((variant) => variant.language)]);
}

Deno.test("the table holds only known fields, each of its type", () => {
  const checks = new Map(Object.entries(FIELDS));
  for (const [filetype, entry] of Object.entries(markers)) {
    for (const [field, value] of Object.entries(typeof entry === "string" ? { line: entry } : entry)) {
      assert.ok(checks.get(field)?.(value), `${filetype}.${field} is ${JSON.stringify(value)}`);
    }
  }
});

Deno.test("the table is in alphabetical order, with no filetype twice", () => {
  const source = Deno.readTextFileSync(new URL("../../../grammars/markers.json", import.meta.url));
  assert.deepEqual([...source.matchAll(/^ {2}"([^"]+)":/gm)].map((match) => match[1]), filetypes());
});

Deno.test("every entry has forms that the engine can use", () => {
  for (const { name, line, block, longStrings = [], nests, side, indentsBlock } of languages()) {
    assert.ok(!line.openAlone && !line.closeAlone, `${name}: the line form takes several lines`);
    assert.ok(block?.close !== "", `${name}: the block form never closes`);
    assert.ok(longStrings.every((form) => form.close !== ""), `${name}: a long string never closes`);
    assert.ok(block || !(nests || side || indentsBlock), `${name}: describes a block form that it lacks`);
    assert.ok(!nests || block?.open !== block?.close, `${name}: equal markers cannot nest`);
  }
});

Deno.test("every lookalike extends a marker, and none is what commenting writes", () => {
  for (const { name, line, block, also = [], lookalikes = [] } of languages()) {
    const forms = block ? [line, block, ...also] : [line, ...also];
    for (const prefix of lookalikes) {
      assert.ok(forms.some(({ open }) => prefix.startsWith(open) && prefix !== open), `${name}: ${prefix} is idle`);
      assert.ok(!prefix.startsWith(`${line.open} `), `${name}: ${prefix} would never be uncommented`);
    }
  }
});

Deno.test("every alias, extension, interpreter and file name leads to one filetype of the table", () => {
  for (const [section, words] of Object.entries(filenames)) {
    const isKnown = (filetype: string) => filetype.split(".").every((part) => Object.hasOwn(markers, part));
    assert.deepEqual(Object.keys(words).filter((filetype) => !isKnown(filetype)), [], section);
    const all: string[] = Object.values(words).flat();
    assert.deepEqual(all.filter((word, index) => all.indexOf(word) !== index), [], section);
  }
});

Deno.test("an entry inherits through a chain, and its own fields win", () => {
  const scala = languageOf("scala");
  assert.equal(scala?.name, "scala");
  assert.deepEqual(scala?.doc, { open: "/**", close: "*/" });
  assert.equal(scala?.nests, true);
  assert.deepEqual(languageOf("html")?.forbid, ["<!--", "--!>"]);
  assert.deepEqual(languageOf("svg")?.forbid, ["--"]);
});

Deno.test("a context that is no filetype has a title, which is not inherited", () => {
  const REAL = ["objectscript_routine", "verilog_systemverilog", "ziggy_schema"];
  const contexts = filetypes().filter((name) => name.includes("_") && !REAL.includes(name));
  assert.deepEqual([...contexts, "vim9"].filter((name) => !languageOf(name)?.title), []);
  assert.equal(languageOf("jsx_markup")?.title, "JSX markup");
  assert.equal(languageOf("mdx")?.title, undefined);
});

Deno.test("a marker that counts only in the first column never trails, but in Fortran", () => {
  const trailing = languages().filter(({ flush, trailing }) => flush && trailing !== false);
  assert.deepEqual(trailing.map(({ name }) => name), ["fortran_fixed"]);
});

Deno.test("a compound filetype takes its first known part", () => {
  assert.equal(languageOf("madeup.yaml")?.name, "yaml");
  assert.equal(languageOf("yaml.jinja")?.name, "yaml");
});

Deno.test("an unknown filetype has no language, even when every object has that key", () => {
  for (const name of ["", ".", "madeup", "text", "constructor", "__proto__", "toString.valueOf"]) {
    assert.equal(languageOf(name), undefined, name);
    assert.equal(filetypeOfAlias(name), undefined, name);
  }
});

Deno.test("an alias is a filetype, a nickname or an extension, in either case", () => {
  const aliases = { Python: "python", "C++": "cpp", console: "sh", JS: "javascript", yml: "yaml", rs: "rust" };
  for (const [alias, filetype] of Object.entries(aliases)) assert.equal(filetypeOfAlias(alias), filetype);
});

Deno.test("a filetype is its own alias, but for a few names that commonly mean another", () => {
  const taken = filetypes().filter((name) => filetypeOfAlias(name) !== name);
  assert.deepEqual(taken.map((name) => [name, filetypeOfAlias(name)]), [
    ["bat", "dosbatch"],
    ["cl", "lisp"],
    ["jsx", "javascriptreact"],
    ["sage", "python"],
    ["tf", "terraform"],
    ["tsx", "typescriptreact"],
    ["winbatch", "dosbatch"],
  ]);
});

function parses(behaviour: string, template: string, form: Form): void {
  Deno.test(`template: ${behaviour}`, () => assert.deepEqual(parseTemplate(template), form));
}

function refuses(behaviour: string, template: string, cause: RegExp): void {
  Deno.test(`template: ${behaviour} is refused in one line`, () => {
    assert.throws(
      () => parseTemplate(template),
      (error) => error instanceof Refusal && cause.test(error.message) && !/[\r\n]/.test(error.message),
    );
  });
}

parses("blanks round the markers go", " \t/* %s */ ", { open: "/*", close: "*/" });
parses("blanks inside a marker stay", "<?php /* %s */ ?>", { open: "<?php /*", close: "*/ ?>" });
parses("a percent sign is a marker", "%%s", { open: "%", close: "" });
parses("two percent signs are no escape", "%% %s", { open: "%%", close: "" });
parses("only the first %s is the text", "<%s %s>", { open: "<", close: "%s>" });
parses("newlines put both markers alone", "#if 0 \n %s \n #endif", {
  open: "#if 0",
  close: "#endif",
  openAlone: true,
  closeAlone: true,
});
parses("one newline puts one marker alone", "--[[%s\n]]", { open: "--[[", close: "]]", closeAlone: true });

refuses("an empty one", "", /no "%s"/);
refuses("a bare marker", "//", /no "%s"/);
refuses("a closer alone", " %s */", /no opening marker/);
refuses("a newline for an opener", "\n%s\n*/", /no opening marker/);
refuses("a newline inside a marker", "/*%s */\n *", /line break inside a marker/);
refuses("an empty line before the text", "=pod\n\n%s\n=cut", /line break inside a marker/);
refuses("a marker on its own line that nothing closes", "#\n%s", /no closing marker/);
