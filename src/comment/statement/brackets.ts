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

export function tokensOf({ lines, rows, layout }: Code): Token[] {
  const tokens: Token[] = [];
  for (let row = rows.first; row <= rows.last; row++) {
    const line = (lines[row] ?? "").trimEnd();
    const indent = indentOf(line);
    for (const { 0: text, index, groups = {} } of line.slice(indent).matchAll(layout.tokens)) {
      const column = indent + index;
      const group = Object.keys(groups).find((name) => groups[name] !== undefined);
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
  const from = Math.max(0, stack.length - REACH);
  const near = stack.slice(from);
  const fits = (open?: Open) => open?.kind === closer.kind;
  // A keyword may have opened nothing, as `if` in a comprehension does, but a bracket hides what is outside it.
  const nearest = near.findLastIndex((open) => fits(open) || isBracket(open));
  const top = near[nearest];
  // A closer that starts its line belongs to an opener at its own indent, if the last is deeper or of another kind.
  const isDoubtful = top !== undefined && (!fits(top) || (isBracket(closer) && top.indent > indent));
  if (closer.column === indent && isDoubtful) {
    const aligned = near.findLastIndex((open) => fits(open) && open.indent === indent);
    if (aligned >= 0) return from + aligned;
  }
  if (top) return fits(top) ? from + nearest : -1;
  // Any number of OCaml's `let` may lack their `in`.
  const far = stack.slice(-REACH * 100);
  const index = far.findLastIndex((open) => fits(open) || isBracket(open));
  return fits(far[index]) ? stack.length - far.length + index : -1;
}
