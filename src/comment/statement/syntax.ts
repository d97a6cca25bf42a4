// How each language lays its statements out over lines: `statements` in grammars/constructs.json, compiled.
import data from "../../../grammars/constructs.json" with { type: "json" };
import type { Language } from "../engine/language.ts";
import { literal } from "../engine/text.ts";

/** Keywords that pair up as brackets do. */
interface Block {
  readonly open: string;
  readonly middle?: string;
  readonly close: string;
}

/** A heredoc, or another literal that may take many lines. */
interface Literal {
  readonly open: string;
  /** Without it, the literal is the lines that are indented below its opener. */
  readonly close?: string;
  /** It starts on the next line. */
  readonly below?: boolean;
}

/** docs/languages.md explains each field. */
export interface SyntaxEntry {
  readonly filetypes?: string;
  readonly like?: string;
  readonly reader?: "forms" | "sql" | "tags";
  readonly lexed?: boolean;
  readonly caseless?: boolean;
  readonly indents?: boolean;
  readonly escape?: string;
  readonly brackets?: string;
  readonly blocks?: readonly Block[];
  readonly labelled?: { readonly open: string; readonly close: string };
  readonly literals?: readonly Literal[];
  readonly continuation?: string;
  readonly leading?: string;
  readonly trailing?: string;
  readonly terminator?: string;
  readonly lists?: string;
  readonly period?: string;
  readonly needsBody?: string;
  readonly afterBody?: string;
  readonly clauses?: string;
  readonly ends?: string;
  readonly decorators?: string;
  readonly sections?: string;
  readonly heads?: string;
  readonly strays?: string;
  readonly wrapped?: string;
  readonly arms?: readonly string[];
  readonly owns?: { readonly head: string; readonly member: string };
}

// A JSON import widens `reader` to any string; tests/comment/statement/syntax_test.ts checks the shape instead.
export const STATEMENTS = data.statements as Readonly<Record<string, SyntaxEntry>>;

/** Patterns for the start of a line are sticky, and the others are searched for. */
const STARTS = ["leading", "afterBody", "clauses", "ends", "decorators", "sections", "heads"] as const;
const SEARCHES = ["continuation", "trailing", "terminator", "period", "needsBody", "strays", "wrapped"] as const;
type PatternField = typeof STARTS[number] | typeof SEARCHES[number];

export type StatementSyntax =
  & Omit<SyntaxEntry, PatternField | "arms" | "literals">
  & Readonly<Partial<Record<PatternField, RegExp>>>
  & {
    readonly arms: readonly RegExp[];
    readonly literals: readonly (Omit<Literal, "open"> & { readonly open: RegExp })[];
    /** Matches brackets and the keywords of blocks. A keyword's group is its role and its block's number. */
    readonly tokens: RegExp;
    readonly bracketTokens: RegExp;
  };

const NAMES = new Map(
  Object.entries(STATEMENTS).flatMap(([name, { filetypes }]) =>
    filetypes?.split(" ").map((type) => [type, name]) ?? []
  ),
);
const compiled = new WeakMap<Language, StatementSyntax>();

export function statementSyntaxOf(language: Language): StatementSyntax {
  const isMarkup = /^[<{@]/.test(language.line.open) && language.line.close !== "";
  const name = NAMES.get(language.name) ?? (isMarkup ? "markup" : "plain");
  const syntax = compiled.get(language) ?? compile(entryOf(name), language);
  compiled.set(language, syntax);
  return syntax;
}

/** The pattern that closes what a match has opened. */
export function closerOf(close: string, opener: RegExpMatchArray): string {
  return close.replaceAll("\\k<tag>", () => literal(opener.groups?.tag ?? ""));
}

function entryOf(name: string): SyntaxEntry {
  const entry = STATEMENTS[name] ?? {};
  return entry.like === undefined ? entry : { ...entryOf(entry.like), ...entry };
}

function compile(given: SyntaxEntry, { continuation = "\\" }: Language): StatementSyntax {
  const entry = { continuation: `${literal(continuation)}$`, ...given };
  const { brackets = "()[]{}", blocks = [], arms = [], literals = [], escape, caseless } = entry;
  const flags = caseless ? "i" : "";
  const patterns = (fields: readonly PatternField[], more: string) =>
    Object.fromEntries(
      fields.map((field) => [field, entry[field] ? new RegExp(entry[field], flags + more) : undefined]),
    );
  // A closer goes first, because `end if` holds an opener.
  const keywords = (["close", "middle", "open"] as const).flatMap((role) =>
    blocks.flatMap((block, index) => block[role] ? `(?<${role}${index}>${block[role]})` : [])
  );
  // An escaped character is matched so as to be skipped: `\(` is a character in Lisps, and a word in a shell.
  const signs = [...escape ? [`${literal(escape)}.`] : [], `[${literal(brackets)}]`];
  const facts: Omit<SyntaxEntry, PatternField | "arms"> = entry;
  return {
    ...facts,
    ...patterns(STARTS, "y"),
    ...patterns(SEARCHES, ""),
    arms: arms.map((arm) => new RegExp(arm, `${flags}y`)),
    literals: literals.map((each) => ({ ...each, open: new RegExp(each.open, `${flags}g`) })),
    tokens: new RegExp([...keywords, ...signs].join("|"), `${flags}g`),
    bracketTokens: new RegExp(signs.join("|"), "g"),
  };
}
