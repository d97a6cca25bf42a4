// Gathers what the engine must know of a place in a document.
import type { Form, Language } from "../comment/language.ts";
import type { Operation, Padding, Scene } from "../comment/operation.ts";
import { endOf, indentOf, isBlank, type Position, trimSpan } from "../comment/text.ts";
import type { Dialect } from "../compat/dialect.ts";
import { type Resolved, resolveLanguage, type Sources } from "../languages/resolve.ts";
import { languageOf } from "../languages/table.ts";
import type { Context, Document } from "../syntax/mod.ts";

/** An operation, and everything outside the text that bears on its markers. */
export interface Request extends Omit<Operation, "padding">, Omit<Sources, "context"> {
  readonly filename: string;
  /** The option, which a language may override. */
  readonly padding: boolean;
  /** Overrides both. */
  readonly exactPadding?: Padding;
  readonly tabstop?: number;
  readonly dialect?: Dialect;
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
  const anchor = anchorOf(document.lines, request);
  return document.contextAt(anchor, request.insert === "above" ? anchor.row - 1 : request.range.end.row);
}

export function resolve(request: Request, context: Context): Resolved {
  const { filetype, as, hook, languages, commentstring } = request;
  return resolveLanguage({ filetype, as, languages, commentstring, context, hook });
}

export function paddingOf(request: Request, language: Language): Padding {
  return request.exactPadding ?? ((language.padding ?? request.padding) ? "both" : "none");
}

/** Adds the parser's view of the comments, unless the markers are not those that the parser knows. */
export async function withComments(
  scene: Scene,
  document: Document,
  at: { anchor: Position; context: Context },
): Promise<Scene> {
  const native = languageOf(at.context.language);
  const { line, block } = scene.language;
  const isSame = (a?: Form, b?: Form) => a?.open === b?.open && a?.close === b?.close;
  if (!native || !isSame(native.block, block) || !(isSame(native.line, line) || isSame(native.block, line))) {
    return scene;
  }
  return { ...scene, findComment: await document.commentFinder(at.anchor) };
}
