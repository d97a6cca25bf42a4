// Comment, then uncomment, restores every byte: over every shape of marker, with text built to confuse each.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { applyChanges, extentOf, follow } from "../../../src/comment/engine/changes.ts";
import { MarkerSet } from "../../../src/comment/engine/marker_set.ts";
import { plan } from "../../../src/comment/engine/plan.ts";
import { resolveLanguage } from "../../../src/comment/languages/resolve.ts";
import { filetypes, languageOf } from "../../../src/comment/languages/table.ts";

const RUNS = Number(Deno.env.get("SOTTO_FUZZ") ?? 1) * 25;

const custom = [
  { line: "%.*\\%s" },
  { line: "[%s]", block: "$(%s)$" },
  { line: "+%s+", block: "@comment\n%s\n@end", padding: false },
  { line: "//%s", block: "#if 0\n%s\n#endif" },
  { line: "~~%s~~" },
  { line: "⍝%s", block: "«%s»" },
].map((hook) => resolveLanguage({ filetype: "own", context: { language: "own", embedded: false }, hook }).language);

const known = filetypes().map(languageOf).flatMap((own) => [own, ...own.variants.map(({ language }) => language)]);

const shapes = new Map([...known, ...custom].map((language) => {
  const { name: _, variants: __, ...shape } = language;
  return [JSON.stringify(shape), language];
}));

function linesFor({ line, block, doc, also = [], lookalikes = [], forbid = [] }) {
  const markers = [line, block ?? [], doc ?? [], also].flat().flatMap(({ open, close }) => [open, close]);
  const own = [...markers, ...lookalikes, ...forbid].filter(Boolean);
  const escaped = own.map((marker) => `${marker[0]}~${marker.slice(1)}`);
  const tokens = fc.oneof(
    fc.constantFrom(...own, ...escaped, ...own.flatMap((marker) => [...marker])),
    fc.constantFrom(
      " ",
      "  ",
      "\t",
      "a",
      "é値😀",
      "\udcff",
      "\0",
      "\\",
      " \\",
      "\\ ",
      "~",
      "~5d;",
      "`",
      '"',
      "]]",
      "?>",
      "<",
    ),
  );
  const text = fc.tuple(fc.constantFrom("", "", "  ", "\t", "    "), fc.array(tokens, { maxLength: 6 }));
  return fc.array(text.map(([indent, parts]) => indent + parts.join("")), { minLength: 1, maxLength: 4 });
}

function run(language, lines, first, last, choices) {
  const range = { start: { row: first, column: 0 }, end: { row: last, column: lines[last].length } };
  const operation = { motion: "line", range, cursor: range.start, commentEmpty: true, ...choices };
  const { action, changes } = plan({
    ...operation,
    lines,
    markers: MarkerSet.of(language, choices.padding),
    firstRow: 0,
  });
  return { action, lines: applyChanges(lines, changes), growth: extentOf(changes).growth };
}

for (const style of ["line", "block", "boxed", "doc", "header"]) {
  Deno.test(`the ${style} style comes back, in every shape of marker`, async () => {
    for (const language of shapes.values()) {
      const choices = fc.record({ padding: fc.constantFrom("both", "both", "none"), commentEmpty: fc.boolean() });
      const property = fc.property(linesFor(language), choices, (lines, choices) => {
        const there = run(language, lines, 0, lines.length - 1, { ...choices, style, action: "comment" });
        if (there.lines.join("\n") === lines.join("\n")) return;
        const back = run(language, there.lines, 0, there.lines.length - 1, { ...choices, style, action: "toggle" });
        assert.deepEqual(back.lines, lines, `${language.name}: ${JSON.stringify([lines, there.lines, back.lines])}`);
      });
      await fc.assert(property, { seed: 1, numRuns: RUNS });
    }
  });
}

/** Code with continuations, and block comments that start and end beside code or on lines of their own. */
function programsIn({ block }) {
  const words = fc.constantFrom("", "a", "  b c", "\td \\", "e ?>", "  \\ f");
  const code = words.map((line) => [line]);
  if (!block) return fc.array(code, { minLength: 1, maxLength: 6 }).map((chunks) => chunks.flat());
  const [before, after] = block.openAlone ? [[""], [""]] : [["", "  ", "g "], ["", " h"]];
  const parts = [before, after, before, after].map((choices) => fc.constantFrom(...choices));
  const comment = fc.tuple(fc.array(words, { maxLength: 2 }), ...parts).map(([inner, a, b, c, d]) => [
    a + block.open + b,
    ...inner,
    c + block.close + d,
  ]);
  return fc.array(fc.oneof(code, comment), { minLength: 1, maxLength: 4 }).map((chunks) => chunks.flat());
}

Deno.test("a range among other lines comes back, whatever comment or continuation it cuts", async () => {
  for (const language of shapes.values()) {
    const property = fc.property(programsIn(language), fc.nat(), fc.nat(3), (lines, start, length) => {
      const first = start % lines.length;
      const last = Math.min(first + length, lines.length - 1);
      const choices = { style: "line", padding: "both", action: "toggle" };
      const there = run(language, lines, first, last, choices);
      if (there.action !== "comment") return;
      const back = run(language, there.lines, first, last + there.growth, choices);
      const story = JSON.stringify([first, last, lines, there.lines, back.lines]);
      assert.deepEqual(back.lines, lines, `${language.name}: ${story}`);
    });
    await fc.assert(property, { seed: 2, numRuns: RUNS });
  }
});

Deno.test("the rest of a line comes back, as a trailing comment or with its whole line", async () => {
  const word = fc.constantFrom("a", "A =", "set b=c", "echo", "map", "d(", "\\", "^", "é");
  const words = fc.array(fc.tuple(word, fc.constantFrom(" ", "  ")), { minLength: 2, maxLength: 5 });
  for (const language of shapes.values()) {
    if (language.trailing === undefined) continue;
    const property = fc.property(words, fc.nat(), fc.constantFrom("both", "none"), (words, place, padding) => {
      const lines = [`${words.flat().join("")}z`];
      const toggleFrom = (lines, start) => {
        const range = { start, end: { row: 0, column: lines[0].length } };
        const operation = { action: "toggle", style: "line", motion: "char", range, cursor: start, padding };
        const { changes } = plan({
          ...operation,
          lines,
          markers: MarkerSet.of(language, padding),
          firstRow: 0,
        });
        return { lines: applyChanges(lines, changes), cursor: follow(lines, changes, start) };
      };
      const there = toggleFrom(lines, { row: 0, column: words.slice(0, place % words.length).flat().join("").length });
      const back = toggleFrom(there.lines, there.cursor);
      assert.deepEqual(back.lines, lines, `${language.name}: ${JSON.stringify([lines, there.lines, back.lines])}`);
    });
    await fc.assert(property, { seed: 3, numRuns: RUNS });
  }
});

/** Lines and pieces of lines that a language's own rule looks for. */
const GRAMMARS = [
  {
    filetype: "sh",
    ends: [" \\", " \\", "\\\\", ""],
    words: ["a ", "&& ", "; ", "if ", "done", "case a in ", "| ", ") ", "A=1 ", "[[ ", "]] ", "`", "'", "#", "~"],
  },
  {
    filetype: "make",
    ends: [" \\", " \\", ""],
    words: [
      "\t",
      "a ",
      "A = ",
      "define A",
      "endef",
      "$(error a)",
      "$(if ",
      "(",
      ")",
      ",",
      "; ",
      "fi",
      "`",
      "#",
      "~29;",
      "$$",
    ],
  },
  { filetype: "c", ends: [" \\", " \\", "\\", ""], words: ["a", "#define A", " "] },
  { filetype: "ps1", ends: [" `", "`", ""], words: ["a", "-b", " ", "`"] },
  { filetype: "ruby", ends: [" \\", ""], words: ["a", ".b", " ", "#"] },
  {
    filetype: "liquid",
    ends: [""],
    words: ["{% if a %}", "{% endif %}", "{{ a }}", "{{", "{%", "{~%", "{~{", "%}", "a"],
  },
  { filetype: "markdown", ends: [""], words: ["- ", "1. ", "  ", " ", "a", "~", "---"] },
  { filetype: "mdx", ends: [""], words: ["- ", "> ", "  ", " ", "a", "~", "---"] },
  { filetype: "rst", ends: [""], words: ["a::", ".. ", "_a: ", "[1]", "~", " "] },
  { filetype: "python", ends: [" \\", ":", ""], words: ["%%", "#", "~", "  ", "a"] },
  { filetype: "cobol", variant: 0, ends: [""], words: ["000100", "      ", " ", "*", "-", "D", "/", ">", "~", "A"] },
  { filetype: "html", hostReads: ["${", "`"], ends: [""], words: ["${", "}", "`", "$~{", "~60;", "a", "--"] },
  {
    filetype: "javascript",
    hostReads: ["</script"],
    ends: [""],
    words: ["</script>", "<~/script", "</SCRIPT", "a", " "],
  },
];

Deno.test("a range comes back, at every place of a grammar that has forms of its own", async () => {
  for (const { filetype, variant, hostReads, ends, words } of GRAMMARS) {
    const language = variant === undefined ? languageOf(filetype) : languageOf(filetype).variants[variant].language;
    const word = fc.constantFrom(...words);
    const line = fc.tuple(fc.array(word, { maxLength: 4 }), fc.constantFrom(...ends)).map((parts) =>
      parts.flat().join("")
    );
    const choices = fc.record({ style: fc.constantFrom("line", "block"), padding: fc.constantFrom("both", "none") });
    const program = fc.array(line, { minLength: 1, maxLength: 6 });
    const property = fc.property(program, fc.nat(), fc.nat(3), choices, (lines, start, length, choices) => {
      const first = start % lines.length;
      const last = Math.min(first + length, lines.length - 1);
      const toggle = { ...choices, hostReads, action: "toggle" };
      const there = run(language, lines, first, last, toggle);
      if (there.action !== "comment") return;
      const back = run(language, there.lines, first, last + there.growth, toggle);
      const story = JSON.stringify([first, last, choices, lines, there.lines, back.lines]);
      assert.deepEqual(back.lines, lines, `${filetype}: ${story}`);
    });
    await fc.assert(property, { seed: 4, numRuns: 20 * RUNS });
  }
});
