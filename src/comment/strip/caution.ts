// Doubts about comments that no parser vouches for. To keep a comment is harmless, and to cut a string is not.
import type { Form } from "../engine/language.ts";
import { MarkerSet } from "../engine/marker_set.ts";
import type { Operation } from "../engine/operation.ts";
import { piecesOf, type Span } from "../engine/text.ts";

/** Captures what ends a heredoc, or a string that is quoted with dollars or is raw. */
const LONG_STRING = /<<[-~]?["']?([A-Z_]\w+)["']?|(\$\w*\$|"""|''')|\br(#+)"/g;
const TEMPLATE_TAG = /\{[{%]|<[%?]/;
const IN_TEMPLATE_TAG = /(?:\{\{(?!.*\}\})|\{%(?!.*%\})|<%(?!.*%>)|<\?(?!.*\?>))/;
/** These read a comment before they read a tag. */
const COMMENTS_HIDE_TAGS = ["vue", "svelte", "astro", "xml"];

/** The same operation, in a language that has every kind of long string that its text may hold. */
export function withEveryString(operation: Operation, lastRow: number): Operation {
  const { lines, firstRow, markers: { language, padding } } = operation;
  const { quotes = ['"'], longStrings = [], trailing } = language;
  if (trailing === false || quotes.length === 0) return operation;
  const forms = new Map<string, Form>();
  for (const line of lines.slice(firstRow, lastRow + 1)) {
    for (const [open, tag, quote, hashes] of line.matchAll(LONG_STRING)) {
      forms.set(open, { open, close: tag ?? quote ?? `"${hashes}` });
    }
  }
  const plain = quotes.includes('"') ? [{ open: '"', close: '"' }] : [];
  const wider = { ...language, longStrings: [...longStrings, ...forms.values(), ...plain] };
  return { ...operation, markers: MarkerSet.of(wider, padding) };
}

/** A template runs the tags inside an HTML comment, and an HTML comment inside a tag is a string. */
export function touchesTemplateTag(
  { lines, filetype }: { lines: readonly string[]; filetype: string },
  span: Span,
): boolean {
  const line = lines[span.start.row] ?? "";
  if (!line.startsWith("<!--", span.start.column) || COMMENTS_HIDE_TAGS.includes(filetype)) return false;
  const before = line.slice(Math.max(0, span.start.column - 500), span.start.column);
  return IN_TEMPLATE_TAG.test(before) || piecesOf(lines, span).some(({ text }) => TEMPLATE_TAG.test(text));
}
