// A unified diff. The plan has already said which lines came and went, so there is nothing to search for.
import type { Revision } from "../edit_text.ts";

const CONTEXT = 3;

/** Lines of the old text, from `first` up to `past`, and those of the new that take their place. */
interface Replacement {
  readonly first: number;
  past: number;
  readonly lines: string[];
}

function replacementsOf({ before, after, rows }: Revision): Replacement[] {
  const replacements: Replacement[] = [];
  let [old, fresh] = [0, 0];
  const replace = (remove: number, insert: number) => {
    if (remove + insert === 0) return;
    if (replacements.at(-1)?.past !== old) replacements.push({ first: old, past: old, lines: [] });
    const last = replacements.at(-1)!;
    last.past = old += remove;
    for (const end = fresh + insert; fresh < end; fresh++) if (after[fresh]) last.lines.push(after[fresh]!);
  };
  for (const { row, remove, insert } of [...rows, { row: before.length, remove: 0, insert: [] }]) {
    while (old < row) {
      if (before[old] !== after[fresh]) replace(1, 1);
      else [old, fresh] = [old + 1, fresh + 1];
    }
    replace(remove, insert.length);
  }
  // A byte-order mark outlasts every line.
  replace(0, after.length - fresh);
  return replacements;
}

/** Replacements whose context touches share a hunk. */
function hunksOf(replacements: readonly Replacement[]): Replacement[][] {
  const hunks: Replacement[][] = [];
  for (const replacement of replacements) {
    const hunk = hunks.at(-1);
    if (hunk && replacement.first - hunk.at(-1)!.past <= 2 * CONTEXT) hunk.push(replacement);
    else hunks.push([replacement]);
  }
  return hunks;
}

function marked(sign: string, lines: readonly string[]): string {
  return lines.map((line) => sign + line + (line.endsWith("\n") ? "" : "\n\\ No newline at end of file\n")).join("");
}

/** `patch` ends a name at a blank unless a tab follows it, and reads C's escapes between quotes. */
function headerName(name: string): string {
  return /["\\\t\r\n]/.test(name) ? JSON.stringify(name) : name.includes(" ") ? `${name}\t` : name;
}

/** To `patch`, a text whose lines end in a lone CR is one line. */
function asPatchReads(revision: Revision): Revision {
  const { before, after } = revision;
  return before[0]?.endsWith("\r") ? { before: [before.join("")], after: [after.join("")], rows: [] } : revision;
}

/** Empty if nothing has changed. */
export function unifiedDiff(name: string, edited: Revision): string {
  const revision = asPatchReads(edited);
  const { before } = revision;
  const range = (first: number, count: number) => `${count === 0 ? first : first + 1},${count}`;
  let grown = 0;
  const hunks = hunksOf(replacementsOf(revision)).map((hunk) => {
    const [start, end] = [Math.max(0, hunk[0]!.first - CONTEXT), Math.min(before.length, hunk.at(-1)!.past + CONTEXT)];
    const growth = hunk.reduce((sum, { first, past, lines }) => sum + lines.length - (past - first), 0);
    const head = `@@ -${range(start, end - start)} +${range(start + grown, end - start + growth)} @@\n`;
    grown += growth;
    const body = hunk.map(({ first, past, lines }, index) => {
      const context = before.slice(hunk[index - 1]?.past ?? start, first);
      return marked(" ", context) + marked("-", before.slice(first, past)) + marked("+", lines);
    });
    return head + body.join("") + marked(" ", before.slice(hunk.at(-1)!.past, end));
  });
  return hunks.length === 0 ? "" : `--- ${headerName(name)}\n+++ ${headerName(name)}\n${hunks.join("")}`;
}
