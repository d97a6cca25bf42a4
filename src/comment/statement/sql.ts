// SQL's statements, whose clauses stand below one another until a semicolon or an empty line.
import { isBlank } from "../engine/text.ts";
import type { Code } from "./code.ts";

const TOKEN = /[();]|\$\w*\$/g;

/** `text` has the lines as they are written, in which a comment is no empty line. */
export function tieStatements({ lines, rows, ties }: Code, text: readonly string[]): void {
  let start: number | undefined;
  let depth = 0;
  let quote: string | undefined;
  for (let row = rows.first; row <= rows.last; row++) {
    const line = lines[row] ?? "";
    const isOutermost = depth === 0 && quote === undefined;
    if (isOutermost && isBlank(text[row] ?? "")) start = undefined;
    else if (isOutermost && !/^\s*(?:\\|$)/.test(line)) ties.pair(start ??= row, row);
    for (const [token] of line.matchAll(TOKEN)) {
      if (token.startsWith("$")) quote = quote === token ? undefined : quote ?? token;
      else if (quote === undefined && token !== ";") depth = Math.max(0, depth + (token === ")" ? -1 : 1));
      if (depth > 0 || quote !== undefined || start === undefined) continue;
      ties.pair(start, row);
      if (token === ";") start = undefined;
    }
  }
}
