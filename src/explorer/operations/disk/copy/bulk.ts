// Copying thousands of small files. An asynchronous call costs about as much as the work that it asks for, so threads
// of our own that make blocking calls take half the time.
import type { Progress } from "../progress.ts";
import type { Errand } from "./bulk_worker.ts";

/** Fewer files do not repay the start of a thread. */
export const BULK = 500;

const MOST_THREADS = 4;
const FILES_PER_ERRAND = 100;
/** So that a thread has its next errand at hand, and need not wait for this one to get a core. */
const ERRANDS_UNDER_WAY = 2;

/**
 * Copies the files that need no special care, and gives the version of each by its end. The rest, and any that failed,
 * are left to the caller, which also finds out why. The threads start while `foldersMade` is pending.
 */
export async function copyInBulk(
  { ends, ...copying }: Errand,
  foldersMade: Promise<void>,
  progress: Progress,
): Promise<Map<string, string>> {
  const versions = new Map<string, string>();
  const threads = ends.length < BULK ? 0 : Math.min(MOST_THREADS, navigator.hardwareConcurrency);
  const url = new URL("./bulk_worker.ts", import.meta.url);
  const workers = Array.from({ length: threads }, () => new Worker(url, { type: "module" }));
  let next = 0;

  function keepBusy(worker: Worker): Promise<void> {
    const { promise, resolve } = Promise.withResolvers<void>();
    let underWay = 0;
    function sendMore(): void {
      for (; underWay < ERRANDS_UNDER_WAY && next < ends.length && !progress.stopped; underWay++) {
        worker.postMessage({ ...copying, ends: ends.slice(next, next + FILES_PER_ERRAND) } satisfies Errand);
        next += FILES_PER_ERRAND;
      }
      if (underWay === 0) resolve();
    }
    worker.onmessage = ({ data: copied }: MessageEvent<Map<string, string>>) => {
      for (const [end, version] of copied) versions.set(end, version);
      progress.done += copied.size;
      underWay--;
      sendMore();
    };
    worker.onerror = (event) => {
      event.preventDefault();
      resolve();
    };
    foldersMade.then(sendMore, () => resolve());
    return promise;
  }

  await Promise.all(workers.map(keepBusy));
  for (const worker of workers) worker.terminate();
  await foldersMade;
  return versions;
}
