// What must hold in every region: it comes back, and it has its rows and its tree.
import assert from "node:assert/strict";
import { parse } from "yaml";
import { edit } from "../../../mod.ts";
import { Document } from "../../../src/comment/syntax/mod.ts";
import "../../support/grammars.ts";
import { examplesIn } from "./examples.ts";

/** A comment comes back in the form that its place calls for, which need not be the one it had. */
const COMMENT = /^\s*(?:#(?!\+)|=begin|\/[/*]|--|-#|%|\.\.(?:$| \w+$)|@\*|<%--|\{\*|" )/;
const examples = examplesIn("regions", "region_edges");

function toggled(filetype: string, text: string, first: number, last = first): Promise<string> {
  return edit(text, { filetype, lines: [first, last] });
}

/** The ranges of an example, from 1, that hold no comment. */
function rangesOf(lines: string[]): [number, number][] {
  const ranges = lines.flatMap((_, first) => lines.map((_, last): [number, number] => [first + 1, last + 1]));
  return ranges.filter(([first, last]) =>
    first <= last && !lines.slice(first - 1, last).some((line) => COMMENT.test(line))
  );
}

for (const [kind, lineBreak] of [["LF", "\n"], ["CRLF", "\r\n"]]) {
  Deno.test(`every range of every example toggles back (${kind})`, async () => {
    const wrong: string[] = [];
    for (const { name, filetype, lines } of examples) {
      const text = lines.join(lineBreak) + lineBreak;
      for (const [first, last] of rangesOf(lines)) {
        const back = await toggled(filetype, await toggled(filetype, text, first, last), first, last);
        if (back !== text) wrong.push(`${name}, ${first}-${last}: ${JSON.stringify(back)}`);
      }
    }
    assert.deepEqual(wrong, []);
  });
}

/** A macro comments the tag or brace that made the later lines code, which docs/languages.md lists as a known gap. */
const ONE_END_COMMENTED = [
  "typescript: an expression in Angular's template",
  "php: after a heredoc",
  "a default shell below the jobs, in braces",
  "php: an empty line keeps the closer's indent",
];

Deno.test("a macro that toggles line by line, from any line to the last, undoes itself", async () => {
  const wrong: string[] = [];
  for (const { name, filetype, lines } of examples.filter(({ name }) => !ONE_END_COMMENTED.includes(name))) {
    const original = lines.join("\n") + "\n";
    for (const [first, last] of rangesOf(lines).filter(([, last]) => last === lines.length)) {
      let text = original;
      for (const _run of [1, 2]) {
        for (let row = first; row <= last; row++) text = await toggled(filetype, text, row);
      }
      if (text !== original) wrong.push(`${name}, from ${first}: ${JSON.stringify(text)}`);
    }
  }
  assert.deepEqual(wrong, []);
});

Deno.test("a carriage return at the end of each line changes no context", async () => {
  for (const { name, filetype, lines } of examples) {
    const [plain, returned] = ["", "\r"].map((end) =>
      new Document(lines.map((line) => line + end), { filetype, name })
    );
    for (const row of lines.keys()) {
      const languageIn = async (document: Document) => (await document.contextAt({ row, column: 0 }, row)).language;
      assert.equal(await languageIn(returned!), await languageIn(plain!), `${name}, line ${row + 1}`);
    }
  }
});

const WORKFLOW = `steps:
  - run: |
      printf '%s,' \\
        one \\
        "t w o" \\
        three

      cat <<EOF
      text
      EOF
      echo four
  - run: >-
      printf '%s;'
      five
      six
      seven
`;

/** What the steps print, as a YAML parser and Bash read them. */
function output(workflow: string): string[] {
  return parse(workflow).steps.map(({ run }: { run: string }) =>
    new TextDecoder().decode(new Deno.Command("bash", { args: ["-ec", run] }).outputSync().stdout)
  );
}

Deno.test("to YAML and Bash, commenting lines of a script is deleting them", async () => {
  for (const [first, last] of [[4, 4], [4, 5], [3, 6], [7, 7], [3, 10], [7, 11], [14, 14], [14, 15], [11, 16]]) {
    const deleted = WORKFLOW.split("\n").toSpliced(first! - 1, last! - first! + 1).join("\n");
    for (const col of [undefined, 1]) {
      const commented = await edit(WORKFLOW, { filetype: "yaml", lines: [first!, last!], col });
      assert.deepEqual(output(commented), output(deleted), commented);
    }
  }
});

function open(filetype: string, lines: string[]): Document {
  return new Document(lines, { filetype, name: "", notify: assert.fail });
}

Deno.test("regions that follow each other have rows of their own", async () => {
  const document = open("yaml", ["script:", "- |", "  a", "  b", "- |", "  c", "d: e"]);
  const rows = [2, 3, 5, 6].map((row) => document.regionRowsAt({ row, column: 2 }));
  const wanted = [[2, 3], [2, 3], [5, 5], [0, 6]].map(([first, last]) => ({ first, last }));
  assert.deepEqual(await Promise.all(rows), wanted);
});

Deno.test("a region has the tree of its language, whatever its margin", async () => {
  const innermost = async (filetype: string, lines: string[], row: number) =>
    (await open(filetype, lines).nodesAt({ row, column: lines[row]!.indexOf("f(") })).slice(0, 2);
  const call = ["identifier", "call"];
  assert.deepEqual(await innermost("rst", [".. code:: python", "", "   if a:", "     f(b)", "", "Text."], 3), call);
  assert.deepEqual(await innermost("markdown", ["> ```ruby", "> a = 1", "> f(b)", "> ```"], 2), call);
  assert.deepEqual(await innermost("yaml", ["- run: |", "    python3 <<EOF", "    f(b)", "    EOF"], 2), call);
});

Deno.test("a region says whether its language is only guessed", async () => {
  const contextIn = async (filetype: string, opener: string, first = "DELETE FROM a") => {
    const document = new Document([opener, first, "WHERE b"], { filetype, name: "" });
    const { language, guessed = false } = await document.contextAt({ row: 2, column: 0 }, 2);
    return [language, guessed];
  };
  assert.deepEqual(await contextIn("python", 'q = """'), ["sql", true]);
  assert.deepEqual(await contextIn("javascript", "q = `"), ["sql", true]);
  assert.deepEqual(await contextIn("ruby", "q = <<~TEXT"), ["sql", true]);
  assert.deepEqual(await contextIn("ruby", "q = <<~SQL"), ["sql", false]);
  assert.deepEqual(await contextIn("javascript", "q = sql`"), ["sql", false]);
  assert.deepEqual(await contextIn("go", "q := /* sql */ `"), ["sql", false]);
  assert.deepEqual(await contextIn("python", 'q = """', "--sql"), ["sql", false]);
});
