import { pathToFileURL } from "node:url";
import { isRecord } from "./checks.ts";
import { Output } from "./output.ts";
import type { Call, Failure, Opening } from "./protocol.ts";
import { HEAP_MB, MEMORY_MB, sandboxedCommand } from "./sandbox.ts";
import { type HooksOptions, type HookSpec, timeoutOf } from "./spec.ts";

const LOAD_LIMIT_S = 10;
/** So many fit in the worker's mailbox. */
const MAX_LISTED = 10_000;

export type Outcome = { readonly value: unknown } | { readonly failure: Failure };

/** Finds the value of a context's field, once the hook has read it. */
export type LazyField = () => Promise<readonly string[]>;

const encoder = new TextEncoder();

/** One run of a hook's process, from its start to its end. It serves one call at a time. */
export class HookProcess {
  /** Set once the module has loaded. */
  exports?: readonly unknown[];
  /** Set once the process is of no more use. */
  ended?: Failure;
  /** Resolves when either of those is set. */
  readonly started: Promise<void>;

  readonly #child: Deno.ChildProcess;
  readonly #input: WritableStreamDefaultWriter<Uint8Array>;
  readonly #output: Output;
  readonly #start = Promise.withResolvers<void>();
  readonly #loadTimer: ReturnType<typeof setTimeout>;
  #lastId = 0;
  #answer?: (outcome: Outcome) => void;
  #lazy = new Map<string, LazyField>();

  constructor(spec: HookSpec, { deno, functions, foreignFunctions, log }: Omit<HooksOptions, "warn">) {
    this.#child = sandboxedCommand(deno, spec).spawn();
    this.#input = this.#child.stdin.getWriter();
    this.started = this.#start.promise;
    this.#loadTimer = setTimeout(() => this.end({ cause: `took over ${LOAD_LIMIT_S} s to load` }), LOAD_LIMIT_S * 1000);

    const token = crypto.randomUUID();
    this.#output = new Output(token, {
      report: (json) => this.#receive(json),
      overflow: (cause) => this.end({ cause }),
      log: (line) => {
        log(line);
        // V8 goes on to print a native stack and abort, which may leave a core file.
        if (line.startsWith("# Fatal JavaScript out of memory")) {
          this.end({ cause: `used over ${HEAP_MB} MB of heap memory` });
        }
      },
    });
    this.#send({
      url: pathToFileURL(spec.path).href,
      functions: [...functions, ...foreignFunctions],
      token,
      memory: MEMORY_MB << 20,
      timeout: timeoutOf(spec),
    });
    this.#awaitExit();
  }

  /** Resolves with the reply, or when the process ends. Each of `lazy` is called at most once. */
  call(name: string, context: object, lazy: Map<string, LazyField>): Promise<Outcome> {
    if (this.ended) return Promise.resolve({ failure: this.ended });
    this.#output.renewAllowance();
    this.#lazy = lazy;
    this.#send({ id: ++this.#lastId, name, context, lazy: [...lazy.keys()] });
    return new Promise((resolve) => this.#answer = resolve);
  }

  end(failure: Failure): void {
    if (this.ended) return;
    this.ended = failure;
    clearTimeout(this.#loadTimer);
    this.#start.resolve();
    this.#answer?.({ failure });
    // Where `deno` is a wrapper script, the signal reaches only the wrapper, and the end of input does the rest.
    this.#input.close().catch(() => {});
    try {
      this.#child.kill("SIGKILL");
    } catch {
      // It has exited already.
    }
  }

  #send(message: Opening | Call | readonly string[]): void {
    // A write fails when the process has gone, and its exit status says more.
    this.#input.write(encoder.encode(`${JSON.stringify(message)}\n`)).catch(() => {});
  }

  #receive(json: string): void {
    if (this.ended) return;
    const report = parsed(json);
    if (!isRecord(report)) return this.end({ cause: "garbled its reply" });
    if (report.fatal) return this.end(asFailure(report.fatal));
    if (Array.isArray(report.exports) && !this.exports) {
      this.exports = report.exports;
      clearTimeout(this.#loadTimer);
      this.#start.resolve();
    } else if (report.wants) {
      this.#sendField(String(report.wants), report.id);
    } else if (report.id === this.#lastId) {
      this.#lazy.clear();
      this.#answer?.(report.failure ? { failure: asFailure(report.failure) } : { value: report.value });
    }
  }

  /** A hook that asks after its call is over gets none: the buffer may have changed. */
  async #sendField(field: string, id: unknown): Promise<void> {
    const find = id === this.#lastId ? this.#lazy.get(field) : undefined;
    if (find) this.#lazy.delete(field);
    try {
      this.#send((await find?.() ?? []).slice(0, MAX_LISTED));
    } catch (error) {
      this.end({ cause: `could not be given its \`${field}\`: ${error}` });
    }
  }

  async #awaitExit(): Promise<void> {
    await Promise.allSettled([this.#output.drain(this.#child.stdout), this.#output.drain(this.#child.stderr)]);
    const { code, signal } = await this.#child.status;
    this.end({ cause: signal ? `was ended by ${signal}` : `exited with status ${code}` });
  }
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

function asFailure(value: unknown): Failure {
  const { cause, stack } = isRecord(value) ? value : {};
  return { cause: typeof cause === "string" ? cause : "failed", stack: typeof stack === "string" ? stack : undefined };
}
