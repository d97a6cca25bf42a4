// SQL's statements, whose clauses stand below one another until a semicolon or an empty line.
import data from "../../../grammars/constructs.json" with { type: "json" };
import type { Language } from "../engine/language.ts";
import type { Operation } from "../engine/operation.ts";
import { isBlank } from "../engine/text.ts";
import { isCloser, pairBrackets, tokensOf } from "./brackets.ts";
import { Ties } from "./ties.ts";

const TOKEN = /[();]|\$\w*\$/g;

export function isSql({ name }: Language): boolean {
  return data.sqls.includes(name);
}

export function sqlTies(operation: Operation, lastRow: number): Ties {
  const { lines, firstRow } = operation;
  const ties = new Ties();
  const tokens = tokensOf(operation, { pattern: TOKEN, lastRow, ties });
  pairBrackets(lines, tokens.filter(({ text }) => text === "(" || text === ")"), ties);

  const byRow = Map.groupBy(tokens, ({ row }) => row);
  let start: number | undefined;
  let depth = 0;
  let quote: string | undefined;
  for (let row = firstRow; row <= lastRow; row++) {
    const line = lines[row] ?? "";
    const isOutermost = depth === 0 && quote === undefined;
    if (isOutermost && isBlank(line)) start = undefined;
    else if (isOutermost && !/^\s*(?:--|\\)/.test(line)) ties.pair(start ??= row, row);
    for (const token of byRow.get(row) ?? []) {
      if (token.text.startsWith("$")) quote = quote === token.text ? undefined : quote ?? token.text;
      else if (quote === undefined && token.text !== ";") depth = Math.max(0, depth + (isCloser(token) ? -1 : 1));
      if (depth > 0 || quote !== undefined || start === undefined) continue;
      ties.pair(start, row);
      if (token.text === ";") start = undefined;
    }
  }
  return ties;
}
