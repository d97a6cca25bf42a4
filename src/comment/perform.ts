// Joins syntax, languages and the engine. Both front doors call this.
import { Refusal } from "../refusal.ts";
import type { Form } from "./engine/language.ts";
import { needsComments } from "./engine/needs_comments.ts";
import type { Operation, Plan } from "./engine/operation.ts";
import { plan } from "./engine/plan.ts";
import { type Part, selectComment, type Selection } from "./engine/select.ts";
import { languageOf } from "./languages/table.ts";
import { anchorOf, contextOf, operationOf, type Request } from "./request.ts";
import { type Context, type Document, planInRegion } from "./syntax/mod.ts";

let compat: typeof import("./compat/mod.ts") | undefined;

export async function perform(document: Document, request: Request): Promise<Plan> {
  return performIn(await contextOf(document, request), document, request);
}

export async function performIn(context: Context, document: Document, request: Request): Promise<Plan> {
  let operation = operationOf(document, request, context);
  if (needsComments(operation) && usesNativeMarkers(operation, context)) {
    operation = { ...operation, parsedComments: await document.commentFinder(anchorOf(document.lines, request)) };
  }
  if (request.style === "header") {
    const { displayWidth } = await import("./width.ts");
    operation = { ...operation, measure: (text) => displayWidth(text, request.tabstop ?? 8) };
  }
  const planner = request.dialect || request.statement ? await specialPlanner(request) : plan;
  const planned = planInRegion(planner, operation, context);
  if (context.refusal && planned.action !== "uncomment" && !request.hook) throw new Refusal(context.refusal);
  const addsComment = planned.action !== "uncomment";
  return context.notice && addsComment && !request.hook ? { ...planned, notice: context.notice } : planned;
}

async function specialPlanner({ dialect }: Request): Promise<typeof plan> {
  if (!dialect) return (await import("./statement/lisp.ts")).planStatement;
  const { planInDialect } = compat ??= await import("./compat/mod.ts");
  return (operation) => planInDialect(operation, dialect);
}

/** A part of the comment at the request's cursor. */
export async function commentAtCursor(
  document: Document,
  request: Request,
  part: Part,
): Promise<Selection | undefined> {
  // A trailing comment may lie in another language than the start of its line, as in a one-line `<script>`.
  for (const anchor of [anchorOf(document.lines, request), request.cursor]) {
    const context = await document.contextAt(anchor, anchor.row);
    const operation = operationOf(document, request, context);
    const parsedComments = usesNativeMarkers(operation, context) ? await document.commentFinder(anchor) : undefined;
    const selection = selectComment({ ...operation, parsedComments }, part);
    if (selection) return selection;
  }
}

/** Whether the markers are those that a parser of the language knows. */
export function usesNativeMarkers({ markers }: Operation, context: Context): boolean {
  const native = languageOf(context.language);
  const { line, block } = markers.language;
  const isSame = (a?: Form, b?: Form) => a?.open === b?.open && a?.close === b?.close;
  if (!native || !isSame(native.block, block)) return false;
  return isSame(native.line, line) || isSame(native.block, line);
}
