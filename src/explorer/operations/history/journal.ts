// The folder in which every editor writes its operations down. A page has one writer, so none can corrupt another's.
import { messageOf } from "../../system/thrown.ts";
import { ignore } from "../disk/errors.ts";
import type { Line } from "../disk/ledger.ts";
import { type Heading, readReversal, VERSION } from "./format.ts";
import type { Direction, Reversal, Store } from "./history.ts";

const KINDS = ["running", "undo", "redo", "aside", "lock"] as const;

/** One file of the journal, named `editor.id.kind`. */
export interface Page {
  /** The editor's pid, a dash, and the time at which it first opened the tree. */
  readonly editor: string;
  readonly id: string;
  readonly kind: typeof KINDS[number];
}

/** The page of a running operation. */
export interface Log {
  write(line: Line): void;
  /** Lets go of the page, which stays until it is removed. */
  close(): void;
}

let count = 0;

/** Ids sort by the time at which they were made. */
export function newId(): string {
  return `${Date.now()}-${String(count++ % 1000).padStart(3, "0")}${crypto.randomUUID().slice(0, 4)}`;
}

export function timeOf(id: string): number {
  return parseInt(id);
}

export class Journal {
  /** Why a page could not be written, until somebody has told the person. */
  failure: string | undefined;

  constructor(readonly folder: string, readonly editor: string) {}

  pathOf({ editor, id, kind }: Page): string {
    return `${this.folder}/${editor}.${id}.${kind}`;
  }

  /** Oldest first. */
  pages(): Page[] {
    const names = attempt(() => [...Deno.readDirSync(this.folder)].map(({ name }) => name)) ?? [];
    return names.flatMap((name) => {
      const [, editor, id, ending] = /^(\d+-\w+)\.([\w-]+)\.(\w+)$/.exec(name) ?? [];
      const kind = KINDS.find((kind) => kind === ending);
      return editor && id && kind ? [{ editor, id, kind }] : [];
    }).sort((a, b) => a.id < b.id ? -1 : 1);
  }

  /** Empty if it is gone or cannot be read. */
  read(page: Page): string {
    return attempt(() => Deno.readTextFileSync(this.pathOf(page))) ?? "";
  }

  /** Nobody ever sees half a page. False if it could not be written. */
  write(page: Page, value: object): boolean {
    const draft = this.pathOf({ editor: this.editor, id: "0", kind: "lock" }) + ".new";
    try {
      Deno.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      Deno.writeTextFileSync(draft, `${JSON.stringify({ version: VERSION, ...value })}\n`, { mode: 0o600 });
      Deno.renameSync(draft, this.pathOf(page));
      return true;
    } catch (error) {
      attempt(() => Deno.removeSync(draft));
      this.failure = messageOf(error);
      return false;
    }
  }

  remove(page: Page): void {
    attempt(() => Deno.removeSync(this.pathOf(page)));
  }

  /** Makes another editor's page our own. Of several that try, only one gets it. */
  takeOver(page: Page): Page | undefined {
    const ours = { ...page, editor: this.editor };
    return attempt(() => (Deno.renameSync(this.pathOf(page), this.pathOf(ours)), ours));
  }

  /** A full disk must not keep a person from deleting, so an operation goes on even where it cannot be written down. */
  begin(id: string, heading: Omit<Heading, "editor">): Log {
    const page: Page = { editor: this.editor, id, kind: "running" };
    return this.write(page, { editor: this.editor, ...heading }) ? this.resume(page) : { write: ignore, close: ignore };
  }

  resume(page: Page): Log {
    let file = attempt(() => Deno.openSync(this.pathOf(page), { append: true }));
    const close = () => file = void file?.close();
    const write = (line: Line) => {
      // The newline comes first, so that half a line which a kill has left stands alone.
      const bytes = new TextEncoder().encode(`\n${JSON.stringify(line)}`);
      try {
        for (let written = 0; file && written < bytes.length;) written += file.writeSync(bytes.subarray(written));
      } catch (error) {
        // A page with gaps would mislead whoever tidies up.
        close();
        this.remove(page);
        this.failure = messageOf(error);
      }
    };
    return { write, close };
  }

  /** The pages of one editor's history. */
  storeOf(editor: string): Store {
    return {
      load: (kind: Direction) =>
        this.pages().filter((page) => page.editor === editor && page.kind === kind)
          .flatMap((page) => readReversal(this.read(page)) ?? []),
      save: (kind: Direction, { id, title, time, steps, edits }: Reversal) =>
        void this.write({ editor, id, kind }, { id, title, time, steps, edits }),
      remove: (kind: Direction, id: string) => this.remove({ editor, id, kind }),
    };
  }
}

/** Another editor may have removed or taken the page. */
function attempt<Result>(act: () => Result): Result | undefined {
  try {
    return act();
  } catch {
    return undefined;
  }
}
