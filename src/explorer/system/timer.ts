/** A call that is due at some time, or is not. */
export class Timer {
  #signal: AbortSignal | undefined;

  constructor(private readonly milliseconds: number, private readonly action: () => void) {}

  /** Leaves a running timer as it is, so that a stream of requests cannot put the call off for ever. */
  start(): void {
    if (this.#signal) return;
    // `setTimeout` would load Deno's Node layer: 4 MB, and 20 ms of the start.
    const signal = AbortSignal.timeout(this.milliseconds);
    this.#signal = signal;
    signal.onabort = () => {
      if (this.#signal !== signal) return;
      this.stop();
      this.action();
    };
  }

  stop(): void {
    this.#signal = undefined;
  }
}

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => new Timer(milliseconds, resolve).start());
}
