// tcomment's ways of writing a comment.
import { bothEscapes, Escaper, type Escapes } from "../engine/escape.ts";
import type { Form, Language } from "../engine/language.ts";
import type { Operation, Plan } from "../engine/operation.ts";
import { indentOf, isBlank, literal, type Piece, type Splice } from "../engine/text.ts";

/** Finds the keys of `spellings` in a piece, and replaces each with its value. */
function replacer(spellings: Readonly<Record<string, string>>): (piece: Piece) => Splice[] {
  const pattern = new RegExp(Object.keys(spellings).map(literal).join("|"), "g");
  return ({ row, column, text }) =>
    [...text.matchAll(pattern)].map(({ 0: found, index }) => ({
      row,
      start: column + index,
      end: column + index + found.length,
      text: spellings[found] ?? found,
    }));
}

// Text that only looks like one of tcomment's escapes is itself escaped on the way in, so that it comes back.
const C_SPELLINGS = { "#<{(|": "/*", "|)}>#": "*/" };
const restoreC = replacer(C_SPELLINGS);
const lookalikes = new Escaper(Object.keys(C_SPELLINGS), { atLineStart: false, caseless: false });
const C: Escapes = {
  escape: (piece) => lookalikes.escape(piece, false),
  unescape: (piece) => [...restoreC(piece), ...lookalikes.unescape(piece)],
};

const XML_SPELLINGS = { "&#60;&#33;&#45;&#45;": "<!--", "&#45;&#45;&#62;": "-->", "&#38;": "&" };
const XML_STARTS = new RegExp(`(?=${Object.keys(XML_SPELLINGS).join("|")})&`, "g");
const XML: Escapes = {
  escape: ({ row, column, text }) =>
    [...text.matchAll(XML_STARTS)].map(({ index }) => ({
      row,
      start: column + index + 1,
      end: column + index + 1,
      text: "#38;",
    })),
  unescape: replacer(XML_SPELLINGS),
};

function escapes({ open }: Form, own: Escapes): Escapes {
  const theirs = open.includes("/*") ? C : open.startsWith("<!--") ? XML : undefined;
  return theirs ? bothEscapes(own, theirs) : own;
}

/** The engine keeps its compiled markers with each language object. */
const languages = new WeakMap<Language, Language>();

export function withTcommentEscapes(language: Language): Language {
  let extended = languages.get(language);
  if (!extended) languages.set(language, extended = { ...language, escapes });
  return extended;
}

/** tcomment indents the text inside these boxes. */
export function middleOf({ block }: Language): string | undefined {
  return block?.open === "<!--" ? "  " : block?.open === "{-" ? "   " : undefined;
}

/** tcomment closes Lua's blocks with `--]]`, whose dashes are no part of the text. */
export function withDashedCloser({ lines, markers }: Operation, plan: Plan): Plan {
  const rows = [...plan.changes.rows];
  if (plan.action === "comment" && rows[1]) {
    rows[1] = { ...rows[1], insert: rows[1].insert.map((line) => line.replace(/]]$/, "--]]")) };
  }
  if (plan.action !== "uncomment") return { ...plan, changes: { ...plan.changes, rows } };
  const splices = plan.changes.splices.flatMap((splice) => {
    const { row, start, end } = splice;
    const line = lines[row] ?? "";
    if (line.slice(start - 2, end) !== "--]]") return [splice];
    if (start - 2 === indentOf(line) && isBlank(line.slice(end)) && rows[0]?.remove) {
      rows.push({ row, remove: 1, insert: [] });
      return [];
    }
    // Without padding, these could be dashes that were commented here.
    return [markers.line.padsRight && line[start - 3] === " " ? { ...splice, start: start - 3 } : splice];
  });
  return { ...plan, changes: { splices, rows } };
}
