// Runs users' TypeScript hooks round an operation.
import { describeMarkers } from "../describe.ts";
import { applyChanges, follow, rowsTouched } from "../engine/changes.ts";
import type { Plan } from "../engine/operation.ts";
import { performIn } from "../perform.ts";
import { anchorOf, contextOf, markersOf, type Request } from "../request.ts";
import type { Document } from "../syntax/mod.ts";
import type { Hooks, LazyContext, Verdict } from "./hooks.ts";

/** Nothing, if a hook cancels. `deadline` is the `performance.now()` after which hooks are skipped. */
export async function performWithHooks(
  document: Document,
  request: Request,
  { hooks, deadline }: { hooks: Hooks; deadline: number },
): Promise<Plan | undefined> {
  const { lines } = document;
  const { action, style, motion, range, filetype, filename, insert } = request;
  const syntax = await contextOf(document, request);
  const context: LazyContext = {
    ...{
      action,
      style,
      motion,
      range,
      filetype,
      filename,
      insert,
      ...describeMarkers(markersOf(document, request, syntax)),
    },
    lines: lines.slice(range.start.row, range.end.row + 1),
    language: request.as ?? syntax.language,
    nodes: () => document.nodesAt(anchorOf(lines, request)),
  };

  const verdict = await hooks.pre(context, deadline);
  if (verdict.cancel) return undefined;
  const chosen = withVerdict(request, verdict);
  const plan = await performIn(syntax, document, chosen);

  const { first, last } = rowsTouched(plan.changes, range);
  const result = {
    row: first,
    lines: applyChanges(lines.slice(first, last + 1), plan.changes, first),
    cursor: plan.cursor ?? follow(lines, plan.changes, request.cursor),
  };
  const asDone = { ...context, ...describeMarkers(markersOf(document, chosen, syntax)), action: plan.action };
  const added = await hooks.post(asDone, result, deadline);
  return { ...plan, additions: added.steps, cursor: added.cursor ?? result.cursor };
}

function withVerdict(request: Request, { markers, padding }: Verdict): Request {
  const hook = markers ? { ...request.hook, ...markers } : request.hook;
  if (padding === undefined) return { ...request, hook };
  return { ...request, hook, exactPadding: padding ? "both" : "none" };
}
