// A thread that copies small, ordinary files.
import { isOrdinary, timesOf, versionOf } from "./metadata.ts";

export interface Errand {
  readonly top: string;
  readonly draft: string;
  readonly ends: readonly string[];
}

/** So that an errand is short, and a stop need not wait long. */
const SMALL_FILE = 1 << 20;

const thread = globalThis as unknown as Worker;

function removeIfThere(path: string): void {
  try {
    Deno.removeSync(path);
  } catch {
    // The copy failed before it began.
  }
}

thread.onmessage = ({ data: { top, draft, ends } }: MessageEvent<Errand>) => {
  const versions = new Map<string, string>();
  for (const end of ends) {
    try {
      const info = Deno.lstatSync(top + end);
      if (!isOrdinary(info) || info.size > SMALL_FILE || info.nlink !== 1) continue;
      Deno.copyFileSync(top + end, draft + end);
      Deno.utimeSync(draft + end, ...timesOf(info));
      versions.set(end, versionOf(info));
    } catch {
      // The main thread tries it again and reports the cause, which a read-only remnant would hide.
      removeIfThere(draft + end);
      break;
    }
  }
  thread.postMessage(versions);
};
