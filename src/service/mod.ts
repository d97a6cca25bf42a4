// Joins syntax, languages and the engine. Both front doors call this.
import { follow } from "../comment/changes.ts";
import { needsComments, plan, select } from "../comment/mod.ts";
import type { Operation, Scene } from "../comment/operation.ts";
import { Refusal } from "../comment/refusal.ts";
import type { Selection } from "../comment/select.ts";
import { templateOf } from "../languages/resolve.ts";
import { languageOf } from "../languages/table.ts";
import { type Context, type Document, planPastMargin } from "../syntax/mod.ts";
import type { Outcome } from "./outcome.ts";
import { anchorOf, contextOf, paddingOf, type Request, resolve, withComments } from "./scene.ts";

let compat: typeof import("../compat/mod.ts") | undefined;

export async function perform(document: Document, request: Request): Promise<Outcome> {
  return carryOut(document, request, await contextOf(document, request));
}

export async function carryOut(document: Document, request: Request, context: Context): Promise<Outcome> {
  const { lines } = document;
  const { language } = resolve(request, context);
  const operation: Operation = { ...request, padding: paddingOf(request, language) };
  let scene: Scene = { lines, language, firstRow: context.firstRow };
  if (needsComments(scene, operation)) {
    scene = await withComments(scene, document, { anchor: anchorOf(lines, request), context });
  }
  if (request.style === "header") {
    const { displayWidth } = await import("./width.ts");
    scene = { ...scene, measure: (text) => displayWidth(text, request.tabstop ?? 8) };
  }
  const { margin } = context;
  const planner = request.dialect ? (compat ??= await import("../compat/mod.ts")).plannerFor(request.dialect) : plan;
  const planned = margin ? planPastMargin(planner, { scene, operation, margin }) : planner(scene, operation);
  const { action, changes, cursor, mayIndent = false } = planned;
  if (context.refusal && action !== "uncomment" && !request.hook) throw new Refusal(context.refusal);
  return {
    action,
    steps: [{ changes, lines, offset: 0 }],
    cursor: cursor ?? follow(lines, changes, request.cursor),
    opened: cursor !== undefined,
    mayIndent,
  };
}

/** The comment at the request's cursor, or with `inner` its text. */
export async function commentAtCursor(
  document: Document,
  request: Request,
  inner: boolean,
): Promise<Selection | undefined> {
  const { lines } = document;
  // A trailing comment may lie in another language than the start of its line, as in a one-line `<script>`.
  for (const anchor of [anchorOf(lines, request), request.cursor]) {
    const context = await document.contextAt(anchor, anchor.row);
    const { language } = resolve(request, context);
    const scene = await withComments({ lines, language, firstRow: context.firstRow }, document, { anchor, context });
    const selection = select(scene, { ...request, padding: paddingOf(request, language) }, inner);
    if (selection) return selection;
  }
}

/** The language and markers that a request would use, and where they come from. */
export async function describe(document: Document, request: Request): Promise<Record<string, string | undefined>> {
  const context = await contextOf(document, request);
  const { language, source } = resolve(request, context);
  const isPadded = paddingOf(request, language) !== "none";
  const [line, block, doc] = [language.line, language.block, language.doc].map((form) =>
    form && templateOf(form, isPadded)
  );
  const title = languageOf(context.language)?.title ?? context.language;
  return { language: context.language, title, line, block, doc, source, refusal: context.refusal };
}
