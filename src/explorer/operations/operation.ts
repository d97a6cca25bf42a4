import type { FileContext, FileOperation } from "../../hooks/api.ts";
import type { Press, Tree } from "../tree.ts";
import type { Placed } from "./asides.ts";
import { confirmChanges, confirmLoss } from "./confirmation.ts";
import { carryOut, type Outcome } from "./disk/carry_out.ts";
import type { Progress } from "./disk/progress.ts";
import { surveyAround } from "./disk/survey.ts";
import { withFile } from "./disk/take.ts";
import type { System } from "./disk/work.ts";
import { execute, type Report } from "./execute.ts";
import type { Reversal } from "./history.ts";
import { newId } from "./journal/journal.ts";
import { check, type Rules } from "./plan/check.ts";
import { changesOf, isFinal, pathsOf, sourceOf, type Step } from "./plan/step.ts";
import { pathsIn, stepsFor, type Wish } from "./plan/wish.ts";
import type { Shared } from "./shared.ts";
import { systemOf } from "./system.ts";
import { duration, keyFor, shortfall, subjectOf, success, WORDS } from "./wording.ts";

/** Those that list what they will do, and take `y` or `n`. */
const CONFIRMED: readonly FileOperation[] = ["copy", "cut", "trash", "delete", "edit_names"];
const IGNORING_SELECTION: readonly FileOperation[] = ["new", "rename", "new_link"];

/** One key's change to the disk, from its plan to its message. Its methods throw an Obstacle before the first step. */
export class Operation {
  readonly #system: System;

  constructor(readonly name: FileOperation, readonly press: Press, readonly tree: Tree, readonly shared: Shared) {
    this.#system = systemOf(shared.cp, tree);
  }

  /** False if the wish is still open: it was declined, or failed without changing anything. */
  async fulfil(wish: Wish): Promise<boolean> {
    const { name, tree } = this;
    const { root, selection } = this.press;
    const { turns, hooks } = this.shared;
    const survey = await surveyAround(pathsIn(wish));
    const wanted = check(stepsFor(wish, survey), survey, { anchors: this.#anchors });
    if (wanted.length === 0) {
      tree.say(wish.kind === "toggle_exec" ? "only a file can be made executable" : "no name was changed", "info");
      return true;
    }
    const allowed = await hooks.before(wanted, this.contextOf(wanted), tree);
    if (!allowed) return false;
    using placed = await this.place(allowed);
    const { steps } = placed;
    const changes = changesOf(steps);
    const facts = { isSelection: selection.length > 0, final: changesOf(steps.filter(isFinal)) };
    if (CONFIRMED.includes(name) && !await confirmChanges(this.contextOf(steps), facts, tree)) return false;
    if (!IGNORING_SELECTION.includes(name)) tree.clearSelection();

    const title = `the ${WORDS[name].noun} of ${subjectOf(changes, root)}`;
    const report = await turns.take(steps.flatMap(pathsOf), () => tree.progress("waiting"), async (progress) => {
      // The disk may have changed during the prompt or the wait.
      return await this.run(await this.checkAnew(steps), { title }, progress);
    });
    await this.conclude(report, success(name, changes, root));
    return report.outcome.taken.length > 0;
  }

  /** Finds places for what the steps delete. */
  place(steps: readonly Step[]): Promise<Placed> {
    return this.shared.asides.place(steps, this.press.root, this.#system);
  }

  /** Writes a plan down, carries it out and gives it its place in the history. An undo or a redo has a reversal. */
  async run(plan: readonly Step[], from: Partial<Reversal> & { title: string }, progress: Progress): Promise<Report> {
    const { name: operation, press: { root }, tree } = this;
    const { journal, history } = this.shared;
    const id = newId();
    let consent: Promise<boolean> | undefined;
    const system: System = { ...this.#system, mayLose: (loss) => consent ??= confirmLoss(loss, root, progress, tree) };
    function logged(report: (steps: readonly Step[]) => void): Promise<Outcome> {
      const { write, close } = journal.begin(id, { operation, title: from.title, from: from.id, plan });
      return carryOut(plan, progress, report, { system, write }).finally(close);
    }

    const report = await execute(plan, { operation, root, tree, edits: from.edits, carryOut: logged }, progress);
    const { edits } = report;
    const outcome = edits ? await afterEdits(report.outcome) : report.outcome;
    if (operation === "undo" || operation === "redo") {
      history.travelled(operation, outcome, { id, edits, from: from.id });
    } else history.record(from.title, outcome, { id, edits });
    journal.remove({ editor: journal.editor, id, kind: "running" });
    return report;
  }

  async checkAnew(steps: readonly Step[], rules: Omit<Rules, "anchors"> = {}): Promise<Step[]> {
    const survey = await surveyAround([...steps.flatMap(pathsOf), ...steps.map(sourceOf)]);
    return check(steps, survey, { ...rules, anchors: this.#anchors });
  }

  contextOf(steps: readonly Step[]): FileContext {
    return { operation: this.name, root: this.press.root, changes: changesOf(steps) };
  }

  async conclude({ outcome, remarks }: Report, summary: string): Promise<void> {
    const { name, tree, shared } = this;
    const steps = outcome.taken.map(({ step }) => step);
    const done = this.contextOf(steps);
    const isWhole = outcome.left.length === 0;
    const parts = [isWhole ? summary : shortfall(name, outcome, this.press.root), ...remarks];
    if (steps.length > 0) parts.push(await this.#wayBack(steps));
    const isUnwritten = shared.journal.failure !== undefined && !shared.hasToldOfJournal;
    if (isUnwritten) {
      shared.hasToldOfJournal = true;
      parts.push("the history cannot be saved, see :Sotto log");
      await tree.call("log", { lines: [`cannot write to ${shared.journal.folder}: ${shared.journal.failure}`] });
    }
    const level = isWhole && remarks.length === 0 && !isUnwritten ? "info" : "warn";
    tree.say(parts.join("; "), outcome.failure ? "error" : level);
    // Not awaited, since keys that were typed ahead wait for the end of the operation.
    if (done.changes.length > 0) shared.hooks.after(done, tree).catch((error) => tree.say(`${error}`, "error"));
  }

  async #wayBack(steps: readonly Step[]): Promise<string> {
    if (steps.every(isFinal)) return "this cannot be undone";
    const direction = this.name === "undo" ? "redo" : "undo";
    const isDelete = steps.some(({ action }) => action === "delete");
    const limit = isDelete ? ` for ${duration(this.shared.asides.graceSeconds)}` : "";
    return `${await keyFor(direction, this.tree)} ${direction}es ${steps.some(isFinal) ? "some" : "it"}${limit}`;
  }

  get #anchors(): string[] {
    return [this.press.root, this.press.cwd];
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
