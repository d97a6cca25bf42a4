// What a user asked for, and what follows from it before anything is planned.
import type { Dialect } from "./compat/dialect.ts";
import type { Padding } from "./engine/language.ts";
import { MarkerSet } from "./engine/marker_set.ts";
import type { Operation } from "./engine/operation.ts";
import { endOf, indentOf, isBlank, type Position, trimSpan } from "./engine/text.ts";
import { type Resolved, resolveLanguage, type Sources } from "./languages/resolve.ts";
import type { Context, Document } from "./syntax/mod.ts";

/** What an operation learns from the text, and a request therefore lacks. */
type FromText = "lines" | "markers" | "firstRow" | "hostReads" | "parsedComments" | "measure";

/** What to do and where, with everything outside the text that bears on the markers. */
export interface Request extends Omit<Operation, FromText>, Omit<Sources, "context" | "lines"> {
  readonly filename: string;
  /** The option, which a language may override. */
  readonly padding: boolean;
  /** Overrides both. */
  readonly exactPadding?: Padding;
  readonly tabstop?: number;
  readonly dialect?: Dialect;
  /** The range is one that `gcx` found. */
  readonly statement?: boolean;
}

/** The place whose language decides for the whole range. */
export function anchorOf(lines: readonly string[], { range, motion, insert, style }: Request): Position {
  const { start, end } = range;
  if (insert === "below" || insert === "eol") return { row: end.row, column: endOf(lines[end.row] ?? "") };
  if (motion !== "line" && (start.row === end.row || style === "block")) {
    const text = trimSpan(lines, range);
    if (text) return text.start;
  }
  for (let row = start.row; row <= end.row; row++) {
    const line = lines[row] ?? "";
    if (!isBlank(line)) return { row, column: indentOf(line) };
  }
  return { row: start.row, column: 0 };
}

export function contextOf(document: Document, request: Request): Context | Promise<Context> {
  if (request.as !== undefined) return { language: request.filetype, embedded: false, firstRow: 0 };
  if (request.insert === "below") return document.contextBelow(request.range.end.row);
  const anchor = anchorOf(document.lines, request);
  return document.contextAt(anchor, request.insert === "above" ? anchor.row - 1 : request.range.end.row);
}

export function resolve({ lines }: Document, request: Request, context: Context): Resolved {
  const { filetype, as, hook, languages, commentstring, fallback } = request;
  return resolveLanguage({ filetype, as, languages, commentstring, fallback, context, hook, lines });
}

export function markersOf(document: Document, request: Request, context: Context): MarkerSet {
  const { language } = resolve(document, request, context);
  const isPadded = language.padding ?? request.padding;
  return MarkerSet.of(language, request.exactPadding ?? (isPadded ? "both" : "none"));
}

export function operationOf(document: Document, request: Request, context: Context): Operation {
  const { firstRow, hostReads } = context;
  return { ...request, lines: document.lines, markers: markersOf(document, request, context), firstRow, hostReads };
}
