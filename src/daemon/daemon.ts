import { rowsOf } from "../comment/operation.ts";
import { Refusal } from "../comment/refusal.ts";
import type { Changes } from "../comment/text.ts";
import type { Hooks } from "../hooks/mod.ts";
import type { Definition } from "../languages/resolve.ts";
import { commentAtCursor, describe, perform } from "../service/mod.ts";
import type { Request } from "../service/scene.ts";
import { type Document, hasContexts } from "../syntax/mod.ts";
import { Fields } from "./fields.ts";
import { Mirrors } from "./mirrors.ts";
import { readDefinition, readHookSpec, readRequest } from "./request.ts";
import { basisOf, bytePosition, cursorOf, rowsTouched, writesOf } from "./writes.ts";

interface Call {
  readonly fields: Fields;
  readonly document: Document;
  readonly request: Request;
  readonly offset: number;
  /** The text came in earlier messages, so the shim must check the lines that the reply rests on. */
  readonly isMirrored: boolean;
}

/** Hooks may use this much of the editor's time-out. The rest is for the operation and the reply. */
const HOOKS_SHARE = 0.75;

/** Kept, because even a repeated `import()` costs more than a call to a hook. */
let hooked: typeof import("../service/hooked.ts") | undefined;

/** The methods that the shim calls. */
export class Daemon {
  /** What the user is told with the next reply about each buffer. */
  readonly #notices = new Map<number, string[]>();
  readonly #mirrors = new Mirrors((buffer, message) => this.#tell(buffer, message));
  readonly #touched = new Set<number>();
  #languages = new Map<string, Definition>();
  #hooks: Hooks | undefined;
  #buffer = 0;
  /** The changes in the last reply, if that answered the last message. */
  #planned: readonly Changes[] | undefined;

  constructor(private readonly log: (line: string) => void) {}

  handle(method: string, params: readonly unknown[]): unknown {
    const fields = new Fields(params[0], method);
    const planned = this.#planned;
    this.#planned = undefined;
    switch (method) {
      case "ping":
        return { pid: Deno.pid };
      case "configure":
        return this.#configure(fields);
      case "sync":
        return this.#sync(fields);
      case "written":
        return this.#written(fields, planned);
      case "close":
        this.#notices.delete(fields.count("buffer"));
        return this.#mirrors.close(fields.count("buffer"));
      case "warm":
        return this.#hooks?.warm(fields.string("filetype"));
      case "edit":
        return this.#answer(fields, (call) => this.#edit(call));
      case "select":
        return this.#answer(fields, select);
      case "describe":
        return this.#answer(fields, ({ document, request }) => describe(document, request));
      case "transform":
        return import("../compat/given_lines.ts").then(({ transform }) => transform(fields));
      default:
        throw new TypeError(`there is no method "${method}"`);
    }
  }

  /** Starts the work that replies should not wait for. */
  workAhead(): void {
    for (const buffer of this.#touched) this.#mirrors.documents.parseAhead(buffer);
    this.#touched.clear();
  }

  /** Whether nothing can happen until the next message. */
  get isResting(): boolean {
    return !this.#hooks?.running && this.#mirrors.documents.resting;
  }

  close(): void {
    this.#hooks?.close();
  }

  async #configure(fields: Fields): Promise<void> {
    const languages = fields.map("languages");
    this.#languages = new Map(languages.keys().map((name) => [name, readDefinition(languages.map(name))]));
    const specs = fields.maps("hooks").map(readHookSpec);
    // Other hooks need other permissions, so the shim starts a new daemon for them.
    if (specs.length === 0 || this.#hooks) return;
    const { Hooks } = await import("../hooks/mod.ts");
    const warn = (line: string) => this.#tell(this.#buffer, line);
    this.#hooks = new Hooks(specs, { deno: fields.string("deno"), log: this.log, warn });
  }

  #sync(sync: Fields): void {
    if (this.#mirrors.sync(sync)) this.#touched.add(sync.count("buffer"));
  }

  #written(fields: Fields, planned: readonly Changes[] | undefined): void {
    const buffer = fields.count("buffer");
    if (!planned || buffer !== this.#buffer) return this.#mirrors.close(buffer);
    this.#mirrors.confirm(buffer, fields.count("tick"), planned);
    this.#touched.add(buffer);
  }

  #tell(buffer: number, message: string): void {
    this.#notices.set(buffer, [...this.#notices.get(buffer) ?? [], message]);
  }

  async #answer(fields: Fields, serve: (call: Call) => Promise<object>): Promise<object> {
    const sync = fields.map("sync");
    const document = this.#mirrors.sync(sync);
    if (!document) return { stale: true };
    const buffer = this.#buffer = sync.count("buffer");
    const offset = sync.optionalCount("offset") ?? 0;
    const request = readRequest(fields, { lines: document.lines, offset, languages: this.#languages });
    if (sync.flag("first_fragment") && hasContexts(request.filetype)) {
      this.#tell(buffer, "this buffer is too large to follow its syntax, so the filetype's markers are used");
    }
    let reply: object;
    try {
      reply = await serve({ fields, document, request, offset, isMirrored: sync.has("base") });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      reply = { failure: error.message };
    }
    this.#touched.add(buffer);
    const notices = this.#notices.get(buffer);
    this.#notices.delete(buffer);
    return notices ? { ...reply, notices } : reply;
  }

  async #edit({ fields, document, request, offset, isMirrored }: Call): Promise<object> {
    const deadline = performance.now() + HOOKS_SHARE * fields.count("timeout");
    const hooks = this.#hooks?.appliesTo(request.filetype) ? this.#hooks : undefined;
    const outcome = hooks
      ? await (hooked ??= await import("../service/hooked.ts")).performWithHooks(document, request, { hooks, deadline })
      : await perform(document, request);
    if (!outcome) return { cancelled: true };
    this.#planned = outcome.steps.map((step) => step.changes);
    return {
      action: outcome.action,
      basis: isMirrored ? basisOf(document.lines, rowsTouched(outcome, request.range)) : undefined,
      steps: writesOf(outcome, offset),
      cursor: cursorOf(outcome, offset),
      opened: outcome.opened || undefined,
      may_indent: outcome.mayIndent || undefined,
    };
  }
}

async function select({ fields, document, request, offset, isMirrored }: Call): Promise<object> {
  const selection = await commentAtCursor(document, request, fields.flag("inner"));
  const basis = isMirrored ? basisOf(document.lines, rowsOf(selection ?? request.range)) : undefined;
  if (!selection) return { found: false, basis };
  const [start, past] = [selection.start, selection.end].map((at) => bytePosition(document.lines, at, offset));
  return { found: true, start, past, linewise: selection.linewise, basis };
}
