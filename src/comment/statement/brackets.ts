// Pairs the brackets of code and the keywords of its blocks, also where some are missing.
import { indentOf, type Position } from "../engine/text.ts";
import type { Code } from "./code.ts";

export interface Token extends Position {
  readonly role: "open" | "middle" | "close";
  /** The opening bracket, or the number of a block. */
  readonly kind: string;
}

const OPENER_OF: Readonly<Record<string, string>> = { ")": "(", "]": "[", "}": "{" };
const ROLES = ["open", "middle", "close"] as const;
/** How many unclosed openers a closer may pass over. */
const REACH = 8;
/** The same for keywords, of which OCaml's `let` has no closer in a module. */
const KEYWORD_REACH = 500;
/** A keyword's pattern may read its whole line, so only the brackets of a longer one count. */
const LONGEST_LINE = 1_000;

export function tokensOf({ lines, rows, syntax }: Code): Token[] {
  const tokens: Token[] = [];
  for (let row = rows.first; row <= rows.last; row++) {
    const line = (lines[row] ?? "").trimEnd();
    const indent = indentOf(line);
    const pattern = line.length > LONGEST_LINE ? syntax.bracketTokens : syntax.tokens;
    for (const { 0: text, index, groups } of line.slice(indent).matchAll(pattern)) {
      const column = indent + index;
      const group = groups && Object.keys(groups).find((name) => groups[name] !== undefined);
      const role = ROLES.find((role) => group?.startsWith(role));
      if (group && role) tokens.push({ row, column, role, kind: group.slice(role.length) });
      else if (text.length > 1) continue;
      else tokens.push({ row, column, role: text in OPENER_OF ? "close" : "open", kind: OPENER_OF[text] ?? text });
    }
  }
  return tokens;
}

/** An opener, and the indent of the statement that it is in. */
interface Open extends Token {
  readonly indent: number;
}

function isBracket({ kind }: Token): boolean {
  return "([{".includes(kind);
}

/** Ties each pair's rows. Gives the kind of the innermost opener at the end of each row. */
export function pairBrackets(code: Code): (string | undefined)[] {
  const { lines, rows, ties } = code;
  const byRow = Map.groupBy(tokensOf(code), ({ row }) => row);
  const stack: Open[] = [];
  const enclosing = new Array<string | undefined>(rows.last + 1);
  for (let row = rows.first; row <= rows.last; row++) {
    const own = indentOf(lines[row] ?? "");
    let indent = own;
    for (const token of byRow.get(row) ?? []) {
      if (token.role === "open") {
        stack.push({ ...token, indent });
        continue;
      }
      const index = openerOf(stack, token, own);
      const opener = stack[index];
      if (!opener) continue;
      stack.length = token.role === "close" ? index : index + 1;
      ties.pair(opener.row, row);
      indent = Math.min(indent, opener.indent);
    }
    enclosing[row] = stack.at(-1)?.kind;
  }
  return enclosing;
}

/** Where a closer's opener is on the stack, or -1. */
function openerOf(stack: readonly Open[], closer: Token, indent: number): number {
  const search = (reach: number, test: (open: Open) => boolean) => {
    for (let index = stack.length - 1; index >= Math.max(0, stack.length - reach); index--) {
      const open = stack[index];
      if (open && test(open)) return index;
    }
    return -1;
  };
  const fits = (open: Open) => open.kind === closer.kind;
  // A keyword may have opened nothing, as `if` in a comprehension does, but a bracket hides what is outside it.
  const nearest = search(KEYWORD_REACH, (open) => fits(open) || isBracket(open));
  const top = stack[nearest];
  if (!top) return -1;
  // A closer that starts its line belongs to an opener at its own indent, if the last is deeper or of another kind.
  const isDoubtful = !fits(top) || (isBracket(closer) && top.indent > indent);
  const mayAlign = closer.column === indent && isDoubtful;
  const aligned = mayAlign ? search(REACH, (open) => fits(open) && open.indent === indent) : -1;
  return aligned >= 0 || !fits(top) ? aligned : nearest;
}
