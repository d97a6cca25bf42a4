import { Progress } from "./disk/progress.ts";
import { PathSet } from "./plan/path_set.ts";

interface Lock {
  /** Absent for a lock on everything. */
  readonly paths?: PathSet;
  readonly progress: Progress;
  readonly ended: Promise<void>;
}

/** The operations that run or wait. One waits only for earlier ones that touch the same paths. */
export class Locks {
  readonly #locks = new Set<Lock>();

  get isIdle(): boolean {
    return this.#locks.size === 0;
  }

  /** `whileWaiting` is called if the work cannot start at once. */
  async take<Result>(
    wanted: readonly string[] | "everything",
    whileWaiting: () => void,
    work: (progress: Progress) => Promise<Result>,
  ): Promise<Result> {
    const isAll = wanted === "everything";
    const earlier = [...this.#locks].filter(({ paths }) =>
      isAll || !paths || wanted.some((path) => paths.touches(path))
    );
    const end = Promise.withResolvers<void>();
    const lock = { paths: isAll ? undefined : new PathSet(wanted), progress: new Progress(), ended: end.promise };
    this.#locks.add(lock);
    try {
      if (earlier.length > 0) whileWaiting();
      await Promise.all(earlier.map(({ ended }) => ended));
      return await work(lock.progress);
    } finally {
      this.#locks.delete(lock);
      end.resolve();
    }
  }

  /** Resolves when every operation has stopped and tidied up. */
  async stopAll(): Promise<void> {
    for (const { progress } of this.#locks) progress.stop();
    await Promise.all([...this.#locks].map(({ ended }) => ended));
  }
}
