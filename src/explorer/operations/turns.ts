import { Progress } from "./disk/progress.ts";
import { Territory } from "./plan/paths.ts";

interface Turn {
  readonly territory: Territory;
  readonly progress: Progress;
  readonly ended: Promise<void>;
}

/** The operations that run or wait. One waits only for earlier ones that touch the same paths. */
export class Turns {
  readonly #turns = new Set<Turn>();

  get isIdle(): boolean {
    return this.#turns.size === 0;
  }

  /** `whileWaiting` is called if the work cannot start at once. */
  async take<Result>(
    paths: readonly string[],
    whileWaiting: () => void,
    work: (progress: Progress) => Promise<Result>,
  ): Promise<Result> {
    const earlier = [...this.#turns].filter(({ territory }) => paths.some((path) => territory.touches(path)));
    const end = Promise.withResolvers<void>();
    const turn = { territory: new Territory(paths), progress: new Progress(), ended: end.promise };
    this.#turns.add(turn);
    try {
      if (earlier.length > 0) whileWaiting();
      await Promise.all(earlier.map(({ ended }) => ended));
      return await work(turn.progress);
    } finally {
      this.#turns.delete(turn);
      end.resolve();
    }
  }

  /** Resolves when every operation has stopped and tidied up. */
  async stopAll(): Promise<void> {
    for (const { progress } of this.#turns) progress.stop();
    await Promise.all([...this.#turns].map(({ ended }) => ended));
  }
}
