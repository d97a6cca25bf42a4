import type { FileContext, PreFileResult } from "../../hooks/api.ts";
import { fields, isAbsent, mistyped } from "../../hooks/checks.ts";
import { Hook, readHookSpec } from "../../hooks/mod.ts";
import { fromSystem, nameOf } from "../paths.ts";
import type { Caller } from "./caller.ts";
import type { Step } from "./plan/step.ts";
import { confirm } from "./prompts/confirmation.ts";

/** The editor does not wait for these hooks, so only their own limits on loading and on a call should end them. */
const NO_DEADLINE_MS = 2 ** 30;

/** What one hook's `preFile` gave, or why it gave nothing. */
type Answer = PreFileResult & { readonly hook: string; readonly failure?: string };

/** The `preFile` and `postFile` functions of the modules in the `hooks` option. */
export class FileHooks {
  #hooks: readonly Hook[] = [];
  #configuration = "";
  /** The latest, through which the hooks' output reaches the log. */
  #caller?: Caller;
  /** A hook's process serves one call at a time, and operations overlap. */
  #queue: Promise<unknown> = Promise.resolve();

  /** The steps with the content that hooks gave a new file. Absent if the operation must not go on. */
  async before(steps: readonly Step[], context: FileContext, caller: Caller): Promise<readonly Step[] | undefined> {
    let content: string | undefined;
    for (const hook of await this.#configured(caller)) {
      const answer = await this.#run(hook, "preFile", context, checkPreFile);
      if (answer.cancel !== undefined) {
        caller.say(`${answer.hook} cancelled it: ${answer.cancel}`, "warn");
        return undefined;
      }
      // The hook may be a guard, so its failure cannot pass for its consent.
      if (answer.failure && !caller.isPerson) return void caller.say(`${answer.failure}; nothing was changed`, "error");
      if (
        answer.failure && !await confirm("A hook failed. Go on?", { warnings: [answer.failure], lines: [] }, caller)
      ) {
        return undefined;
      }
      content = answer.content ?? content;
    }
    return steps.map((step) => step.action === "create" ? { ...step, content } : step);
  }

  async after(context: FileContext, caller: Caller): Promise<void> {
    for (const hook of this.#hooks) {
      const { failure } = await this.#run(hook, "postFile", context, () => ({}));
      if (failure) caller.say(failure, "warn");
    }
  }

  close(): void {
    for (const hook of this.#hooks) hook.stop();
  }

  async #configured(caller: Caller): Promise<readonly Hook[]> {
    this.#caller = caller;
    const reply = await caller.request("hooks", {});
    const specs = reply.maps("hooks").map(readHookSpec);
    const configuration = JSON.stringify(specs);
    if (configuration !== this.#configuration) {
      this.close();
      this.#configuration = configuration;
      this.#hooks = specs.map((spec) =>
        new Hook(spec, {
          deno: reply.string("deno"),
          functions: ["preFile", "postFile"],
          foreignFunctions: ["pre", "post"],
          log: (line) => this.#log(line),
          warn: (line) => this.#log(line),
        })
      );
    }
    // They load side by side.
    for (const hook of this.#hooks) hook.prepare();
    return this.#hooks;
  }

  #log(line: string): void {
    this.#caller?.notify("log", { lines: [line] });
  }

  #run(hook: Hook, name: string, context: FileContext, accept: (value: unknown) => PreFileResult): Promise<Answer> {
    const answer = this.#queue.then(async () => {
      hook.beginOperation();
      const result = await hook.run({ name, context, deadline: performance.now() + NO_DEADLINE_MS }, accept);
      return {
        ...result,
        hook: nameOf(fromSystem(hook.spec.path)),
        failure: hook.mayExport(name) ? hook.failure : undefined,
      };
    });
    this.#queue = answer.catch(() => {});
    return answer;
  }
}

function checkPreFile(value: unknown): PreFileResult {
  if (isAbsent(value)) return {};
  const { cancel, content } = fields(value, "the result", ["cancel", "content"]);
  return {
    cancel: cancel === true ? "no reason given" : text(cancel || undefined, "cancel"),
    content: text(content, "content"),
  };
}

function text(value: unknown, name: string): string | undefined {
  if (isAbsent(value) || typeof value === "string") return value ?? undefined;
  throw mistyped(name, "a string", value);
}
