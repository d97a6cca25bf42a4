// What a start does about the operations and deletes that a kill or a quit left unfinished.
import { messageOf } from "../../system/thrown.ts";
import { followRecovered } from "../buffers/recovered.ts";
import type { Caller } from "../caller.ts";
import { windUp } from "../disk/interrupted.ts";
import type { Outcome } from "../disk/ledger.ts";
import { surveyDisk } from "../disk/survey.ts";
import { Changes } from "../plan/changes.ts";
import { realPath } from "../plan/forecast.ts";
import { changesOf, isParked, pathsOf, type Step } from "../plan/step.ts";
import { inverseOfAll } from "../servers/apply.ts";
import type { Shared } from "../shared.ts";
import { systemOf } from "../system.ts";
import { explained, keyFor } from "../wording.ts";
import { pagesOfEnded } from "./editors.ts";
import { readHeading, readLine, readReversal } from "./format.ts";
import { History } from "./history.ts";
import { type Page, timeOf } from "./journal.ts";

/** The history of an editor that has ended is kept so long. */
const KEPT_MS = 30 * 24 * 3600 * 1000;

/** Goes on with what this editor's last daemon left. No operation may have begun yet. */
export async function resumeOwn(shared: Shared, caller: Caller): Promise<void> {
  const { journal } = shared;
  await resume(journal.pages().filter(({ editor }) => editor === journal.editor), shared, caller);
}

/** Tidies up after the editors that have ended, and gives the pages of their histories. */
export async function tidyAfterOthers(shared: Shared, caller: Caller): Promise<Page[]> {
  const { journal } = shared;
  const pages = await pagesOfEnded(journal, caller);
  await resume(pages, shared, caller);
  const editors = new Set(pages.map(({ editor }) => editor));
  const isSpent = (page: Page) =>
    page.kind === "lock" || (Date.now() - timeOf(page.id) > KEPT_MS && readReversal(journal.read(page)) !== undefined);
  const rest = journal.pages().filter(({ editor }) => editors.has(editor));
  for (const page of rest.filter(isSpent)) journal.remove(page);
  return rest.filter((page) => !isSpent(page));
}

async function resume(pages: readonly Page[], shared: Shared, caller: Caller): Promise<void> {
  for (const page of pages.filter(({ kind }) => kind === "running")) {
    await recover(page, shared, caller).catch((error) => caller.say(`could not tidy up: ${messageOf(error)}`, "error"));
  }
  for (const page of pages.filter(({ kind }) => kind === "aside")) shared.asides.resume(page);
  shared.asides.removeEmpty();
}

async function recover(found: Page, shared: Shared, caller: Caller): Promise<void> {
  const { journal } = shared;
  const [first = "", ...rest] = journal.read(found).split("\n");
  // A page of a later version is left to that version.
  const heading = readHeading(first);
  const page = heading && journal.takeOver(found);
  if (!page) return;
  const { editor, operation, title, from, plan } = heading;
  const time = (await Deno.stat(journal.pathOf(page))).mtime?.getTime() ?? 0;
  const lines = rest.flatMap((line) => readLine(line) ?? []);
  const log = journal.resume(page);
  const setting = { system: systemOf(shared.cp, caller), write: log.write };
  const outcome = await windUp({ plan, lines, time }, setting).finally(log.close);

  const isOurs = editor === journal.editor;
  const steps = outcome.taken.map(({ step }) => step);
  const edits = isOurs
    ? await followRecovered(steps, caller)
    : heading.edits && await inverseOfAll(heading.edits, madeBy(steps));
  const history = isOurs ? shared.history : new History(journal.storeOf(editor));
  const isTravel = operation === "undo" || operation === "redo";
  if (isTravel) history.travelled(operation, outcome, { id: page.id, edits, from });
  else history.record(title, outcome, { id: page.id, edits });
  journal.remove(page);
  caller.changed(plan.flatMap(pathsOf));
  const wayBack = await keyFor(operation === "undo" ? "redo" : "undo", caller);
  const state = edits && !isOurs
    ? `imports may be half edited, which ${wayBack} takes back`
    : stateOf(outcome, wayBack);
  const subject = `${isTravel ? `${operation}ing ` : ""}${title}`;
  caller.say(`${subject} was cut short; ${state}`, "warn", `interrupted: ${state}; ${subject}`);
}

/** Edits go by real paths. */
function madeBy(steps: readonly Step[]): Changes {
  const survey = surveyDisk();
  const real = (path: string) => realPath(path, survey);
  return new Changes(
    changesOf(steps).map(({ path, to, ...rest }) => ({ ...rest, path: real(path), to: to && real(to) })),
  );
}

function stateOf({ taken, left, remarks: [remark], isPartlyDeleted }: Outcome, wayBack: string): string {
  if (remark) return explained(remark);
  const done = changesOf(taken.map(({ step }) => step));
  const parked = done.find(({ to }) => to && isParked(to))?.to;
  if (parked) return `an old name is taken, so see ${parked}`;
  if (isPartlyDeleted) return "some of it is deleted";
  if (done.length === 0) return "nothing was changed";
  const share = left.length === 0 ? "all was" : `${done.length} of ${done.length + changesOf(left).length} were`;
  return `${share} done${taken.some(({ inverse }) => inverse) ? `, which ${wayBack} takes back` : ""}`;
}
