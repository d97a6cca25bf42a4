// What a shell expects between two lines of a continued command.
import { endOf } from "../text.ts";
import { continues, endBeforeMark, firstJoinedRow } from "./continuation.ts";

export type Place =
  | "word"
  | "command"
  | "afterEmptyCommand"
  | "afterEmptyCondition"
  | "assignment"
  | "redirection"
  | "patternBeforeBar"
  | "patternAfterBar"
  | "test";

/** Only the end of a command tells what comes next, and the patterns below must not be tried on more. */
const LOOK_BACK = 400;

const EMPTY_WORD = /`#[^`]*`/g;
const QUOTED = /\\.|'[^']*'|"(?:\\.|[^"\\])*"|`[^`]*`|\$\{[^{}]*\}/g;
const SUBSTITUTION = /\$\(\([^()]*\)\)|[$<>=]\([^()]*\)/g;

const LEADS_COMMAND = "do|then|else|elif|if|while|until|\\{";
/** The text up to where a command starts: after an operator, a keyword, the head of a function or a pattern. */
const START = `(?:^|[;&|()])\\s*(?:(?:${LEADS_COMMAND})(?:\\s+|$))*`;
const AT_COMMAND = new RegExp(`${START}$`);
const AT_ASSIGNMENT = new RegExp(`${START}(?:\\w+\\+?=[^\\s;&|()]*(?:\\s+|$))+$`);
const AT_ARM = "(?:\\bcase\\s+\\S+\\s+in\\s|;;&?|;&)\\s*";
const AT_PATTERNS = new RegExp(`${AT_ARM}$`);
const IN_PATTERNS = new RegExp(`${AT_ARM}(?!\\s|esac\\b)\\(?(?:\\s*[^\\s|()]+\\s*\\|)*(?:\\s*[^\\s|()]+|(?<=\\|))$`);
const COMPOUND_END = /(?:(?:^|[;&])\s*(?:\}|done|fi|esac)|\s\]\]|\([^()]+\)+)(?:(?:\s+\d?)?[<>]+&?\s*[^\s<>;&|]+)*$/;
const IN_TEST = /(?:^|\s)\[\[\s(?!.*\s\]\])/;

const ASSIGNMENT = /^\w+\+?=/;
/** The words that the parser treats apart, and only where they are the first of a command. */
const RESERVED = new RegExp(
  "^(?:if|then|elif|else|fi|for|select|while|until|do|done|case|esac|function|time|coproc|" +
    "declare|typeset|local|export|readonly|let)(?![\\w-])",
);

/** Whether a line starts with a command that means the same after an empty word. */
export function startsSimpleCommand(line: string): boolean {
  const isFunction = /^[\w.-]+\s*\(\)/.test(line);
  return /^(?:[\w./~$"'`-]|\[ )/.test(line) && !isFunction && !RESERVED.test(line) && !ASSIGNMENT.test(line);
}

/** The text of a command up to the end of a row, as one line. */
export function commandUpTo(lines: readonly string[], row: number): string {
  const rows = lines.slice(firstJoinedRow(lines, row), row + 1);
  return rows.map((line) => line.slice(0, continues(line) ? endBeforeMark(line) : endOf(line))).join(" ");
}

/** Code without its empty words, and with a letter for each piece that is quoted or substituted. */
export function outline(code: string): string {
  let text = code.replace(EMPTY_WORD, "").replace(QUOTED, "q").trimEnd().slice(-LOOK_BACK);
  for (let longer = ""; longer !== text;) {
    longer = text;
    text = text.replace(SUBSTITUTION, (found) => found.startsWith("=") ? "=q" : "q");
  }
  return text;
}

/** The nearest code above a row. */
function codeAbove(lines: readonly string[], row: number): string {
  while (/^\s*(?:#|$)/.test(lines[row - 1] ?? "code")) row--;
  return outline(lines[row - 1] ?? "").replace(/\s#.*/, "").replace(/\\$/, "");
}

/** The place below the row `above`, were the rows from there up to `below` gone. */
export function placeInCommand(lines: readonly string[], above: number, below: number): Place {
  const command = commandUpTo(lines, above);
  const next = continues(lines[below - 1]) ? lines[below]?.trimStart() ?? "" : "";
  const code = outline(command);
  const isInString = /["']/.test(code);
  if (isInString) return "word";

  const inCase = `${codeAbove(lines, firstJoinedRow(lines, above))} ${code}`;
  if (IN_PATTERNS.test(inCase)) return code.endsWith("|") ? "patternBeforeBar" : "patternAfterBar";
  if (AT_PATTERNS.test(`${inCase} `)) return "command";
  if (IN_TEST.test(code)) return /(?:&&|\|\||\[\[|\()$/.test(code) ? "command" : "test";
  // After a parenthesis, only an operator shows that it closed a subshell and not a pattern.
  if (COMPOUND_END.test(code) && (!code.endsWith(")") || /^(?:[&|;<>]|\d>|$)/.test(next))) return "redirection";
  if (AT_ASSIGNMENT.test(code)) return ASSIGNMENT.test(next) ? "assignment" : "word";
  if (!AT_COMMAND.test(code) || startsSimpleCommand(next)) return "word";

  const followsEmptyWord = /`#[^`]*`$/.test(command);
  if (!followsEmptyWord || code.endsWith("|")) return "command";
  return code.endsWith("&&") ? "afterEmptyCondition" : "afterEmptyCommand";
}
