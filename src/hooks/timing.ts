// The clocks of a call: the hook's own time limit, and the operation's deadline.

import type { HookContext } from "./api.ts";
import type { HookProcess, Outcome } from "./process.ts";
import type { Phase } from "./protocol.ts";

export const OUT_OF_TIME = "ran out of the operation's time; raise the `timeout` option";

/** A context whose nodes are found only if a hook reads them. */
export type LazyContext = Omit<HookContext, "nodes"> & { readonly nodes: () => Promise<readonly string[]> };

export interface Invocation {
  readonly phase: Phase;
  readonly context: LazyContext;
  readonly deadline: number;
}

/** Ends the process if it has not replied in time. The wait for a parse counts only toward the deadline. */
export async function timedCall(process: HookProcess, call: Invocation, timeout: number): Promise<Outcome> {
  const { phase, context: { nodes, ...context }, deadline } = call;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let due = Infinity;
  let over = false;

  function allow(milliseconds: number): void {
    const now = performance.now();
    due = now + milliseconds;
    const cause = deadline < due ? OUT_OF_TIME : `took over ${timeout} ms; raise its \`timeout\` if it needs longer`;
    clearTimeout(timer);
    if (!over) timer = setTimeout(() => process.end({ cause }), Math.min(due, deadline) - now);
  }

  const reply = process.call(phase, context, () => {
    const left = due - performance.now();
    allow(Infinity);
    return nodes().finally(() => allow(left));
  });
  allow(timeout);
  const outcome = await reply;
  over = true;
  clearTimeout(timer);
  return outcome;
}

/** Waits for an event, but not past the deadline. */
export function until(event: Promise<void>, deadline: number): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, deadline - performance.now());
    event.then(() => resolve(clearTimeout(timer)));
  });
}
