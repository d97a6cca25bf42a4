import type { Tree } from "../tree.ts";
import { inspect, type Outcome } from "./disk/carry_out.ts";
import type { Progress } from "./disk/progress.ts";
import { Follower, type Run } from "./follower.ts";
import type { Edits } from "./servers/edits.ts";
import { changesOf, type Step } from "./plan/step.ts";
import { refuseUnlistedNames } from "./unlisted.ts";
import { explained, WORDS } from "./wording.ts";

export { followRecovered } from "./recovered.ts";
export { type Edits, readEdits } from "./servers/edits.ts";

const TICK_MS = 100;
/** Until then no progress is shown, and keys typed ahead wait for the result. */
const QUICK_MS = 250;

export interface Report {
  readonly outcome: Outcome;
  /** To be added to the operation's message. */
  readonly remarks: readonly string[];
  /** What the language servers' edits changed, for the run that takes this one back. */
  readonly edits?: Edits;
}

/** Carries out a plan in sight of the editor, which hears of its progress at each tick. */
export async function execute(plan: readonly Step[], run: Run, progress: Progress): Promise<Report> {
  const { operation, root, tree } = run;
  const follower = new Follower(plan, run);
  const start = performance.now();
  const isQuick = () => performance.now() - start < QUICK_MS;
  const ticker = setInterval(() => {
    if (!isQuick()) tree.progress(progress.stopped ? "stopping" : `${WORDS[operation].doing} ${percentOf(progress)}%`);
    follower.catchUp();
  }, TICK_MS);
  try {
    await refuseUnlistedNames(plan, tree);
    const refusal = await inspect(plan, progress);
    if (refusal) return { outcome: refusal, remarks: [] };
    await follower.begin();
    const outcome = await run.carryOut((steps) => follower.hear(steps));
    const { hasTyped } = await follower.finish(outcome);
    // A person who has gone on working must not have the cursor taken from under their next key.
    if (isQuick() || !hasTyped) revealFirst(outcome, tree);
    return { outcome, remarks: [...outcome.remarks.map((remark) => explained(remark, root)), ...follower.remarks] };
  } finally {
    clearInterval(ticker);
  }
}

function revealFirst({ taken }: Outcome, tree: Tree): void {
  const arrival = changesOf(taken.map(({ step }) => step))
    .find(({ action }) => !["trash", "delete", "chmod"].includes(action));
  if (arrival) tree.reveal(arrival.to ?? arrival.path);
}

function percentOf({ done, total }: Progress): number {
  return Math.min(99, Math.floor(100 * done / Math.max(1, total)));
}
