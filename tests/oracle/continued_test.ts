// Published files seldom continue a line at every place of the shell's grammar, so these programs do. Each range inside
// them is commented, and the real tool must then print what it prints when the range is deleted.
import assert from "node:assert/strict";
import { applyChanges } from "../../src/comment/engine/changes.ts";
import { MarkerSet } from "../../src/comment/engine/marker_set.ts";
import { plan } from "../../src/comment/engine/plan.ts";
import { languageOf } from "../../src/comment/languages/table.ts";
import { HAS_APT, run } from "./judges/programs.ts";

/** In each, ` ¦ ` is the end of a continued line. */
const COMMANDS = [
  "echo ¦ a ¦ 'b c' ¦ `echo d` ¦ e=1 ¦ done ¦ f",
  "true && ¦ echo a && ¦ false || ¦ echo b && ¦ if true; then echo c; fi",
  "false && ¦ echo a && ¦ echo b && ¦ { echo c; } ; ¦ ( echo d )",
  "echo a | ¦ while read b; do ¦ echo $b; ¦ c=1; ¦ echo d$c; ¦ done ¦ && echo e ¦ || echo f ¦ && echo g",
  "if false; then ¦ echo a; ¦ elif true; then ¦ echo b; ¦ echo c; ¦ else ¦ echo d; ¦ fi",
  "for a in ¦ b ¦ c ¦ d; do echo $a; done",
  "for a in '' b c d z; do case $a in ¦ b | ¦ c | ¦ d) ¦ echo 1$a; ¦ echo 2$a ¦ ;; ¦ z) echo 3 ;; ¦ *) echo 4 ;; ¦ esac; done",
  "for a in '' b c d; do case $a in b ¦ | c ¦ | d ¦ ) echo 1$a ;; esac; done",
  "a=1 ¦ b=2 ¦ c=3 ¦ d=4 ¦ eval 'echo $a$b$c$d'",
  "( false ) ¦ && echo a ¦ || echo b ¦ && echo c",
  "{ echo a; } ¦ >&1 ¦ && echo b ¦ && echo c",
  "f() { ¦ echo a; ¦ echo b; ¦ }; ¦ echo c; ¦ g() { f; }; ¦ ! false && ¦ g",
  "[[ -n a ¦ && -z b ¦ || -n c ¦ && -z d ]] ¦ && echo e ¦ || echo f",
  "[[ -n a && ¦ -z b || ¦ -n c && ¦ -n d ]] && echo e",
  "a=( ¦ b ¦ [5]=c ¦ d ¦ ); echo ${!a[@]} ${a[@]}",
  'echo "a ¦ b ¦ c" ¦ $(echo d ¦ e ¦ f) ¦ g',
];

const CALLS = [
  "echo $(if yes, ¦ a, ¦ b, ¦ c)",
  "echo a ¦ $(info b) ¦ $(subst c,d, ¦ cc ¦ e ¦ f) ¦ g",
];

function linesOf(command: string, indent: string): string[] {
  const parts = command.split(" ¦ ");
  return parts.map((part, index) => indent + part + (index < parts.length - 1 ? " \\" : ""));
}

function toggled(filetype: string, lines: readonly string[], first: number, last: number): string[] {
  const range = { start: { row: first, column: 0 }, end: { row: last, column: 0 } };
  const markers = MarkerSet.of(languageOf(filetype), "both");
  const choices = { action: "toggle", style: "line", motion: "line", commentEmpty: true } as const;
  return applyChanges(lines, plan({ ...choices, lines, markers, range, cursor: range.start, firstRow: 0 }).changes);
}

/** Tries every range of one or two lines between the command's first and last, and returns how many could be deleted. */
async function tryRanges(filetype: string, lines: readonly string[], outputOf: (text: string) => Promise<string>) {
  const words = (text: readonly string[]) =>
    outputOf(`${text.join("\n")}\n`).then((output) => output.replace(/\s+/g, " "), () => undefined);
  let count = 0;
  for (let first = lines.findIndex((line) => line.endsWith("\\")) + 1; first < lines.length - 1; first++) {
    for (let last = first; last <= first + 1 && last < lines.length - 1; last++) {
      const deleted = await words(lines.toSpliced(first, last - first + 1));
      if (deleted === undefined) continue;
      const commented = toggled(filetype, lines, first, last);
      assert.equal(await words(commented), deleted, commented.join("\n"));
      assert.deepEqual(toggled(filetype, commented, first, last), lines);
      count++;
    }
  }
  return count;
}

Deno.test("a range inside a shell command runs as its absence does", { ignore: !HAS_APT }, async () => {
  for (const command of COMMANDS) {
    const count = await tryRanges("sh", linesOf(command, "  "), (text) => run("bash", [], `${text}true\n`));
    assert.ok(count > 0, `no range of ${command} can be deleted`);
  }
});

Deno.test("a range inside a recipe runs as its absence does", { ignore: !HAS_APT }, async () => {
  for (const command of [...COMMANDS.map((command) => command.replaceAll("$", "$$$$")), ...CALLS]) {
    const lines = ["SHELL = /bin/bash", "all:", ...linesOf(`${command}; true`, "\t")];
    const count = await tryRanges("make", lines, (text) => run("make", ["-s", "-f", "-"], text));
    assert.ok(count > 0, `no range of ${command} can be deleted`);
  }
});
