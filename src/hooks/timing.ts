// The clocks of a call: the hook's own time limit, and the operation's deadline.

import type { HookProcess, LazyField, Outcome } from "./process.ts";

export const OUT_OF_TIME = "ran out of the operation's time; raise the `timeout` option";

export interface Invocation {
  /** The exported function to call. */
  readonly name: string;
  /** Plain data. A field that is a `LazyField` reaches the hook as the list that it finds. */
  readonly context: object;
  readonly deadline: number;
}

/** Ends the process if it has not replied in time. The wait for a lazy field counts only toward the deadline. */
export async function timedCall(process: HookProcess, call: Invocation, timeout: number): Promise<Outcome> {
  const { name, context, deadline } = call;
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

  const offTheClock = (find: LazyField): LazyField => () => {
    const left = due - performance.now();
    allow(Infinity);
    return find().finally(() => allow(left));
  };

  const lazy = new Map<string, LazyField>();
  for (const [field, value] of Object.entries(context)) {
    if (typeof value === "function") lazy.set(field, offTheClock(value));
  }
  const reply = process.call(name, context, lazy);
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
