// Runs users' TypeScript hooks round an operation.
import { applyChanges, extentOf } from "../comment/changes.ts";
import type { HookContext } from "../hooks/api.ts";
import type { Hooks, LazyContext } from "../hooks/mod.ts";
import { templateOf } from "../languages/resolve.ts";
import type { Document } from "../syntax/mod.ts";
import { carryOut } from "./mod.ts";
import type { Outcome, Step } from "./outcome.ts";
import { anchorOf, contextOf, paddingOf, type Request, resolve } from "./scene.ts";

/** Nothing, if a hook cancels. `deadline` is the `performance.now()` after which hooks are skipped. */
export async function performWithHooks(
  document: Document,
  request: Request,
  { hooks, deadline }: { hooks: Hooks; deadline: number },
): Promise<Outcome | undefined> {
  const { lines } = document;
  const { action, style, motion, range, filetype, filename, insert } = request;
  const syntax = await contextOf(document, request);
  const describe = (request: Request): Pick<HookContext, "markers" | "padding"> => {
    const { language } = resolve(request, syntax);
    const padding = paddingOf(request, language) !== "none";
    const [block, doc] = [language.block, language.doc].map((form) => form && templateOf(form, padding));
    return { markers: { line: templateOf(language.line, padding), block, doc }, padding };
  };
  const context: LazyContext = {
    ...{ action, style, motion, range, filetype, filename, insert, ...describe(request) },
    lines: lines.slice(range.start.row, range.end.row + 1),
    language: request.as ?? syntax.language,
    nodes: () => document.nodesAt(anchorOf(lines, request)),
  };

  const verdict = await hooks.pre(context, deadline);
  if (verdict.cancel) return undefined;
  const chosen: Request = {
    ...request,
    hook: verdict.markers ? { ...request.hook, ...verdict.markers } : request.hook,
    exactPadding: verdict.padding === undefined ? request.exactPadding : verdict.padding ? "both" : "none",
  };
  const outcome = await carryOut(document, chosen, syntax);

  const { changes } = outcome.steps[0];
  const extent = extentOf(changes);
  const row = Math.min(range.start.row, extent.first);
  let region = applyChanges(lines.slice(row, Math.max(range.end.row, extent.last) + 1), changes, row);
  const result = { row, lines: region, cursor: outcome.cursor };
  const added = await hooks.post({ ...context, ...describe(chosen), action: outcome.action }, result, deadline);
  const steps = added.steps.map((changes): Step => {
    const before = region;
    region = applyChanges(before, changes, row);
    return { changes, lines: before, offset: row };
  });
  return { ...outcome, steps: [outcome.steps[0], ...steps], cursor: added.cursor ?? outcome.cursor };
}
