import type { FileOperation } from "../../hooks/api.ts";
import { messageOf } from "../system/thrown.ts";
import { Follower, keyOf } from "./buffers/follower.ts";
import type { Caller } from "./caller.ts";
import { inspect, type Outcome } from "./disk/carry_out.ts";
import type { Progress } from "./disk/progress.ts";
import { changesOf, pathsOf, type Step } from "./plan/step.ts";
import type { Edits } from "./servers/edits.ts";
import { refuseUnlistedNames } from "./unlisted.ts";
import { explained, listed, subjectOf, WORDS } from "./wording.ts";

const TICK_MS = 100;
/** Until then no progress is shown, and keys typed ahead wait for the result. */
const QUICK_MS = 250;
const MOST_LOGGED = 100;

/** Which operation a plan belongs to, and the tree that shows it. */
export interface Run {
  readonly operation: FileOperation;
  readonly root: string;
  readonly caller: Caller;
  /** Takes the plan's steps, and reports each once. The edits are those that will follow them. */
  readonly carryOut: (report: (steps: readonly Step[]) => void, edits?: Edits) => Promise<Outcome>;
  /** For an undo or a redo, those of the run that it takes back. */
  readonly edits?: Edits;
}

export interface Report {
  readonly outcome: Outcome;
  /** To be added to the operation's message. */
  readonly remarks: readonly string[];
  /** What the language servers' edits changed, for the run that takes this one back. */
  readonly edits?: Edits;
}

/** Carries out a plan in sight of the editor, which hears of its progress at each tick. */
export async function execute(plan: readonly Step[], run: Run, progress: Progress): Promise<Report> {
  const { operation, root, caller } = run;
  const start = performance.now();
  const isQuick = () => performance.now() - start < QUICK_MS;
  let follower: Follower | undefined;
  let relay: Relay | undefined;
  const ticker = setInterval(() => {
    if (!isQuick()) caller.progress(stateOf(operation, progress, follower?.awaited));
    relay?.catchUp();
  }, TICK_MS);
  try {
    await refuseUnlistedNames(plan, caller);
    const refusal = await inspect(plan, progress);
    if (refusal) return { outcome: refusal, remarks: [] };

    const changes = changesOf(plan);
    const activity = `${WORDS[operation].doing} ${subjectOf(changes, root)}`;
    const id = (await caller.request("begin", { operation, activity, plan: JSON.stringify(changes.map(keyOf)) })).count(
      "id",
    );
    follower = new Follower(id, plan, caller, root);
    // Asked again, a server would not give back what was there, and would edit what had never been edited.
    const edits = operation === "undo" || operation === "redo" ? run.edits : await follower.ask(progress);
    if (edits) await caller.request("keep_edits", { id, edits: JSON.stringify(edits) });

    const { hear, catchUp } = relay = new Relay(follower, caller);
    const outcome = await run.carryOut(hear, edits);
    await catchUp();
    caller.changed(outcome.left.flatMap(pathsOf));
    const notDone = changesOf(outcome.left).slice(0, MOST_LOGGED).map((change) => `not done: ${listed(change, root)}`);
    if (notDone.length > 0) caller.notify("log", { lines: notDone });
    const { inverse, hasTyped } = await follower.finish(outcome.taken, edits);
    // A person who has gone on working must not have the cursor taken from under their next key.
    if (isQuick() || !hasTyped) revealFirst(outcome, caller);
    const remarks = [...outcome.remarks.map((remark) => explained(remark, root)), ...follower.remarks];
    return { outcome, remarks, edits: inverse };
  } finally {
    clearInterval(ticker);
  }
}

/** Gathers the steps that are taken, and passes them on to the tree and the editor in their order. */
class Relay {
  #heard: Step[] = [];
  #passedOn: Promise<unknown> = Promise.resolve();

  constructor(private readonly follower: Follower, private readonly caller: Caller) {}

  readonly hear = (steps: readonly Step[]): void => {
    for (const step of steps) this.#heard.push(step);
  };

  readonly catchUp = (): Promise<unknown> => {
    const steps = this.#heard;
    this.#heard = [];
    if (steps.length === 0) return this.#passedOn;
    return this.#passedOn = this.#passedOn.then(() => this.#passOn(steps))
      .catch((error) => this.follower.remarks.push(messageOf(error)));
  };

  async #passOn(steps: readonly Step[]): Promise<void> {
    const changes = changesOf(steps);
    this.caller.moved(changes.flatMap(({ action, path, to }) => action === "move" && to ? [{ from: path, to }] : []));
    this.caller.changed(steps.flatMap(pathsOf));
    await this.follower.record(changes);
    await this.follower.follow(changes);
  }
}

function stateOf(operation: FileOperation, { stopped, done, total }: Progress, server?: string): string {
  if (stopped) return "stopping";
  if (server !== undefined) return `waiting for ${server}`;
  return `${WORDS[operation].doing} ${Math.min(99, Math.floor(100 * done / Math.max(1, total)))}%`;
}

function revealFirst({ taken }: Outcome, caller: Caller): void {
  const arrival = changesOf(taken.map(({ step }) => step))
    .find(({ action }) => !["trash", "delete", "chmod"].includes(action));
  if (arrival) caller.reveal(arrival.to ?? arrival.path);
}
