// The ways in which a text names a language.
import contexts from "../../../../grammars/contexts.json" with { type: "json" };
import { detectFiletype } from "../../languages/detect.ts";
import { filetypeOfAlias } from "../../languages/table.ts";
import { DATA } from "./data.ts";

const SCRIPT_TYPES = new Map<string, string>(Object.entries(contexts.scriptTypes));
const HINTS = new Set(DATA.hints.flatMap((words) => words.split(" ")));
/** The parts of a heredoc's tag that say nothing of its language. */
const FILLER = /^(?:eo[dfst]?|end|of|script|code|query|block|source|src|text|doc|\d*)$/;
const GLUED_END = /^(?:eo|end)(?=..)|(?<=..)(?:eo[fst]|end)$/;

/** The language that the groups of a match name. Empty if they state one that the table does not know. */
export function languageNamedBy({ groups = {} }: RegExpExecArray): string | undefined {
  const { language, type, hint, file, program } = groups;
  if (language) return filetypeOfAlias(language) ?? "";
  if (type) return languageOfType(type.toLowerCase()) ?? "";
  return (program ? languageOfProgram(program) : undefined) ??
    (file ? detectFiletype({ name: file }) : undefined) ??
    (hint ? languageOfHint(hint) : undefined);
}

/** `text/x-handlebars-template` is Handlebars, and `application/ld+json` is JSON. */
export function languageOfType(type: string): string | undefined {
  const word = type.replace(/^.*[/+]/, "").replace(/^x-/, "");
  return SCRIPT_TYPES.get(word) ?? filetypeOfAlias(word.replace(/-template$/, ""));
}

function languageOfProgram(command: string): string | undefined {
  return detectFiletype({ firstLine: `#!${command}` }) ?? languageOfHint(/^\w*/.exec(command)?.[0] ?? "");
}

/** Reads `SQL`, `EOSQL`, `END_OF_HTML` and `PYEOF`. Many filetypes are plain words too, so only `HINTS` count. */
export function languageOfHint(hint: string): string | undefined {
  const word = hint.toLowerCase().split(/[^a-z\d+]+/).findLast((part) => !FILLER.test(part)) ?? "";
  const known = [word, word.replace(GLUED_END, ""), word.replace(/\d$/, "")].find((word) => HINTS.has(word));
  return known && filetypeOfAlias(known);
}
