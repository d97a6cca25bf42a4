import type { FileContext, FileOperation } from "../../hooks/api.ts";
import type { Press, Tree } from "../tree.ts";
import { confirmChanges } from "./confirmation.ts";
import { carryOut } from "./disk/carry_out.ts";
import type { Progress } from "./disk/progress.ts";
import { surveyAround } from "./disk/survey.ts";
import { execute, type Report } from "./execute.ts";
import type { FileHooks } from "./file_hooks.ts";
import type { Direction, History } from "./history.ts";
import { check } from "./plan/check.ts";
import { GONE, Obstacle } from "./plan/obstacle.ts";
import { changesOf, pathsOf, type Step } from "./plan/step.ts";
import { pathsIn, stepsFor, type Wish } from "./plan/wish.ts";
import type { Turns } from "./turns.ts";
import { explained, shortfall, subjectOf, success, WORDS } from "./wording.ts";

/** Those that list what they will do, and take `y` or `n`. */
const CONFIRMED: readonly FileOperation[] = ["copy", "cut", "trash", "delete", "edit_names"];
const IGNORING_SELECTION: readonly FileOperation[] = ["new", "rename", "new_link"];

/** What outlives an operation. */
interface Shared {
  readonly history: History;
  readonly turns: Turns;
  readonly hooks: FileHooks;
}

/** One key's change to the disk, from its plan to its message. Its methods throw an Obstacle before the first step. */
export class Operation {
  constructor(
    private readonly name: FileOperation,
    private readonly press: Press,
    private readonly tree: Tree,
    private readonly shared: Shared,
  ) {}

  /** False if the wish is still open: it was declined, or failed without changing anything. */
  async fulfil(wish: Wish): Promise<boolean> {
    const { name, tree } = this;
    const { root } = this.press;
    const { history, turns, hooks } = this.shared;
    const survey = await surveyAround(pathsIn(wish));
    const wanted = check(stepsFor(wish, survey), survey, { anchors: this.#anchors });
    if (wanted.length === 0) {
      tree.say(wish.kind === "toggle_exec" ? "only a file can be made executable" : "no name was changed", "info");
      return true;
    }
    const steps = await hooks.before(wanted, this.#contextOf(wanted), tree);
    if (!steps) return false;
    const changes = changesOf(steps);
    if (CONFIRMED.includes(name) && !await confirmChanges(this.#contextOf(steps), tree)) return false;
    if (!IGNORING_SELECTION.includes(name)) tree.clearSelection();

    const report = await turns.take(steps.flatMap(pathsOf), () => tree.progress("waiting"), async (progress) => {
      // The disk may have changed during the prompt or the wait.
      const report = await this.#execute(await this.#checkAnew(steps), progress);
      history.record(`the ${WORDS[name].noun} of ${subjectOf(changes, root)}`, report.outcome);
      return report;
    });
    const wayBack = name === "delete" ? "this cannot be undone" : `${await this.#keyFor("undo")} undoes it`;
    this.#conclude(report, success(name, changes, root), wayBack);
    return report.outcome.taken.length > 0;
  }

  /** Undoes or redoes the latest operation, once all that are running have ended. */
  async travel(direction: Direction): Promise<void> {
    const { tree } = this;
    const { history, turns, hooks } = this.shared;
    const travelled = await turns.take(["/"], () => tree.progress("waiting"), async (progress) => {
      const next = await this.#nextPossible(direction);
      if (!next || !await hooks.before(next.plan, this.#contextOf(next.plan), tree)) return undefined;
      const report = await this.#execute(next.plan, progress);
      history.travelled(direction, report.outcome);
      return { report, title: next.title };
    });
    if (!travelled) return;
    const opposite = direction === "undo" ? "redo" : "undo";
    const wayBack = `${await this.#keyFor(opposite)} ${opposite}es it`;
    this.#conclude(travelled.report, `${WORDS[direction].did} ${travelled.title}`, wayBack);
  }

  /**
   * What is past saving would block the history for good, yet passing over it in silence would undo something that the
   * person did not mean. So the first try says so, and the second goes on.
   */
  async #nextPossible(direction: Direction): Promise<{ title: string; plan: Step[] } | undefined> {
    const { history } = this.shared;
    const memory = history.next(direction);
    if (!memory) return this.#decline(`nothing to ${direction}`, "info");
    const again = `${await this.#keyFor(direction)} again skips it`;
    if (memory.steps.length === 0 && !memory.warned) {
      memory.warned = true;
      return this.#decline(`a delete cannot be undone; ${again}`, "warn");
    }
    try {
      const plan = await this.#checkAnew(memory.steps, { skipGone: memory.warned });
      if (changesOf(plan).length > 0) return { title: memory.title, plan };
    } catch (error) {
      if (!(error instanceof Obstacle)) throw error;
      memory.warned = error.message === GONE;
      const cause = `cannot ${direction}: ${explained(error, this.press.root)}`;
      return this.#decline(memory.warned ? `${cause}; ${again}` : cause, "error");
    }
    history.forget(direction);
    return await this.#nextPossible(direction);
  }

  #execute(plan: readonly Step[], progress: Progress): Promise<Report> {
    const { name: operation, press: { root }, tree } = this;
    return execute(plan, { operation, root, tree, carryOut: (report) => carryOut(plan, progress, report) }, progress);
  }

  #decline(...message: Parameters<Tree["say"]>): undefined {
    this.tree.say(...message);
  }

  get #anchors(): string[] {
    return [this.press.root, this.press.cwd];
  }

  async #checkAnew(steps: readonly Step[], { skipGone = false } = {}): Promise<Step[]> {
    const trashed = steps.flatMap((step) => step.action === "restore" ? step.trashed.path : []);
    return check(steps, await surveyAround([...steps.flatMap(pathsOf), ...trashed]), {
      anchors: this.#anchors,
      skipGone,
    });
  }

  #contextOf(steps: readonly Step[]): FileContext {
    return { operation: this.name, root: this.press.root, changes: changesOf(steps) };
  }

  async #keyFor(action: Direction): Promise<string> {
    return (await this.tree.call("key_for", { action })).string("key");
  }

  #conclude({ outcome, remarks }: Report, summary: string, wayBack: string): void {
    const { name, tree } = this;
    const { root } = this.press;
    const done = this.#contextOf(outcome.taken.map(({ step }) => step));
    const isWhole = outcome.left.length === 0;
    const parts = [isWhole ? summary : shortfall(name, outcome, root), ...remarks];
    if (outcome.taken.length > 0) parts.push(wayBack);
    const level = isWhole && remarks.length === 0 ? "info" : "warn";
    tree.say(parts.join("; "), outcome.failure ? "error" : level);
    // Not awaited, since keys that were typed ahead wait for the end of the operation.
    if (done.changes.length > 0) this.shared.hooks.after(done, tree).catch((error) => tree.say(`${error}`, "error"));
  }
}
