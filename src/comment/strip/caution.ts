// Doubts about comments. To keep a comment is harmless, and to cut a string is not.
import type { Comment } from "../engine/comment.ts";
import type { Form, Rule } from "../engine/language.ts";
import { MarkerSet } from "../engine/marker_set.ts";
import type { Operation } from "../engine/operation.ts";
import { indentOf, piecesOf, type Span } from "../engine/text.ts";
import { runsOn } from "../engine/trailing.ts";
import { traitsOf } from "./traits.ts";

/** Captures what ends a heredoc, or a string that is quoted with dollars or is raw. */
const LONG_STRING = /<<[-~]?["']?([A-Z_]\w+)["']?|(\$\w*\$|"""|''')|\br(#+)"/g;
const CLOSED_STRING = /"[^"\\]*"|'[^'\\]*'|`[^`\\]*`/g;
const TEMPLATE_TAG = /\{[{%]|<[%?]/;
const IN_TEMPLATE_TAG = /(?:\{\{(?!.*\}\})|\{%(?!.*%\})|<%(?!.*%>)|<\?(?!.*\?>))/;
/** These read a comment before they read a tag. */
const COMMENTS_HIDE_TAGS = ["vue", "svelte", "astro", "xml"];
/** In these, a comment on a continued line ends the statement, just as the empty line does that is left for it. */
const ENDS_STATEMENT = new Set<Rule | undefined>(["c-continuation", "shell-continuation", "make", "python", "ruby"]);

export function textOf(lines: readonly string[], span: Span): string {
  return piecesOf(lines, span).map(({ text }) => text).join("\n");
}

/** The same operation, in a language that has every kind of long string that its text may hold. */
export function withEveryString(operation: Operation, lastRow: number): Operation {
  const { lines, firstRow, markers: { language, padding } } = operation;
  const { quotes = ['"', "'"], longStrings = [], trailing } = language;
  if (trailing === false || quotes.length === 0) return operation;
  const forms = new Map<string, Form>();
  for (const line of lines.slice(firstRow, lastRow + 1)) {
    for (const [open, tag, quote, hashes] of line.matchAll(LONG_STRING)) {
      forms.set(open, { open, close: tag ?? quote ?? `"${hashes}` });
    }
  }
  const plain = quotes.map((quote) => ({ open: quote, close: quote }));
  const wider = { ...language, longStrings: [...longStrings, ...forms.values(), ...plain] };
  return { ...operation, markers: MarkerSet.of(wider, padding) };
}

/** Whether a comment looks like nothing else, for where no grammar can tell. */
export function isPlain(operation: Operation, comment: Comment): boolean {
  const { lines, markers: { language } } = operation;
  const { start, end, marker } = comment;
  if (!marker.close && runsOn(operation, end.row)) return false;
  const line = lines[start.row] ?? "";
  // The markers of a template are too odd to be anything else.
  if (start.column === indentOf(line) || (marker.close && language.quotes?.length === 0)) return true;
  const code = line.slice(0, start.column).replace(CLOSED_STRING, "");
  const text = line.slice(start.column + marker.open.length, start.row === end.row ? end.column : undefined);
  if (!marker.close && !(/\s$/.test(code) && /^(?:\s|$)/.test(text.replace(/^([^\w\s])\1*/, "")))) return false;
  // The comment may be the end of a literal that the code has opened.
  const inner = text.slice(0, text.length - marker.close.length);
  const surplus = (text: string, open: string, close: string) => text.split(open).length - text.split(close).length;
  return ![..."\"'`/|"].some((quote) => code.includes(quote) && inner.includes(quote)) &&
    !["()", "[]", "{}"].some(([open = "", close = ""]) =>
      surplus(code, open, close) > 0 && surplus(inner, open, close) < 0
    );
}

/** What both readers may get wrong in the same way. */
export function isSuspect(operation: Operation, comment: Comment): boolean {
  const { lines, markers: { language } } = operation;
  const { start, end } = comment;
  const text = textOf(lines, comment);
  // Dialects differ on whether a backslash escapes a quote.
  const code = lines[start.row]?.slice(0, start.column) ?? "";
  if ([..."\"'"].some((quote) => code.includes(`\\${quote}`) && text.split(quote).length % 2 === 0)) return true;
  if (traitsOf(language.name).doubt.test(text)) return true;
  // Vim joins a continued line to a comment too, unless that is a `"\ ` one.
  if (language.rule === "vim-continuation") return !/^["#]\\ /.test(text) && runsOn(operation, end.row);
  return code.trim() === "" && runsOn(operation, start.row - 1) && !ENDS_STATEMENT.has(language.rule);
}

/** A template runs the tags inside an HTML comment, and an HTML comment inside a tag is a string. */
export function touchesTemplateTag(
  { lines, filetype }: { lines: readonly string[]; filetype: string },
  span: Span,
): boolean {
  const line = lines[span.start.row] ?? "";
  if (!line.startsWith("<!--", span.start.column) || COMMENTS_HIDE_TAGS.includes(filetype)) return false;
  const before = line.slice(Math.max(0, span.start.column - 500), span.start.column);
  return IN_TEMPLATE_TAG.test(before) || TEMPLATE_TAG.test(textOf(lines, span));
}
