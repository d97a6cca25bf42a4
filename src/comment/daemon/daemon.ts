import { Refusal } from "../../refusal.ts";
import { Fields } from "../../rpc/fields.ts";
import { log, type Notify, type Service } from "../../rpc/serve.ts";
import { describe } from "../describe.ts";
import type { Plan } from "../engine/operation.ts";
import type { Selection } from "../engine/select.ts";
import type { Changes } from "../engine/text.ts";
import type { Hooks } from "../hooks/hooks.ts";
import type { Definition } from "../languages/resolve.ts";
import { filetypes } from "../languages/table.ts";
import { commentAtCursor, perform } from "../perform.ts";
import type { Request } from "../request.ts";
import { type Document, hasContexts } from "../syntax/mod.ts";
import { Mirrors } from "./mirrors.ts";
import { readDefinition, readRequest } from "./read_request.ts";
import { encodeBasis, planReply, type Reply, selectionReply } from "./reply.ts";

/** Hooks, and the readers of `strip`, may use this much of the editor's time-out. The rest is for the plan and reply. */
const WORK_SHARE = 0.75;

/** Kept, because even a repeated `import()` costs more than a call to a hook. */
let hooked: typeof import("../hooks/perform.ts") | undefined;

/** The methods that the shim calls. */
export class Daemon implements Service {
  /** The shim sends buffers of these filetypes ahead. */
  readonly greeting = filetypes().filter(hasContexts);
  /** What the user is told with the next reply about each buffer. */
  readonly #notices = new Map<number, string[]>();
  readonly #mirrors = new Mirrors((buffer, message) => this.#tell(buffer, message));
  readonly #touched = new Set<number>();
  #languages = new Map<string, Definition>();
  #hooks: Hooks | undefined;
  #buffer = 0;
  /** The changes in the last reply, if that answered the last message. */
  #planned: readonly Changes[] | undefined;
  #begun: Promise<object> | undefined;

  constructor(private readonly notify: Notify) {}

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
      case "strip":
      case "select":
      case "describe":
        return this.#answer(method, fields);
      case "begin":
        return this.#begin(fields);
      case "finish":
        return this.#finish(planned);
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
    await this.#declare(fields.map("regions"));
    const specs = fields.maps("hooks");
    // Other hooks need other permissions, so the shim starts a new daemon for them.
    if (specs.length === 0 || this.#hooks) return;
    const { Hooks } = await import("../hooks/hooks.ts");
    const warn = (line: string) => this.#tell(this.#buffer, line);
    this.#hooks = new Hooks(specs, { deno: fields.string("deno"), log, warn });
  }

  /** Plans a large edit while the shim reads its lines. */
  async #begin(fields: Fields): Promise<void> {
    this.#begun = this.#answer("edit", fields);
    await this.#begun;
  }

  #finish(planned: readonly Changes[] | undefined): Promise<object> {
    const reply = this.#begun;
    if (!reply) throw new TypeError("no edit was begun");
    this.#begun = undefined;
    this.#planned = planned;
    return reply;
  }

  async #declare(option: Fields): Promise<void> {
    if (option.keys().length === 0) return this.#mirrors.useRegions(undefined);
    const { readRegions } = await import("../read_regions.ts");
    const complain = (problem: string) =>
      this.notify("nvim_exec_lua", ["require('sotto.host.log').fail(...)", [problem]]);
    this.#mirrors.useRegions(readRegions(option, this.#languages, complain));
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

  async #answer(method: "edit" | "strip" | "select" | "describe", fields: Fields): Promise<object> {
    const arrival = performance.now();
    const sync = fields.map("sync");
    const document = this.#mirrors.sync(sync);
    if (!document) return { stale: true };
    const buffer = this.#buffer = sync.count("buffer");
    const excerpt = { lines: document.lines, offset: sync.optionalCount("offset") ?? 0 };
    const request = readRequest(fields, excerpt, this.#languages);
    if (sync.flag("first_fragment") && hasContexts(request.filetype)) {
      this.#tell(buffer, "this buffer is too large to follow its syntax, so the filetype's markers are used");
    }
    let reply: Reply;
    try {
      if (method === "edit") {
        const plan = await this.#plan(document, request, fields.count("timeout"));
        reply = plan ? planReply(plan, request, excerpt) : { cancelled: true };
      } else if (method === "strip") {
        // What a line is in depends on all the lines above it.
        if (sync.has("offset")) throw new Refusal("too large to strip here; use the sotto command");
        const deadline = arrival + WORK_SHARE * fields.count("timeout");
        const { strip } = await import("../strip/mod.ts");
        reply = planReply(this.#remembered(await strip(document, request, { deadline })), request, excerpt);
      } else if (method === "select") {
        reply = selectionReply(await select(document, request, fields), request, excerpt);
      } else reply = await describe(document, request);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      reply = { failure: error.message };
    }
    this.#touched.add(buffer);
    const notices = this.#notices.get(buffer);
    this.#notices.delete(buffer);
    // Text that came with the request needs no check.
    const basis = reply.basis && sync.has("base") ? encodeBasis(document.lines, reply.basis) : undefined;
    return { ...reply, basis, notices };
  }

  /** Nothing, if a hook cancels. */
  async #plan(document: Document, request: Request, timeout: number): Promise<Plan | undefined> {
    const deadline = performance.now() + WORK_SHARE * timeout;
    const hooks = this.#hooks?.appliesTo(request.filetype) ? this.#hooks : undefined;
    const plan = hooks
      ? await (hooked ??= await import("../hooks/perform.ts")).performWithHooks(document, request, { hooks, deadline })
      : await perform(document, request);
    return plan && this.#remembered(plan);
  }

  /** Keeps a plan's changes for the shim's confirmation, and its notice for the reply. */
  #remembered(plan: Plan): Plan {
    if (plan.notice) this.#tell(this.#buffer, plan.notice);
    this.#planned = [plan.changes, ...plan.additions ?? []];
    return plan;
  }
}

async function select(document: Document, request: Request, fields: Fields): Promise<Selection | undefined> {
  const part = fields.oneOf("part", ["around", "inner", "statement"]);
  if (part !== "statement") return await commentAtCursor(document, request, part);
  const { statementAt } = await import("../statement/find.ts");
  return await statementAt(document, request, fields.count("outward"));
}
