import { pathToFileURL } from "node:url";
import { Output } from "./output.ts";
import type { Call, Failure, Opening, Phase } from "./protocol.ts";
import { isRecord } from "./results.ts";
import { HEAP_MB, MEMORY_MB, sandboxedCommand } from "./sandbox.ts";
import { type HookSpec, timeoutOf } from "./spec.ts";

const LOAD_LIMIT_S = 10;
/** So many fit in the worker's mailbox. */
const MAX_NODES = 10_000;

export type Outcome = { readonly value: unknown } | { readonly failure: Failure };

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
  #nodes?: () => Promise<readonly string[]>;

  constructor(deno: string, spec: HookSpec, log: (line: string) => void) {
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
    this.#send({ url: pathToFileURL(spec.path).href, token, memory: MEMORY_MB << 20, timeout: timeoutOf(spec) });
    this.#awaitExit();
  }

  /** Resolves with the reply, or when the process ends. `nodes` is called at most once. */
  call(phase: Phase, context: object, nodes: () => Promise<readonly string[]>): Promise<Outcome> {
    if (this.ended) return Promise.resolve({ failure: this.ended });
    this.#output.renewAllowance();
    this.#nodes = nodes;
    this.#send({ id: ++this.#lastId, phase, context });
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
      this.#sendNodes(report.id === this.#lastId ? this.#nodes : undefined);
    } else if (report.id === this.#lastId) {
      this.#nodes = undefined;
      this.#answer?.(report.failure ? { failure: asFailure(report.failure) } : { value: report.value });
    }
  }

  /** A hook that asks after its call is over gets none: the buffer may have changed. */
  async #sendNodes(find?: () => Promise<readonly string[]>): Promise<void> {
    if (find) this.#nodes = undefined;
    try {
      this.#send((await find?.() ?? []).slice(0, MAX_NODES));
    } catch (error) {
      this.end({ cause: `could not be given the syntax nodes: ${error}` });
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
