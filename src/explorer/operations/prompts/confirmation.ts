import type { FileChange, FileContext } from "../../../hooks/api.ts";
import { buffersOf } from "../buffers/fates.ts";
import type { Caller } from "../caller.ts";
import type { Progress } from "../disk/progress.ts";
import { surveyDisk } from "../disk/survey.ts";
import { Changes } from "../plan/changes.ts";
import { realPath } from "../plan/forecast.ts";
import type { Obstacle } from "../plan/obstacle.ts";
import { listed, shown, subjectOf, WORDS } from "../wording.ts";

/** More would stall the editor, and nobody reads them. */
const MOST_LINES = 1000;

interface Facts {
  readonly isSelection: boolean;
  /** The deletes that cannot be undone. */
  readonly final: readonly FileChange[];
}

/** Lists what an operation will do, and takes `y` or `n`. */
export async function confirmChanges(
  context: FileContext,
  { isSelection, final }: Facts,
  caller: Caller,
): Promise<boolean> {
  const { operation, changes, root } = context;
  // These take the cursor's entry unless something is selected, which may be out of sight.
  const whose = isSelection && (operation === "trash" || operation === "delete") ? "the selection: " : "";
  const isAllFinal = final.length === changes.length;
  const question = `${WORDS[operation].verb} ${whose}${subjectOf(changes, root)}?`;
  const warnings = isAllFinal ? [] : final.map(({ path }) => `deleting ${shown(path, root)} cannot be undone`);
  return await confirm(capitalised(question) + (isAllFinal ? " This cannot be undone." : ""), {
    warnings: [...await unsavedWarnings(context, caller), ...warnings],
    lines: changes.map((change) => listed(change, root)),
  }, caller);
}

/** As `confirmChanges`, for the mixed steps of an undo or a redo. */
export async function confirmSteps(
  question: string,
  warnings: string[],
  context: FileContext,
  caller: Caller,
): Promise<boolean> {
  return await confirm(`${capitalised(question)}?`, {
    warnings: [...warnings, ...await unsavedWarnings(context, caller)],
    lines: context.changes.map((change) => `${change.action} ${listed(change, context.root)}`),
  }, caller);
}

/** This is known only once the copy is made, and the person may be typing elsewhere by then. */
export async function confirmLoss(loss: Obstacle, root: string, progress: Progress, caller: Caller): Promise<boolean> {
  if (!caller.isPerson) throw loss;
  const stop = Promise.withResolvers<void>();
  const unlisten = progress.onStop(stop.resolve);
  await Promise.race([caller.request("attention", {}), stop.promise]).finally(unlisten);
  const warnings = [`${shown(loss.path, root)} ${loss.message}`];
  return !progress.stopped && await confirm("Not everything can be kept. Go on?", { warnings, lines: [] }, caller);
}

export async function confirm(
  question: string,
  { warnings, lines }: { readonly warnings: readonly string[]; readonly lines: readonly string[] },
  caller: Caller,
): Promise<boolean> {
  return (await caller.request("confirm", { question, warnings: cut(warnings), lines: cut(lines) })).flag("yes");
}

/** A buffer is reached through its file, or through the link that it was opened by. */
async function unsavedWarnings({ changes, root }: FileContext, caller: Caller): Promise<string[]> {
  const survey = surveyDisk();
  const removals = changes.filter(({ action }) => action === "trash" || action === "delete");
  const reached = new Changes(removals.map((change) => ({ ...change, path: realPath(change.path, survey) })));
  return buffersOf(await caller.request("buffers", {}))
    .filter(({ isModified, name, real }) => isModified && (reached.departure(name) ?? reached.departure(real)))
    .map(({ name }) => `${shown(name, survey.follow(root) ?? root)} has unsaved edits; its buffer stays`);
}

function cut(lines: readonly string[]): readonly string[] {
  return lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), `and ${lines.length - MOST_LINES} more`] : lines;
}

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
