import type { FileChange, FileOperation } from "../../hooks/api.ts";
import { messageOf } from "../thrown.ts";
import type { Tree } from "../tree.ts";
import { followInBuffers } from "./buffers.ts";
import type { Outcome } from "./disk/carry_out.ts";
import { surveyDisk } from "./disk/survey.ts";
import { realPath } from "./plan/forecast.ts";
import { changesOf, pathsOf, type Step } from "./plan/step.ts";
import { noticesFor } from "./servers.ts";
import type { Edits } from "./servers/edits.ts";
import { listed, subjectOf, WORDS } from "./wording.ts";

/** So many changes in one message keep the editor's share of the work within a frame. */
const BATCH = 500;
const MOST_LOGGED = 100;

/** Which operation a plan belongs to, and the tree that shows it. */
export interface Run {
  readonly operation: FileOperation;
  readonly root: string;
  readonly tree: Tree;
  /** Takes the plan's steps, and reports each once. */
  readonly carryOut: (report: (steps: readonly Step[]) => void) => Promise<Outcome>;
  /** For an undo or a redo, those of the run that it takes back. */
  readonly edits?: Edits;
}

let lastId = 0;

/** Keeps the tree, the buffers and the language servers in step with a plan while it is carried out. */
export class Follower {
  /** What the person should know, though it did not stop the operation. */
  readonly remarks: string[] = [];
  readonly #id = ++lastId;
  /** Found before the first step, which may move a link on the way. */
  readonly #realPaths: ReadonlyMap<string, string>;
  #heard: Step[] = [];
  #passedOn: Promise<unknown> = Promise.resolve();

  constructor(private readonly plan: readonly Step[], private readonly run: Run) {
    const survey = surveyDisk();
    this.#realPaths = new Map(plan.flatMap(pathsOf).map((path) => [path, realPath(path, survey)]));
  }

  async begin(): Promise<void> {
    const { operation, root, tree } = this.run;
    const changes = changesOf(this.plan);
    const activity = `${WORDS[operation].doing} ${subjectOf(changes, root)}`;
    await tree.call("begin", { id: this.#id, operation, activity });
    await this.#shielded(async () => {
      const notices = await noticesFor("will", this.#real(changes), tree);
      if (notices.length === 0) return;
      const silent = (await tree.call("ask_servers", { id: this.#id, notices })).optionalStrings("silent") ?? [];
      this.remarks.push(...silent.map((name) => `${name} did not answer in time`));
    });
  }

  hear(steps: readonly Step[]): void {
    for (const step of steps) this.#heard.push(step);
  }

  catchUp(): void {
    const steps = this.#heard;
    this.#heard = [];
    if (steps.length > 0) this.#passedOn = this.#passedOn.then(() => this.#shielded(() => this.#passOn(steps)));
  }

  /** Tells whether the person has typed since the beginning. */
  async finish({ taken, left }: Outcome): Promise<{ hasTyped: boolean }> {
    const { root, tree } = this.run;
    this.catchUp();
    await this.#passedOn;
    tree.changed(left.flatMap(pathsOf));
    const changes = changesOf(taken.map(({ step }) => step));
    const notDone = changesOf(left).slice(0, MOST_LOGGED).map((change) => `not done: ${listed(change, root)}`);
    if (notDone.length > 0) await tree.call("log", { lines: notDone });

    const notices = await this.#shielded(() => noticesFor("did", this.#real(changes), tree)) ?? [];
    const edits = fateOfEdits(changes.length, left.length);
    const reply = await this.#shielded(() => tree.call("finish", { id: this.#id, notices, edits }));
    return { hasTyped: reply?.flag("has_typed") ?? false };
  }

  async #passOn(steps: readonly Step[]): Promise<void> {
    const { tree } = this.run;
    const changes = changesOf(steps);
    tree.moved(changes.flatMap(({ action, path, to }) => action === "move" && to ? [{ from: path, to }] : []));
    tree.changed(steps.flatMap(pathsOf));
    for (let start = 0; start < changes.length; start += BATCH) {
      await tree.call("record", { id: this.#id, changes: changes.slice(start, start + BATCH) });
    }
    await followInBuffers(this.#real(changes), this.#id, tree);
  }

  #real(changes: readonly FileChange[]): FileChange[] {
    const real = (path: string) => this.#realPaths.get(path) ?? path;
    return changes.map((change) => ({ ...change, path: real(change.path), to: change.to && real(change.to) }));
  }

  /** A mistake in an autocommand or a server must not cost an operation its place in the history. */
  async #shielded<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      this.remarks.push(messageOf(error));
    }
  }
}

/** The servers' edits suit only the whole plan. After part of it, they are the person's to look over. */
function fateOfEdits(done: number, left: number): "save" | "revert" | "keep" {
  if (left === 0) return "save";
  return done === 0 ? "revert" : "keep";
}
