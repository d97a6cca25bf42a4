import { encode } from "../rpc/bytes.ts";
import type { Fields } from "../rpc/fields.ts";
import { log, type Notify } from "../rpc/serve.ts";
import { messageOf } from "./thrown.ts";

/** Text that stands for bytes which are not UTF-8 must cross the wire as those bytes. */
function forWire(value: unknown): unknown {
  if (typeof value === "string") return value.isWellFormed() ? value : encode(value);
  if (Array.isArray(value)) return value.map(forWire);
  if (typeof value !== "object" || value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, forWire(each)]));
}

/** The shim, as the daemon sees it. Nothing here makes either side wait. */
export class Editor {
  readonly #questions = new Map<number, PromiseWithResolvers<Fields>>();
  #lastQuestion = 0;
  readonly #said = new Set<string>();

  /** `life` tells this process's messages from the last ones of a process that it replaced. */
  constructor(private readonly notify: Notify, private readonly life: number) {}

  /** Runs a function of `sotto.explorer.inbox`. */
  tell(name: string, argument: unknown): void {
    this.notify("nvim_exec_lua", ["require('sotto.explorer.inbox').receive(...)", [
      this.life,
      name,
      forWire(argument),
    ]]);
  }

  /** Runs a function of `sotto.explorer.inbox` that replies, at once or later. */
  ask(name: string, argument: Record<string, unknown>): Promise<Fields> {
    const question = Promise.withResolvers<Fields>();
    this.#questions.set(++this.#lastQuestion, question);
    this.tell(name, { ...argument, question: this.#lastQuestion });
    return question.promise;
  }

  answered(answer: Fields): void {
    const question = this.#questions.get(answer.count("question"));
    this.#questions.delete(answer.count("question"));
    if (answer.has("error")) question?.reject(new Error(answer.string("error")));
    else question?.resolve(answer.map("reply"));
  }

  say(message: string, level: "info" | "warn" | "error"): void {
    this.tell("say", { message, level });
  }

  warnOnce(message: string): void {
    if (!this.#said.has(message)) this.say(message, "warn");
    this.#said.add(message);
  }

  report(error: unknown): void {
    if (error instanceof Error && error.stack) log(error.stack);
    this.say(messageOf(error), "error");
  }
}
