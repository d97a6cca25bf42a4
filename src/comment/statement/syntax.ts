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

/** docs/languages.md explains each field. */
export interface SyntaxEntry {
  readonly filetypes?: string;
  readonly like?: string;
  readonly reader?: "forms" | "sql" | "tags";
  readonly lexed?: boolean;
  readonly caseless?: boolean;
  readonly indents?: boolean;
  readonly escapes?: boolean;
  readonly brackets?: string;
  readonly blocks?: readonly Block[];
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
  readonly arms?: readonly string[];
  readonly owns?: { readonly head: string; readonly member: string };
}

// A JSON import widens `reader` to any string; tests/comment/statement/syntax_test.ts checks the shape instead.
export const STATEMENTS = data.statements as Readonly<Record<string, SyntaxEntry>>;

/** Patterns for the start of a line are sticky, and the others are searched for. */
const STARTS = ["leading", "afterBody", "clauses", "ends", "decorators", "sections"] as const;
const SEARCHES = ["continuation", "trailing", "terminator", "period", "needsBody"] as const;
type PatternField = typeof STARTS[number] | typeof SEARCHES[number];

export type StatementSyntax =
  & Omit<SyntaxEntry, PatternField | "arms">
  & Readonly<Partial<Record<PatternField, RegExp>>>
  & {
    readonly arms: readonly RegExp[];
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

function entryOf(name: string): SyntaxEntry {
  const entry = STATEMENTS[name] ?? {};
  return entry.like === undefined ? entry : { ...entryOf(entry.like), ...entry };
}

function compile(given: SyntaxEntry, { continuation = "\\" }: Language): StatementSyntax {
  const entry = { continuation: `${literal(continuation)}$`, ...given };
  const { brackets = "()[]{}", blocks = [], arms = [], escapes, caseless } = entry;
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
  const signs = [...escapes ? ["\\\\."] : [], `[${literal(brackets)}]`];
  const facts: Omit<SyntaxEntry, PatternField | "arms"> = entry;
  return {
    ...facts,
    ...patterns(STARTS, "y"),
    ...patterns(SEARCHES, ""),
    arms: arms.map((arm) => new RegExp(arm, `${flags}y`)),
    tokens: new RegExp([...keywords, ...signs].join("|"), `${flags}g`),
    bracketTokens: new RegExp(signs.join("|"), "g"),
  };
}
