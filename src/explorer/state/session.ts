// The open folders of a working folder, kept from one editor to the next.
import { encode } from "../../rpc/bytes.ts";
import { isInOurSpelling, parentOf } from "../paths.ts";

/** What a session file holds. */
export interface Saved {
  readonly open: ReadonlySet<string>;
  /** Present only once its key has been pressed, so that a changed setting otherwise counts. */
  readonly show_hidden?: boolean;
  readonly version_control?: boolean;
}

const NO_SESSION: Saved = { open: new Set() };

const VERSION = 1;

/** The file is of a later release, and must be left as it is. */
class NewerSession extends Error {}

function recordOf(value: unknown): Record<string, unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value)) throw new TypeError("not a JSON object");
  return { ...value };
}

function sessionOf(paths: unknown, showHidden: unknown, versionControl: unknown): Saved {
  if (!Array.isArray(paths)) throw new TypeError("no list of folders");
  const flag = (value: unknown) => typeof value === "boolean" ? value : undefined;
  return {
    open: new Set(paths.filter((path) => typeof path === "string" && isInOurSpelling(path))),
    show_hidden: flag(showHidden),
    version_control: flag(versionControl),
  };
}

function parse(text: string): Saved {
  const { version, open, show_hidden, version_control } = recordOf(JSON.parse(text));
  if (typeof version === "number" && version > VERSION) throw new NewerSession();
  return sessionOf(open, show_hidden, version_control);
}

function parseChadtrees(text: string): Saved {
  const { index, show_hidden, enable_vc } = recordOf(JSON.parse(text));
  return sessionOf(Array.isArray(index) ? index : Object.keys(recordOf(index)), show_hidden, enable_vc);
}

function serialize({ open, show_hidden, version_control }: Saved): string {
  return `${JSON.stringify({ version: VERSION, open: [...open].sort(), show_hidden, version_control }, null, 2)}\n`;
}

/** What another editor saved, with this editor's changes since `base` laid over it. */
function merge(theirs: Saved, base: Saved, ours: Saved): Saved {
  const pick = (key: "show_hidden" | "version_control") => ours[key] === base[key] ? theirs[key] : ours[key];
  return {
    open: theirs.open.difference(base.open.difference(ours.open)).union(ours.open.difference(base.open)),
    show_hidden: pick("show_hidden"),
    version_control: pick("version_control"),
  };
}

function readIfThere(path: string): string | undefined {
  try {
    return Deno.readTextFileSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}

/** Another editor never sees half a file. */
function replaceFile(path: string, text: string): void {
  const draft = `${path}.${Deno.pid}`;
  Deno.mkdirSync(parentOf(path), { recursive: true });
  Deno.writeTextFileSync(draft, text, { mode: 0o600 });
  Deno.renameSync(draft, path);
}

/** The name of the file in which CHADTree keeps the session of a working folder. */
export async function chadtreeName(cwd: string): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-1", encode(cwd).slice()));
  return `${Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("")}.json`;
}

export class SessionFile {
  /** This editor's session when it was last loaded or saved, and the file's text at that time. */
  #base = NO_SESSION;
  #text: string | undefined;
  #isWritable = true;

  constructor(private readonly path: string, private readonly tellOnce: (message: string) => void) {}

  /** The first of CHADTree's session files that exists serves until we have saved one. */
  load(chadtrees: readonly string[]): Saved {
    let path = this.path;
    try {
      this.#text = readIfThere(path);
      if (this.#text !== undefined) {
        this.#base = parse(this.#text);
        return this.#base;
      }
      for (path of chadtrees) {
        const text = readIfThere(path);
        if (text !== undefined) return parseChadtrees(text);
      }
      return NO_SESSION;
    } catch (error) {
      const fault = error instanceof NewerSession ? "is from a newer sotto" : "is corrupt";
      this.tellOnce(`the saved session ${fault}, so no folder is restored: ${path}`);
      return NO_SESSION;
    }
  }

  save(session: Saved): void {
    if (!this.#isWritable) return;
    try {
      const found = this.#onDisk();
      const text = serialize(merge(found?.session ?? this.#base, this.#base, session));
      replaceFile(this.path, text);
      if (found && found.text !== this.#text) {
        this.tellOnce("another editor shares this session; the open folders of both are kept");
      }
      this.#text = text;
      this.#base = session;
    } catch (error) {
      if (error instanceof NewerSession) this.#isWritable = false;
      else this.tellOnce(`the session cannot be saved in ${parentOf(this.path)}`);
    }
  }

  #onDisk(): { session: Saved; text: string } | undefined {
    const text = readIfThere(this.path);
    if (text === undefined) return undefined;
    try {
      return { session: parse(text), text };
    } catch (error) {
      if (error instanceof NewerSession) throw error;
      return undefined;
    }
  }
}
