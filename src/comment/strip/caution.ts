// Doubts about comments. To keep a comment is harmless, and to cut a string is not.
import type { Comment } from "../engine/comment.ts";
import type { Form, Language, Rule } from "../engine/language.ts";
import type { Operation } from "../engine/operation.ts";
import { indentOf, piecesOf, type Span } from "../engine/text.ts";
import { runsOn } from "../engine/trailing.ts";
import { isContinued, withLongQuotes, withoutText } from "./scan.ts";
import type { Text } from "./traits.ts";

/** A heredoc and a block scalar, as most languages that have them write them. */
const LIKELY_TEXT: readonly Text[] = [
  { open: "<<[-~]? ?[\"'\\\\]?(?<tag>[A-Za-z_]\\w*)", close: "^\\s*\\k<tag>(?!\\w)", below: true },
  { open: "[:-] +[|>][-+\\d]*\\s*$", indent: true },
];
/** Captures what ends a string that is quoted with dollars or three quotes, or is raw. */
const LONG_STRING = /(\$\w*\$|"""|''')|\br(#+)"/g;
const CLOSED_STRING = /"[^"\\]*"|'[^'\\]*'|`[^`\\]*`/g;
const BRACKETS = [["(", ")"], ["[", "]"], ["{", "}"]] as const;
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
export function withEveryString(original: Operation, lastRow: number): Operation {
  const operation = withoutText(original, lastRow, LIKELY_TEXT);
  const { lines, firstRow, markers: { language } } = operation;
  if (language.trailing === false || language.quotes?.length === 0) return operation;
  const forms = new Map<string, Form>();
  for (const line of lines.slice(firstRow, lastRow + 1)) {
    for (const [open, quote, hashes] of line.matchAll(LONG_STRING)) {
      forms.set(open, { open, close: quote ?? `"${hashes}` });
    }
  }
  return withLongQuotes(operation, forms.values());
}

/** Whether a comment looks like nothing else, for where no grammar can tell. */
export function isPlain(operation: Operation, { start, end, marker }: Comment): boolean {
  const line = operation.lines[start.row] ?? "";
  // A slash and a star that follow a name are as likely a path with a wildcard.
  if (marker.close) return !(marker.open === "/*" && /[\w.*~]/.test(line[start.column - 1] ?? ""));
  if (runsOn(operation, end.row)) return false;
  if (start.column === indentOf(line)) return true;
  const after = line.slice(start.column + marker.open.length);
  return /\s/.test(line[start.column - 1] ?? "") && /^(?:([^\w\s])\1*)?(?:\s|$)/.test(after);
}

/** Whether a line comment may be the end of a literal that the code before it has opened, as in `split / #/`. */
function mayCloseLiteral(before: string, text: string, { quotes = ["'"] }: Language): boolean {
  const code = before.replace(CLOSED_STRING, "");
  const count = (text: string, mark: string) => text.split(mark).length - 1;
  const delimiters = ['"', "/", "|", "`", ...quotes.includes("'") ? ["'"] : []];
  return delimiters.some((mark) => count(code, mark) % 2 === 1 && count(text, mark) % 2 === 1) ||
    BRACKETS.some(([open, close]) =>
      count(code, open) > count(code, close) && count(text, close) > count(text, open)
    ) ||
    (/<\w[^<>]*$/.test(code) && /[^-=\s]>/.test(text) && !text.includes("<")) ||
    (/<\w[^<>]*>/.test(code) && /<\/\w/.test(text));
}

/** What both readers may get wrong in the same way. */
export function isSuspect(operation: Operation, comment: Comment): boolean {
  const { lines, markers: { language } } = operation;
  const { start, end, marker } = comment;
  const text = textOf(lines, comment);
  // Dialects differ on whether a backslash escapes a quote.
  const code = lines[start.row]?.slice(0, start.column) ?? "";
  if ([..."\"'"].some((quote) => code.includes(`\\${quote}`) && text.split(quote).length % 2 === 0)) return true;
  if (!marker.close && mayCloseLiteral(code, text.slice(marker.open.length), language)) return true;
  // Vim joins a continued line to a comment too, unless that is a `"\ ` one.
  if (language.rule === "vim-continuation") return !/^["#]\\ /.test(text) && runsOn(operation, end.row);
  return code.trim() === "" && isContinued(operation, start.row) && !ENDS_STATEMENT.has(language.rule);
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
