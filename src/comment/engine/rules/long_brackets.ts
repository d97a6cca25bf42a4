// Lua and CMake need no escapes: `--[=[` is closed only by a bracket with as many equals signs.
import type { Form } from "../language.ts";
import type { Piece } from "../text.ts";

function atLevel(form: Form, level: number): Form {
  const signs = "=".repeat(level);
  return { ...form, open: `${form.open.slice(0, -1)}${signs}[`, close: `]${signs}]` };
}

/** The shortest brackets that the text does not close. */
export function bracketsFor(form: Form, pieces: readonly Piece[]): Form {
  if (!form.open.endsWith("[[")) return form;
  const taken = new Set<number>();
  for (const { text } of pieces) {
    for (const [, signs = ""] of text.matchAll(/\](=*)(?=\])/g)) taken.add(signs.length);
    // Lua 5.1 rejects `[[` within `[[`.
    if (text.includes("[[")) taken.add(0);
  }
  let level = 0;
  while (taken.has(level)) level++;
  return atLevel(form, level);
}

/** The brackets of a higher level that open at a column. */
export function bracketsAt(form: Form, line: string, column: number): Form | undefined {
  const signs = column + form.open.length - 1;
  if (line[signs] !== "=" || !line.startsWith(form.open.slice(0, -1), column)) return undefined;
  let level = 1;
  while (line[signs + level] === "=") level++;
  return line[signs + level] === "[" ? atLevel(form, level) : undefined;
}
