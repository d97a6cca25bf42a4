// Blocks that name the line that ends them, as Fortran's `do 10` does.
import { indentOf } from "../engine/text.ts";
import type { Code } from "./code.ts";
import { closerOf } from "./syntax.ts";

/** Ties each to its end. Gives the code without those ends, so that `10 end do` closes no other block. */
export function tieLabelled(code: Code): Code {
  const { rows, ties, syntax: { labelled, caseless } } = code;
  if (!labelled) return code;
  const flags = caseless ? "i" : "";
  const open = new RegExp(labelled.open, flags);
  const lines = [...code.lines];
  const stack: { row: number; close: RegExp }[] = [];
  for (let row = rows.first; row <= rows.last; row++) {
    const line = code.lines[row] ?? "";
    const indent = indentOf(line);
    const text = line.slice(indent);
    // Nested blocks may share their end.
    for (let top = stack.at(-1); top?.close.test(text); top = stack.at(-1)) {
      stack.pop();
      ties.pair(top.row, row);
      lines[row] = line.slice(0, indent) + text.replace(top.close, (end) => "0".repeat(end.length));
    }
    const opener = open.exec(text);
    if (opener) stack.push({ row, close: new RegExp(closerOf(labelled.close, opener), flags) });
  }
  return { ...code, lines };
}
