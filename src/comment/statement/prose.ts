// Tells a line of prose from the first line of a construct, in text that was a comment.
import data from "../../../grammars/constructs.json" with { type: "json" };
import { textFrom } from "../engine/text.ts";
import { indentWidth } from "./joins.ts";
import type { StatementSyntax } from "./syntax.ts";

/** It starts with three plain words, or with a capital and a further word, or has a capital and a full stop. */
const SENTENCE =
  /^(?:[-*|^] |\()?(?:(?:\p{L}[\p{L}'’-]*[,:]? +){2}\p{L}|\p{Lu}[\p{L}'’]*[,:]? +\p{Ll}|\p{Lu}\p{Ll}.*\.$)/u;
/** More words in a row than a keyword's statement has, before any string. */
const MANY_WORDS = /^(?=[\p{L}(])[^"]*?(?<![\p{L}'’])(?:\p{Ll}[\p{Ll}'’]*,? ){6}\p{Ll}/u;
/** How a line starts or ends that is code and no title or ruler. */
const SIGN_OF_CODE =
  /^[.#&@$%\\[]\S*\w|^\\\\|[,;)\]}"]$|(?:\w| |^)(?:[=+*|&:?]|[-=]>|&&|\|\|)$(?<!\p{L}:)| = |^\w+_\w|^\p{Ll}\S*:$/u;
/** It starts with a name, in backticks or in snake case, and goes on in words. */
const ABOUT_A_NAME = /^`[^`]+`[.,:;]? +\p{L}|^\w+(?: [\p{Ll}_]+){2,}\.?$/u;
const KEYWORD = new RegExp(`^(?:${data.keywords.replaceAll(" ", "|")})\\b`);
/** So much of a line is judged. */
const SIGHT = 300;

/** Whether a line can be the first of several that are one construct. */
export function mayLead(lines: readonly string[], row: number, syntax: StatementSyntax): boolean {
  const line = lines[row] ?? "";
  const text = line.trim().slice(0, SIGHT);
  const below = textFrom(lines, row + 1, 1);
  if (syntax.reader === "forms") return /^[^\w\s]{0,3}[([{"]|^:/.test(text) || !SENTENCE.test(text);
  if (indentWidth(below) > indentWidth(line)) return true;
  if (syntax.reader === "tags") return /[<{@]/.test(text);
  if (/[({[\\]$/.test(text) || opensBlock(text, syntax)) return true;
  if (syntax.heads && new RegExp(syntax.heads).test(text)) return true;
  if (syntax.literals.some(({ open, below }) => below && text.search(open) >= 0)) return true;
  if (MANY_WORDS.test(text)) return false;
  if (KEYWORD.test(text)) return !/\p{L}\.$/u.test(text) || !SENTENCE.test(text);
  if (SENTENCE.test(text) || ABOUT_A_NAME.test(text)) return false;
  if (syntax.leading && new RegExp(syntax.leading).test(below.trim())) return true;
  // Where a line runs on for want of a terminator, or holds the arms below it, a mere title would do so too.
  const takesAnyLine = syntax.terminator !== undefined || syntax.reader === "sql" || syntax.arms.length > 0;
  return !takesAnyLine || SIGN_OF_CODE.test(text) || (below.trim() === "{" && !/^\p{Lu}/u.test(text));
}

export function isSentence(line: string): boolean {
  return SENTENCE.test(line.trim().slice(0, SIGHT));
}

/** In the middle of a line, `do` or `if` is as likely a word. */
function opensBlock(text: string, { tokens }: StatementSyntax): boolean {
  return text.matchAll(tokens).some(({ 0: keyword, index, groups = {} }) => {
    const isOpener = Object.keys(groups).some((name) => name.startsWith("open") && groups[name] !== undefined);
    return isOpener && (index === 0 || index + keyword.length === text.length);
  });
}
