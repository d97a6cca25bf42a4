// A language whose lines its host joins. A line comment would run on over the lines below it.
import type { Form, Language } from "../engine/language.ts";

/** Which lines lose their line break: those that end with a backslash, or all. */
export type Joins = "continued" | "all";

const variants = new WeakMap<Language, Partial<Record<Joins, Language>>>();

/** The form that ends within its line, for a language whose usual one does not. */
export function joinedForm({ line, block }: Language): Form | undefined {
  return !line.close && block && !block.openAlone && !block.closeAlone ? block : undefined;
}

export function withJoinedLines(language: Language, joins: Joins): Language {
  const block = joinedForm(language);
  if (!block) return language;
  const known = variants.get(language) ?? {};
  variants.set(language, known);
  const { line, also = [], rule = "c-continuation" } = language;
  return known[joins] ??= { ...language, rule, ...(joins === "all" && { line: block, also: [line, ...also] }) };
}
