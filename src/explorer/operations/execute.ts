import { carryOut, inspect, type Outcome } from "./disk/carry_out.ts";
import type { Progress } from "./disk/progress.ts";
import { Follower, type Run } from "./follower.ts";
import type { Step } from "./plan/step.ts";
import { explained, WORDS } from "./wording.ts";

const TICK_MS = 100;

export interface Report {
  readonly outcome: Outcome;
  /** To be added to the operation's message. */
  readonly remarks: readonly string[];
}

/** Carries out a plan in sight of the editor, which hears of its progress at each tick. */
export async function execute(plan: readonly Step[], run: Run, progress: Progress): Promise<Report> {
  const follower = new Follower(plan, run);
  const ticker = setInterval(() => {
    run.tree.progress(progress.stopped ? "stopping" : `${WORDS[run.operation].doing} ${measureOf(progress)}`);
    follower.catchUp();
  }, TICK_MS);
  try {
    const refusal = await inspect(plan, progress);
    if (refusal) return { outcome: refusal, remarks: [] };
    await follower.begin();
    const outcome = await carryOut(plan, progress, (steps) => follower.hear(steps));
    await follower.finish(outcome);
    return { outcome, remarks: [...outcome.remarks.map((remark) => explained(remark, run.root)), ...follower.remarks] };
  } finally {
    clearInterval(ticker);
  }
}

function measureOf({ done, total }: Progress): string {
  return total > 1 ? `${Math.min(total, Math.floor(done))}/${total}` : `${Math.min(99, Math.floor(100 * done))}%`;
}
