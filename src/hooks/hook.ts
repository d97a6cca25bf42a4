import { basename } from "node:path";
import { Refusal } from "../refusal.ts";
import { printable } from "./output.ts";
import { HookProcess } from "./process.ts";
import type { Failure } from "./protocol.ts";
import { Sources } from "./sources.ts";
import { type HooksOptions, type HookSpec, timeoutOf } from "./spec.ts";
import { type Invocation, OUT_OF_TIME, timedCall, until } from "./timing.ts";
import { describe } from "./warning.ts";

const MAX_STRIKES = 3;
const MAX_LOGGED_FRAMES = 10;
const RUNTIME_FRAME = /[( ](ext|blob):/;

/** One configured module across its processes: started on demand, reloaded when saved, switched off when broken. */
export class Hook {
  #sources?: Sources;
  #process?: HookProcess;
  /** A failure to start, kept until there is an operation to report it with. */
  #unstarted?: Failure;
  /** The failures in a row of each function, and of the process between calls. */
  readonly #strikes = new Map<string | undefined, number>();
  #off = false;
  #lastWarning?: string;
  /** It failed in this operation, so its further functions are neither run nor warned about. */
  #sittingOut = false;
  /** An operation has already waited in vain for this process to load. */
  #late = false;

  constructor(readonly spec: HookSpec, private readonly options: HooksOptions) {}

  get running(): boolean {
    return this.#process !== undefined;
  }

  /** Why it is skipped in this operation, or switched off. Absent if it is neither. */
  get failure(): string | undefined {
    return this.#off || this.#sittingOut ? this.#lastWarning : undefined;
  }

  /** Whether the module may have a function, even if it has failed to load. */
  mayExport(name: string): boolean {
    return this.#sources?.mayExport(name) ?? true;
  }

  /** Starts the process if there is none, or if the files have changed. */
  prepare(): void {
    if (!this.#sources || this.#sources.changed) {
      this.stop();
      this.#sources = new Sources(this.spec.path);
      this.#strikes.clear();
      this.#unstarted = undefined;
      this.#off = false;
    }
    const awaitsStart = !this.#process && !this.#unstarted && !this.#off;
    if (awaitsStart && !this.#isForeign) this.#start();
  }

  beginOperation(): void {
    this.#sittingOut = false;
    this.prepare();
  }

  /** Gives what `accept` makes of the hook's result. Any failure, a `Refusal` from `accept` too, gives nothing. */
  async run<T>(
    call: Invocation,
    accept: (value: unknown) => T,
  ): Promise<T | undefined> {
    const { name, deadline } = call;
    if (this.#off || this.#sittingOut) return undefined;
    try {
      const process = await this.#loaded(deadline);
      if (!process?.exports?.includes(name)) return undefined;
      if (performance.now() >= deadline) return this.#skip({ cause: OUT_OF_TIME });
      const outcome = await timedCall(process, call, timeoutOf(this.spec));
      if ("failure" in outcome) return this.#strike(name, outcome.failure);
      const accepted = accept(outcome.value);
      this.#strikes.delete(name);
      return accepted;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return this.#strike(name, { cause: `returned a bad result: ${error.message}` });
    }
  }

  stop(): void {
    this.#process?.end({ cause: "was stopped" });
    this.#process = undefined;
  }

  get #isForeign(): boolean {
    const { functions, foreignFunctions } = this.options;
    return !functions.some((name) => this.mayExport(name)) && foreignFunctions.some((name) => this.mayExport(name));
  }

  #start(): void {
    this.#late = false;
    try {
      if (!Deno.statSync(this.spec.path).isFile) throw new Refusal(`is not a file: ${this.spec.path}`);
      this.#process = new HookProcess(this.spec, { ...this.options, log: (line) => this.#log(line) });
    } catch (error) {
      this.#unstarted = { cause: error instanceof Refusal ? error.message : `could not start: ${error}` };
    }
  }

  /** The process, if it is ready for a call by the deadline. */
  async #loaded(deadline: number): Promise<HookProcess | undefined> {
    const process = this.#process;
    if (!process) return this.#unstarted && this.#switchOff(this.#unstarted);
    if (!process.exports && !process.ended && !this.#late) await until(process.started, deadline);
    if (process.ended) {
      // Loading the same files again would fail the same way.
      return process.exports ? this.#strike(undefined, process.ended) : this.#switchOff(process.ended);
    }
    if (process.exports) return process;
    this.#late = true;
    return this.#skip({ cause: "is still loading" });
  }

  #strike(name: string | undefined, failure: Failure): undefined {
    const line = name === undefined ? undefined : this.#sources?.lineOf(name);
    if (this.#process?.ended) this.stop();
    const strikes = (this.#strikes.get(name) ?? 0) + 1;
    this.#strikes.set(name, strikes);
    return strikes < MAX_STRIKES ? this.#skip(failure, line) : this.#switchOff(failure, line);
  }

  #switchOff(failure: Failure, line?: number): undefined {
    this.stop();
    this.#off = true;
    return this.#skip(failure, line);
  }

  #skip(failure: Failure, line?: number): undefined {
    this.#sittingOut = true;
    for (const frame of failure.stack?.split("\n", MAX_LOGGED_FRAMES) ?? []) {
      if (!RUNTIME_FRAME.test(frame)) this.#log(printable(frame, 500));
    }
    const fate = this.#off ? "off until its file changes" : "skipped";
    this.#lastWarning = `${describe(this.spec.path, failure, line)} (${fate})`;
    this.options.warn(this.#lastWarning);
    return undefined;
  }

  #log(line: string): void {
    this.options.log(`${basename(this.spec.path)}: ${line}`);
  }
}
