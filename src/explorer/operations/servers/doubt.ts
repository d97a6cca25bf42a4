// Signs that a server's positions do not fit the text. Its edits do not say what they expect to replace. Pure.
import { nameOf, parentOf } from "../../paths.ts";
import type { TextEdit } from "./text_edits.ts";

// deno-lint-ignore no-control-regex
const RARE_BREAK = /[\r\v\f\x1c-\x1e\x85\u2028\u2029]/;
const QUOTE = /["'`]/;
const PATH = /^(\.\.?\/[^\n"'`]*|[^\s"'`]*\/[^\s"'`]*)$/;

/** Servers differ on whether some characters end a line, so no position from there on can be trusted. */
export function rareBreakUpTo(last: number, lines: readonly string[]): string | undefined {
  const index = lines.slice(0, last + 1).findIndex((line) => RARE_BREAK.test(line));
  return index < 0 ? undefined : `line ${index + 1} has an unusual line break`;
}

/**
 * Whether an edit would put a path where none to a renamed entry is. A server that has missed a change to the file, as
 * on a shared disk, asks for that. Any import may change in a file that moves itself.
 */
export function isAstray({ start, end, text, causes }: TextEdit, lines: readonly string[], isMoving: boolean): boolean {
  if (!PATH.test(text)) return false;
  const line = lines[start.line] ?? "";
  const [before = "", old, after = ""] = [
    line[start.column - 1],
    line.slice(start.column, end.column),
    line[end.column],
  ];
  if (start.line !== end.line || QUOTE.test(old)) return true;
  if (old === "") return !/["'`/(]/.test(before);
  const isQuoted = QUOTE.test(before) && before === after;
  const isRelative = old.startsWith(".");
  if (!isQuoted && !(/^["'`/(<\s]?$/.test(before) && /^["'`/)>#.\s]?$/.test(after))) return true;
  // An alias need not resemble its file.
  if (isQuoted && !isRelative) return false;
  if (isMoving) return !/[./]/.test(old);
  // A folder may stand for the index file in it.
  const named = old.split("/").map(stemOf);
  return !/^[./]+$/.test(old) &&
    !causes.some((path) => named.includes(stemOf(nameOf(path))) || named.at(-1) === stemOf(nameOf(parentOf(path))));
}

function stemOf(name: string): string {
  return name.replace(/(?<=.)\..*/, "").replaceAll("%20", " ").toLowerCase();
}
