/** How far an operation has come, and whether it may go on. */
export class Progress {
  /** The steps, and the entries that those begun so far have found to copy or delete. */
  total = 0;
  /** A large file counts in fractions. */
  done = 0;
  readonly #stop = new AbortController();

  get stopped(): boolean {
    return this.#stop.signal.aborted;
  }

  stop(): void {
    this.#stop.abort();
  }

  /** Gives the function that ends the listening. */
  onStop(listener: () => void): () => void {
    if (this.stopped) listener();
    this.#stop.signal.addEventListener("abort", listener);
    return () => this.#stop.signal.removeEventListener("abort", listener);
  }

  throwIfStopped(): void {
    this.#stop.signal.throwIfAborted();
  }

  /** Whether an error is the one that `throwIfStopped` throws. */
  isStop(error: unknown): boolean {
    return this.stopped && error === this.#stop.signal.reason;
  }
}
