import { dirname, resolve } from "node:path";

const MAX_FILES = 200;
const MAX_SCANNED_BYTES = 1 << 20;
const RELATIVE_IMPORT = /\b(?:from|import)\s*(?:\(\s*)?["'`](\.\.?\/[^"'`\n]+)["'`]/g;

/**
 * A hook's file and those it imports, as they were when its process started. Comparing them before each operation,
 * unlike a file watcher, cannot lose the race with a key typed straight after `:write`, and it follows links.
 */
export class Sources {
  readonly #stamps = new Map<string, string>();
  readonly #main: string;

  constructor(path: string) {
    this.#main = this.#add(path);
  }

  get changed(): boolean {
    for (const [path, stamp] of this.#stamps) {
      if (stampOf(stat(path)) !== stamp) return true;
    }
    return false;
  }

  /** False only if the hook's text rules it out, which is known without running it. */
  mayExport(name: string): boolean {
    return this.#main === "" || new RegExp(`\\b${name}\\b|\\bexport\\s*\\*`).test(this.#main);
  }

  /** The line, from 1, that exports a function: the place to blame for a failure that has no stack. */
  lineOf(name: string): number | undefined {
    const exporting = new RegExp(`\\bexport\\b[^=(]{0,200}\\b${name}\\b`);
    return this.#main.split("\n").findIndex((line) => exporting.test(line)) + 1 || undefined;
  }

  /** Records a file and its imports, and returns its text. */
  #add(path: string): string {
    const info = stat(path);
    this.#stamps.set(path, stampOf(info));
    const text = info?.isFile && info.size <= MAX_SCANNED_BYTES ? read(path) : "";
    for (const [, specifier = ""] of text.matchAll(RELATIVE_IMPORT)) {
      const imported = resolve(dirname(path), specifier);
      if (!this.#stamps.has(imported) && this.#stamps.size < MAX_FILES) this.#add(imported);
    }
    return text;
  }
}

function stampOf(info: Deno.FileInfo | undefined): string {
  // The inode tells apart files whose times are fixed, as in the Nix store.
  return info ? `${info.ino} ${info.size} ${info.mtime?.getTime()} ${info.ctime?.getTime()}` : "absent";
}

// A file that is missing or unreadable is reported by the process that fails to import it.

function stat(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch {
    return undefined;
  }
}

function read(path: string): string {
  try {
    return Deno.readTextFileSync(path);
  } catch {
    return "";
  }
}
