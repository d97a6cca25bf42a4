import type { FileContext, FileOperation } from "../../hooks/api.ts";
import { join } from "../paths.ts";
import type { Caller, Scope } from "./caller.ts";
import { carryOut, type Outcome } from "./disk/carry_out.ts";
import type { Progress } from "./disk/progress.ts";
import { surveyAround, surveyDisk } from "./disk/survey.ts";
import { withFile } from "./disk/take.ts";
import type { System } from "./disk/work.ts";
import { execute, type Report } from "./execute.ts";
import type { Placed } from "./history/asides.ts";
import type { Direction, Reversal } from "./history/history.ts";
import { newId } from "./history/journal.ts";
import { check, type Rules } from "./plan/check.ts";
import { realPath } from "./plan/forecast.ts";
import { type Intent, pathsIn, stepsFor } from "./plan/intent.ts";
import { Obstacle } from "./plan/obstacle.ts";
import { PathSet } from "./plan/path_set.ts";
import { changesOf, isFinal, pathsOf, sourceOf, type Step } from "./plan/step.ts";
import { confirmChanges, confirmLoss } from "./prompts/confirmation.ts";
import type { Edits } from "./servers/edits.ts";
import type { Shared } from "./shared.ts";
import { systemOf } from "./system.ts";
import { duration, keyFor, shortfall, subjectOf, success, WORDS } from "./wording.ts";

/** Those that list what they will do, and take `y` or `n`. */
const CONFIRMED: readonly FileOperation[] = ["copy", "cut", "trash", "delete", "edit_names"];
const IGNORING_SELECTION: readonly FileOperation[] = ["new", "rename", "new_link"];

/** One change to the disk, from its plan to its message. Its methods throw an Obstacle before the first step. */
export class Operation {
  readonly #system: System;
  /** The direction that was refused for a name which this operation has freed. */
  #freed: Direction | undefined;

  constructor(readonly name: FileOperation, readonly scope: Scope, readonly caller: Caller, readonly shared: Shared) {
    this.#system = systemOf(shared.cp, caller);
  }

  /** Tells how much of the intent was carried out. */
  async fulfil(intent: Intent): Promise<"all" | "some" | "none"> {
    const { name, caller } = this;
    const { root, selection } = this.scope;
    const { locks, hooks } = this.shared;
    const survey = await surveyAround(pathsIn(intent));
    const wanted = check(stepsFor(intent, survey), survey, { anchors: this.#anchors });
    if (wanted.length === 0) {
      caller.say(intent.kind === "toggle_exec" ? "only a file can be made executable" : "no name was changed", "info");
      return "all";
    }
    const allowed = await hooks.before(wanted, this.contextOf(wanted), caller);
    if (!allowed) return "none";
    using placed = await this.place(allowed);
    const { steps } = placed;
    const changes = changesOf(steps);
    const facts = { isSelection: selection.length > 0, final: changesOf(steps.filter(isFinal)) };
    const asks = caller.isPerson && CONFIRMED.includes(name);
    if (asks && !await confirmChanges(this.contextOf(steps), facts, caller)) return "none";
    if (!IGNORING_SELECTION.includes(name)) caller.clearSelection();

    const title = `the ${WORDS[name].noun} of ${subjectOf(changes, root)}`;
    const report = await locks.take(steps.flatMap(pathsOf), () => caller.progress("waiting"), async (progress) => {
      // The disk may have changed during the prompt or the wait.
      return await this.run(await this.checkAnew(steps), { title }, progress);
    });
    await this.conclude(report, success(name, changes, root));
    const { taken, left } = report.outcome;
    return left.length === 0 ? "all" : taken.length > 0 ? "some" : "none";
  }

  /** Finds places for what the steps delete. */
  async place(steps: readonly Step[]): Promise<Placed> {
    await refuseMountsIn(steps.filter(({ action }) => action === "delete"), this.#system);
    return await this.shared.asides.place(steps, this.scope.root, this.#system);
  }

  /** Writes a plan down, carries it out and gives it its place in the history. An undo or a redo has a reversal. */
  async run(plan: readonly Step[], from: Partial<Reversal> & { title: string }, progress: Progress): Promise<Report> {
    const { name: operation, scope: { root }, caller } = this;
    const { journal, history } = this.shared;
    const id = newId();
    let consent: Promise<boolean> | undefined;
    const system: System = {
      ...this.#system,
      mayLose: (loss) => consent ??= confirmLoss(loss, root, progress, caller),
    };
    function logged(report: (steps: readonly Step[]) => void, edits?: Edits): Promise<Outcome> {
      const { write, close } = journal.begin(id, { operation, title: from.title, from: from.id, plan, edits });
      return carryOut(plan, progress, report, { system, write }).finally(close);
    }

    const report = await execute(plan, { operation, root, caller, edits: from.edits, carryOut: logged }, progress);
    const { edits } = report;
    const outcome = edits ? await afterEdits(report.outcome) : report.outcome;
    if (operation === "undo" || operation === "redo") {
      history.travelled(operation, outcome, { id, edits, from: from.id });
    } else this.#freed = history.record(from.title, outcome, { id, edits });
    journal.remove({ editor: journal.editor, id, kind: "running" });
    return report;
  }

  async checkAnew(steps: readonly Step[], rules: Omit<Rules, "anchors"> = {}): Promise<Step[]> {
    const survey = await surveyAround([...steps.flatMap(pathsOf), ...steps.map(sourceOf)]);
    return check(steps, survey, { ...rules, anchors: this.#anchors });
  }

  contextOf(steps: readonly Step[]): FileContext {
    return { operation: this.name, root: this.scope.root, changes: changesOf(steps) };
  }

  async conclude({ outcome, remarks }: Report, summary: string): Promise<void> {
    const { name, caller, shared } = this;
    const steps = outcome.taken.map(({ step }) => step);
    const done = this.contextOf(steps);
    const isWhole = outcome.left.length === 0;
    const parts = [isWhole ? summary : shortfall(name, outcome, this.scope.root), ...remarks];
    const isUnwritten = shared.journal.failure !== undefined && !shared.hasToldOfJournal;
    if (isUnwritten) {
      shared.hasToldOfJournal = true;
      parts.push("the history cannot be saved, see :Sotto log");
      caller.notify("log", { lines: [`cannot write to ${shared.journal.folder}: ${shared.journal.failure}`] });
    }
    if (steps.length > 0 && caller.isPerson) parts.push(await this.#wayBack(steps));
    const level = isWhole && remarks.length === 0 && !isUnwritten ? "info" : "warn";
    // A narrow screen shows only the first part, and trouble matters more than success.
    const brief = isWhole && level === "warn" ? [...parts.slice(1), summary].join("; ") : undefined;
    caller.say(parts.join("; "), outcome.failure ? "error" : level, brief);
    // Not awaited, since keys that were typed ahead wait for the end of the operation.
    if (done.changes.length > 0) shared.hooks.after(done, caller).catch((error) => caller.say(`${error}`, "error"));
  }

  async #wayBack(steps: readonly Step[]): Promise<string> {
    if (this.#freed) return `now type ${await keyFor(this.#freed, this.caller)} again`;
    if (steps.every(isFinal)) return "this cannot be undone";
    const direction = this.name === "undo" ? "redo" : "undo";
    const isDelete = steps.some(({ action }) => action === "delete");
    const limit = isDelete ? ` for ${duration(this.shared.asides.graceSeconds)}` : "";
    return `${await keyFor(direction, this.caller)} ${direction}es ${steps.some(isFinal) ? "some" : "it"}${limit}`;
  }

  get #anchors(): string[] {
    return [this.scope.root, this.scope.cwd];
  }
}

/** Where only its size and time tell a file, language servers' edits would make it look like another. */
async function afterEdits(outcome: Outcome): Promise<Outcome> {
  const taken = await Promise.all(outcome.taken.map(async ({ step, inverse }) => {
    return {
      step,
      inverse: inverse?.file?.born === 0 && inverse.action === "move" ? await withFile(inverse) : inverse,
    };
  }));
  return { ...outcome, taken };
}

/** Deleting a folder would empty whatever is mounted in it, such as a bound folder from elsewhere. */
async function refuseMountsIn(deletes: readonly Step[], system: System): Promise<void> {
  const survey = surveyDisk();
  const doomed = new PathSet(deletes.filter(({ isFolder }) => isFolder).map(({ path }) => realPath(path, survey)));
  const mounts = deletes.length > 0 ? await system.mounts() : [];
  const mount = mounts?.find(({ path }) => doomed.outermostAbove(join(path, "*")));
  if (mount) throw new Obstacle(mount.path, "is a mount, and must be unmounted first");
}
