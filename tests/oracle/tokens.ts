// What a list of tokens means, and which of its comments are ordinary ones. Neither rule asks the plugin.
import type { Token } from "./judges/lexers.ts";

/**
 * The text without its comments. Strings count letter by letter. Elsewhere the indent and the line breaks count, and
 * so does a blank between two words or two operators; empty lines and other blanks do not.
 */
export function meaningOf(tokens: readonly Token[]): string[] {
  const text = tokens.map(([kind, text]) => {
    if (kind === "comment") return /^\s*/.exec(text)[0] + (text.includes("\n") ? "\0\n" : "\0");
    return kind === "string" ? text.replace(/\s/g, (blank) => `\\x${blank.charCodeAt(0)};`) : text;
  }).join("");
  return text.split("\n").filter((line) => /[^\s\0]/.test(line)).map((line) => {
    const words = line.replace(/[\s\0]+/g, " ").trim().replace(/ (?=[)\],;])|(?<=[([]) /g, "");
    return /^[ \t]*/.exec(line)[0] + words;
  });
}

/** In TeX a comment takes its line break and the next line's indent, and an empty line ends a paragraph. */
export function meaningOfTex(tokens: readonly Token[]): string[] {
  const text = tokens.map(([kind, text]) => kind === "comment" ? text.replace(/.+/, "\0") : text).join("");
  return text.replace(/\0\n?(?:[ \t]*\0\n?)*(?:[ \t]*(\n))?[ \t]*/g, "$1$1").split(/\s*\n[ \t]*\n\s*/)
    .map((paragraph) => paragraph.replace(/\s+/g, " ").trim()).filter(Boolean);
}

/** Comments on neighbouring lines, with no code between them. */
function runsOf(tokens: readonly Token[]): { text: string; before: string }[] {
  const runs = [];
  let [gap, before] = ["", undefined];
  for (const [kind, text] of tokens) {
    if (kind !== "comment") gap += text;
    else {
      const last = runs.at(-1);
      const goesOn = last && /^[ \t]*\n?[ \t]*$/.test((last.text.endsWith("\n") ? "\n" : "") + gap);
      if (goesOn) last.text += gap + text;
      else runs.push({ text, before: before = gap.trim() === "" && !before ? "" : gap });
      gap = "";
    }
  }
  return runs;
}

const LICENCE = /copyright|licen[cs]e|\(c\)|public domain|all rights reserved/i;
const FOR_TOOLS = /^#!|-\*-|\bvim?:|Local Variables:|[@\\](?:param|return|brief)\b/m;

/**
 * How many lines of ordinary comments a text has. Left out are the runs that hold a licence, a shebang, a modeline, a
 * tag such as `@param`, or a match of `special`: the doc comments and directives of the language. That is tried on the
 * run and the line of code above it, with a NUL between the two.
 */
export function ordinaryLines(tokens: readonly Token[], special?: RegExp): string[] {
  return runsOf(tokens).flatMap(({ text, before }) => {
    const above = /.*\n?[ \t]*$/.exec(before.slice(-500))[0];
    const isSpecial = LICENCE.test(text) || FOR_TOOLS.test(text) || special?.test(`${above}\0${text}`);
    return isSpecial ? [] : text.split("\n").map((line) => line.trim()).filter(Boolean);
  });
}
