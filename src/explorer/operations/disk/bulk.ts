// Copying thousands of small files. An asynchronous call costs about as much as the work that it asks for, so threads
// of our own that make blocking calls take half the time.
import type { Errand } from "./bulk_worker.ts";
import type { Progress } from "./progress.ts";

/** Fewer files do not repay the start of a thread. */
export const BULK = 500;

const MOST_THREADS = 4;
const FILES_PER_ERRAND = 100;

/**
 * Copies the files that need no special care, and gives the version of each by its end. The rest, and any that failed,
 * are left to the caller, which also finds out why.
 */
export async function copyInBulk(
  top: string,
  draft: string,
  ends: readonly string[],
  progress: Progress,
): Promise<Map<string, string>> {
  const versions = new Map<string, string>();
  if (ends.length < BULK) return versions;
  let next = 0;

  async function runThread(): Promise<void> {
    const worker = new Worker(new URL("./bulk_worker.ts", import.meta.url), { type: "module" });
    while (next < ends.length && !progress.stopped) {
      const errand = { top, draft, ends: ends.slice(next, next + FILES_PER_ERRAND) };
      next += FILES_PER_ERRAND;
      const copied = await send(worker, errand);
      for (const [end, version] of copied) versions.set(end, version);
      progress.done += copied.size;
      // Either the thread has failed, or these are not files for it.
      if (copied.size === 0) break;
    }
    worker.terminate();
  }

  await Promise.all(Array.from({ length: Math.min(MOST_THREADS, navigator.hardwareConcurrency) }, runThread));
  return versions;
}

function send(worker: Worker, errand: Errand): Promise<Map<string, string>> {
  return new Promise((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      resolve(new Map());
    };
    worker.postMessage(errand);
  });
}
