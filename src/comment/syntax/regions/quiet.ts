// A language's comments and strings, in which no opener counts. The table of markers knows most of them.
import type { Form, Language } from "../../engine/language.ts";
import { literal } from "../../engine/text.ts";
import type { Declaration } from "./declaration.ts";

const ESCAPE = "\\\\.";

export function commentsAndStrings(language: Language): Declaration[] {
  const { line, block, also = [], longStrings = [], quotes = ['"', "'"] } = language;
  return [
    ...longStrings.map(({ open, close }) => ({ open: literal(open), close: literal(close), escape: ESCAPE })),
    ...block ? [blockComment(block, language)] : [],
    ...[line, ...also].map((form) => lineComment(form, language)),
    ...quotes.map(literal).map((quote) => ({ open: `${quote}[^${quote}\\\\]*(?:${ESCAPE}[^${quote}\\\\]*)*${quote}` })),
    { open: ESCAPE },
  ];
}

function blockComment({ open, close, openAlone, closeAlone }: Form, language: Language): Declaration {
  const lineStart = language.indentsBlock ? "^[ \\t]*" : "^";
  const opener = (openAlone ? lineStart : "") + spelling(open, language);
  const closer = (closeAlone ? lineStart : "") + spelling(close, language);
  return { open: opener, close: closer, nests: language.nests ? opener : undefined };
}

function lineComment({ open, close }: Form, language: Language): Declaration {
  const startsLine = language.trailing === false || language.flush;
  const opener = (startsLine ? "^[ \\t]*" : "") + spelling(open, language);
  return close ? { open: opener, close: `${spelling(close, language)}|$` } : { open: `${opener}.*` };
}

/** `REM` is a marker only as a word. */
function spelling(marker: string, { caseless }: Language): string {
  const pattern = (/^\w/.test(marker) ? "\\b" : "") + literal(marker) + (/\w$/.test(marker) ? "\\b" : "");
  return caseless ? `(?i:${pattern})` : pattern;
}
