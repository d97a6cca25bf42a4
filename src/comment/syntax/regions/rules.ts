// Declarations, compiled for the search.
import { literal } from "../../engine/text.ts";
import { LIMITS } from "../limits.ts";
import type { Cursor } from "../scanners/cursor.ts";
import { expanded } from "./data.ts";
import type { Declaration } from "./declaration.ts";

/** What a match does: it is passed over, sets a label, opens a region, or nests or closes the one that it is in. */
type Role = "skip" | "label" | "open" | "nest" | "close";

export interface Found {
  readonly rule: Rule;
  readonly match: RegExpExecArray;
}

/** How many tags' closers a rule keeps compiled. */
const MOST_TAGS = 200;

export class Rule {
  readonly pattern: RegExp;
  readonly except: RegExp | undefined;
  readonly #contents = new Map<Rules | string, Rules>();

  /** A user's pattern may take any time on a long line, so it `isForShortLines`. */
  constructor(
    readonly declaration: Declaration,
    readonly isForShortLines = false,
    readonly role: Role = roleOf(declaration),
  ) {
    this.pattern = new RegExp(declaration.open, "my");
    this.except = declaration.except === undefined ? undefined : new RegExp(`^(?:${declaration.except})`);
  }

  /** What counts in the text of a region whose opener captured `tag`. */
  inText(tag = ""): Rules {
    return this.#remembered(tag, () => this.#inside(tag));
  }

  /** What counts in a region of code, given what does in its language. */
  inCode(language: Rules): Rules {
    return this.#remembered(language, () => [...this.#inside(""), ...language.list]);
  }

  #remembered(key: Rules | string, list: () => Rule[]): Rules {
    let rules = this.#contents.get(key);
    if (rules) return rules;
    if (this.#contents.size >= MOST_TAGS) this.#contents.clear();
    rules = new Rules(list());
    this.#contents.set(key, rules);
    return rules;
  }

  #inside(tag: string): Rule[] {
    const { escape, close, nests, inside } = this.declaration;
    const rule = (open: string | undefined, role: Role) =>
      open === undefined ? [] : [new Rule({ open: withTag(open, tag) }, this.isForShortLines, role)];
    return [...rule(escape, "skip"), ...rule(close, "close"), ...rule(nests, "nest"), ...expanded(inside).map(ruleOf)];
  }
}

function roleOf({ label, close, indent }: Declaration): Role {
  if (label !== undefined) return "label";
  return close !== undefined || indent ? "open" : "skip";
}

function withTag(pattern: string, tag: string): string {
  return pattern.replaceAll("\\k<tag>", () => `(?:${literal(tag)})`);
}

const compiled = new WeakMap<Declaration, Rule>();

/** The rule of a built-in declaration. There is only one, so that states which hold it compare at a glance. */
export function ruleOf(declaration: Declaration): Rule {
  const rule = compiled.get(declaration) ?? new Rule(declaration);
  compiled.set(declaration, rule);
  return rule;
}

/** The rules that count in one place. A line is searched once for all of them. */
export class Rules {
  /** Matches wherever one of the rules does. */
  readonly finder: RegExp;
  readonly closer: RegExp | undefined;
  readonly #onLongLines: Rules;

  constructor(readonly list: readonly Rule[]) {
    const sources = list.map(({ pattern }) => `(?:${withoutGroups(pattern.source)})`);
    this.finder = new RegExp(sources.join("|") || "[]", "gm");
    const closer = list.find(({ role }) => role === "close");
    this.closer = closer && new RegExp(closer.pattern, "gm");
    const lasting = list.filter((rule) => !rule.isForShortLines);
    this.#onLongLines = lasting.length < list.length ? new Rules(lasting) : this;
  }

  /** The next match that `counts` and is not one to pass over. The cursor stays where it is. */
  next(cursor: Cursor, counts?: (found: Found) => boolean): Found | undefined {
    const { at, text, lineEnd } = cursor;
    const rules = text.length > LIMITS.ownPatternLine ? this.#onLongLines : this;
    let found: Found | undefined;
    while (!found && !cursor.isSpent) {
      const index = cursor.peek(rules.finder)?.index ?? Infinity;
      if (index > lineEnd) break;
      const here = firstAt(rules.list, text, index, counts);
      if (here && here.rule.role !== "skip") found = here;
      else cursor.at = index + (here?.match[0].length || 1);
    }
    cursor.at = at;
    return found;
  }
}

/** The first of the rules that matches just here, and `counts`. */
export function firstAt(
  rules: readonly Rule[],
  text: string,
  index: number,
  counts?: (found: Found) => boolean,
): Found | undefined {
  for (const rule of rules) {
    rule.pattern.lastIndex = index;
    const match = rule.pattern.exec(text);
    if (match && movesOn(rule, match) && (counts?.({ rule, match }) ?? true)) return { rule, match };
  }
}

/** An opener that matches no text would open for ever, unless it uses up a label. */
function movesOn({ role, declaration }: Rule, match: RegExpExecArray): boolean {
  return match[0] !== "" || role === "close" || (role === "open" && declaration.needs !== undefined);
}

/** Each group costs time in every match of the finder, so only those that the pattern refers back to are kept. */
function withoutGroups(source: string): string {
  const group = /\\[^]|\[(?:\\[^]|[^\\\]])*\]|\(\?<(\w+)>/g;
  return source.replace(group, (text, name?: string) => name && !source.includes(`\\k<${name}>`) ? "(?:" : text);
}
