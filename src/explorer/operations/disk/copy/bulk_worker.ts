// A thread that copies small, ordinary files.
import { isOrdinary, permissionsOf, type Purpose, timesOf, versionOf } from "../metadata.ts";

export interface Errand {
  readonly top: string;
  readonly draft: string;
  readonly purpose: Purpose;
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

thread.onmessage = ({ data: { top, draft, purpose, ends } }: MessageEvent<Errand>) => {
  const versions = new Map<string, string>();
  for (const end of ends) {
    try {
      const info = Deno.lstatSync(top + end);
      if (!isOrdinary(info) || info.size > SMALL_FILE || info.nlink !== 1) continue;
      // On a disk that ignores case, `copyFile` would replace the copy of another name.
      Deno.writeFileSync(draft + end, Deno.readFileSync(top + end), { createNew: true, mode: permissionsOf(info) });
      if (purpose === "move") Deno.chownSync(draft + end, null, info.gid);
      Deno.utimeSync(draft + end, ...timesOf(info));
      versions.set(end, versionOf(info));
    } catch (error) {
      // The main thread tries it again and reports the cause, which a remnant would hide.
      if (!(error instanceof Deno.errors.AlreadyExists || error instanceof Deno.errors.NotFound)) {
        removeIfThere(draft + end);
      }
      break;
    }
  }
  thread.postMessage(versions);
};
