// Pairs the brackets of code, also where some are missing.
import type { Operation } from "../engine/operation.ts";
import { opaqueSpans } from "../engine/scan.ts";
import { indentOf, isBefore, type Position } from "../engine/text.ts";
import { Ties } from "./ties.ts";

export interface Token extends Position {
  readonly text: string;
}

const OPENER_OF: Readonly<Record<string, string>> = { ")": "(", "]": "[", "}": "{" };
/** An escaped character is matched so as to be skipped: `\(` is a character in Lisps, and a word in a shell. */
const BRACKET = /\\.|[()[\]{}]/g;
/** How many unclosed brackets a closer may pass over. */
const REACH = 8;

export function isCloser({ text }: Token): boolean {
  return text in OPENER_OF;
}

/**
 * The matches of a pattern outside comments and strings, from the operation's first row on.
 * The comments and strings of several rows are added to `ties`.
 */
export function tokensOf(operation: Operation, search: { pattern: RegExp; lastRow: number; ties: Ties }): Token[] {
  const { pattern, lastRow, ties } = search;
  const tokens: Token[] = [];
  const spans = opaqueSpans(operation, lastRow).toArray();
  for (const { start, end } of spans) ties.bind(start.row, Math.min(end.row, lastRow));
  let next = 0;
  for (let row = operation.firstRow; row <= lastRow; row++) {
    for (const { 0: text, index: column } of (operation.lines[row] ?? "").matchAll(pattern)) {
      const token = { row, column, text };
      let span = spans[next];
      while (span && !isBefore(token, span.end)) span = spans[++next];
      if (!span || isBefore(token, span.start)) tokens.push(token);
    }
  }
  return tokens;
}

export function bracketsOf(operation: Operation, lastRow: number, ties: Ties): Token[] {
  return tokensOf(operation, { pattern: BRACKET, lastRow, ties }).filter(({ text }) => text.length === 1);
}

/** An opener, and the indent of the statement that it is in. */
interface Open extends Token {
  readonly indent: number;
}

export function pairBrackets(lines: readonly string[], brackets: readonly Token[], ties: Ties): void {
  const stack: Open[] = [];
  let row = -1;
  let indent = 0;
  for (const bracket of brackets) {
    if (bracket.row !== row) {
      row = bracket.row;
      indent = indentOf(lines[row] ?? "");
    }
    if (!isCloser(bracket)) {
      stack.push({ ...bracket, indent });
      continue;
    }
    const opener = takeOpener(stack, bracket, indentOf(lines[row] ?? ""));
    if (!opener) continue;
    ties.pair(opener.row, row);
    indent = Math.min(indent, opener.indent);
  }
}

/** A closer that starts its line belongs to an opener at its own indent, if the last one is deeper or of another kind. */
function takeOpener(stack: Open[], closer: Token, indent: number): Open | undefined {
  const fits = (open: Open) => open.text === OPENER_OF[closer.text];
  const top = stack.at(-1);
  const isTopDoubtful = top !== undefined && (!fits(top) || top.indent > indent);
  if (closer.column === indent && isTopDoubtful) {
    const near = stack.slice(-REACH);
    const aligned = near.findLastIndex((open) => fits(open) && open.indent === indent);
    if (aligned >= 0) return stack.splice(aligned - near.length)[0];
  }
  return top && fits(top) ? stack.pop() : undefined;
}

export function bracketTies(operation: Operation, lastRow: number): Ties {
  const ties = new Ties();
  pairBrackets(operation.lines, bracketsOf(operation, lastRow, ties), ties);
  return ties;
}
