// Undo and redo: which operation is next, whether that needs a question, and taking its steps.
import { isWithin } from "../../paths.ts";
import { endsOf, lookAtAll, takeInventory } from "../disk/inventory.ts";
import type { Progress } from "../disk/progress.ts";
import type { Operation } from "../operation.ts";
import { GONE, Obstacle, TAKEN } from "../plan/obstacle.ts";
import { changesOf, isFinal, isParked, pathsOf, type Step } from "../plan/step.ts";
import { confirmSteps } from "../prompts/confirmation.ts";
import { brief, duration, explained, keyFor, WORDS } from "../wording.ts";
import { readReversal } from "./format.ts";
import type { Direction, Reversal } from "./history.ts";
import { type Page, timeOf } from "./journal.ts";
import { tidyAfterOthers } from "./recovery.ts";

/** A reversal that is possible on the disk as it is. */
interface Next {
  readonly reversal: Reversal;
  readonly plan: readonly Step[];
  readonly doubts: readonly Obstacle[];
  /** Its page, if an earlier editor left it. */
  readonly page?: Page;
}

/** Undoes or redoes the latest operation, once all that are running have ended. */
export async function travel(operation: Operation, direction: Direction): Promise<void> {
  const { caller, shared: { locks, hooks, asides } } = operation;
  const travelled = await locks.take("everything", () => caller.progress("waiting"), async (progress) => {
    const next = await nextOwn(operation, direction);
    if (!next || !await hooks.before(next.plan, operation.contextOf(next.plan), caller)) return undefined;
    using placed = await operation.place(next.plan);
    const plan = await agreed({ ...next, plan: placed.steps }, operation, direction, progress);
    return plan && { report: await operation.run(plan, next.reversal, progress), title: next.reversal.title };
  });
  asides.removeEmpty();
  if (travelled) await operation.conclude(travelled.report, `${WORDS[direction].did} ${travelled.title}`);
}

/**
 * What is past saving would block the history for good, yet passing over it in silence would undo something that the
 * person did not mean. So the first try says so, and the second goes on.
 */
async function nextOwn(operation: Operation, direction: Direction): Promise<Next | undefined> {
  const { caller, scope: { root }, shared: { history } } = operation;
  const reversal = history.next(direction);
  if (!reversal) return await nextOfEarlier(operation, direction);
  const again = `${await keyFor(direction, caller)} again skips it`;
  if (reversal.steps.length === 0 && !reversal.warned) {
    reversal.warned = true;
    return void caller.say(`a delete cannot be undone; ${again}`, "warn");
  }
  try {
    const next = await checked(reversal, operation, reversal.warned);
    if (next) return next;
  } catch (error) {
    if (!(error instanceof Obstacle)) throw error;
    reversal.warned = error.message === GONE;
    reversal.takenName = error.message === TAKEN ? error.path : undefined;
    const isOver = reversal.steps.some((step) => step.action === "restore" && step.trashed.isAside);
    const cause = reversal.warned && isOver
      ? `it is too late to undo ${reversal.title}`
      : `cannot ${direction}: ${explained(error, root)}`;
    return void caller.say(reversal.warned ? `${cause}; ${again}` : cause, "error");
  }
  history.forget(direction, reversal.id);
  return await nextOwn(operation, direction);
}

/** The last thing that an editor which has ended did in this project. The question names it, so none is passed over unseen. */
async function nextOfEarlier(operation: Operation, direction: Direction): Promise<Next | undefined> {
  const { caller, scope: { root }, shared } = operation;
  const pages = direction === "redo" && shared.history.hasRecorded ? [] : await tidyAfterOthers(shared, caller);
  for (const page of pages.filter(({ kind }) => kind === direction).reverse()) {
    const reversal = readReversal(shared.journal.read(page));
    if (!reversal?.steps.flatMap(pathsOf).some((path) => isWithin(path, root))) continue;
    try {
      const next = await checked(reversal, operation, true);
      if (next) return { ...next, page };
    } catch (error) {
      if (!(error instanceof Obstacle)) throw error;
      if (shared.refused.has(page.id)) continue;
      shared.refused.add(page.id);
      const again = `${await keyFor(direction, caller)} again skips it`;
      return void caller.say(`cannot ${direction} earlier work: ${explained(error, root)}; ${again}`, "error");
    }
  }
  caller.say(`nothing to ${direction}`, "info");
}

/** Absent if nothing is left of it. Throws an Obstacle. */
async function checked(reversal: Reversal, operation: Operation, skipGone = false): Promise<Next | undefined> {
  const doubts: Obstacle[] = [];
  const plan = await operation.checkAnew(reversal.steps, { skipGone, doubt: (doubt) => doubts.push(doubt) });
  if (changesOf(plan).length === 0) return undefined;
  return { reversal, plan, doubts: doubts.filter(({ path }) => !isParked(path)) };
}

/** The plan, if it needs no question or the answer is yes. An earlier editor's reversal is ours from then on. */
async function agreed(
  { reversal, plan, doubts, page }: Next,
  operation: Operation,
  direction: Direction,
  progress: Progress,
): Promise<readonly Step[] | undefined> {
  const { caller, scope: { root }, shared: { journal, history } } = operation;
  const risks = [...doubts];
  for (const step of plan) {
    if (isFinal(step)) risks.push(new Obstacle(step.path, "would be deleted for good"));
    else if (step.action === "delete" || (step.action === "trash" && step.isFolder)) {
      const newer = await newerIn(step, reversal, progress);
      if (newer !== undefined) risks.push(new Obstacle(newer, "has been written since"));
    }
  }
  if (!page && risks.length === 0) return plan;

  const origin = page ? [`An earlier editor did this ${duration((Date.now() - reversal.time) / 1000)} ago.`] : [];
  const edited = reversal.edits?.files.map(({ path }) => `${brief(path, root)} is edited too`) ?? [];
  const warnings = [...origin, ...risks.map((risk) => explained(risk, root)), ...edited];
  if (!await confirmSteps(`${direction} ${reversal.title}`, warnings, operation.contextOf(plan), caller)) {
    return undefined;
  }
  if (page && !journal.takeOver(page)) return void caller.say(`another editor has just ${direction}ne that`, "warn");
  if (page) history.put(direction, reversal);
  // The disk may have changed during the question, and the answer covers only the doubts that were shown.
  const shown = new Set(doubts.map(({ path }) => path));
  return await operation.checkAnew(plan, {
    doubt(doubt) {
      if (!shown.has(doubt.path) && !isParked(doubt.path)) throw doubt;
    },
  });
}

/** Something at or below a step's path that has come or changed since the operation which the step takes back. */
async function newerIn(
  { action, path }: Step,
  { id, time }: Reversal,
  progress: Progress,
): Promise<string | undefined> {
  const entries = await lookAtAll(path, endsOf(await takeInventory(path, progress)), progress);
  for (const [end, { isDirectory, birthtime, ctime, mtime }] of entries) {
    // A copy's files are born while it runs, so only a restored entry can be held to the operation's start.
    const isWritten = action === "delete" && (mtime?.getTime() ?? 0) >= timeOf(id);
    const times = isDirectory ? [] : [birthtime, ctime, mtime];
    if (isWritten || times.some((each) => (each?.getTime() ?? 0) > time)) return path + end;
  }
}
