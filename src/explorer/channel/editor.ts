import { encode } from "../../rpc/bytes.ts";
import type { Fields } from "../../rpc/fields.ts";
import { log, type Notify } from "../../rpc/serve.ts";
import { messageOf } from "../system/thrown.ts";
import type { ToDaemon } from "./to_daemon.ts";
import type { ArgumentOf, Channel, Level, NotificationName, RequestName } from "./to_editor.ts";

const RECEIVE = "require('sotto.explorer.channel.inbox').receive(...)";

/** Text that stands for bytes which are not UTF-8 must cross the wire as those bytes. */
function forWire(value: unknown): unknown {
  if (typeof value === "string") return value.isWellFormed() ? value : encode(value);
  if (Array.isArray(value)) return value.map(forWire);
  if (typeof value !== "object" || value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, forWire(each)]));
}

/** The shim, as the daemon sees it. */
export class Editor implements Channel {
  readonly #requests = new Map<number, PromiseWithResolvers<Fields>>();
  #lastId = 0;
  readonly #said = new Set<string>();

  /** `life` tells this process's messages from the last ones of a process that it replaced. */
  constructor(private readonly send: Notify, private readonly life: number) {}

  notify<Name extends NotificationName>(name: Name, argument: ArgumentOf<Name>): void {
    this.send("nvim_exec_lua", [RECEIVE, [{ life: this.life, name, argument: forWire(argument) }]]);
  }

  /** A prompt gets the keys that wait for the message of that `serial`. */
  request<Name extends RequestName>(name: Name, argument: ArgumentOf<Name>, serial?: number): Promise<Fields> {
    const [id, request] = [++this.#lastId, Promise.withResolvers<Fields>()];
    this.#requests.set(id, request);
    this.send("nvim_exec_lua", [RECEIVE, [{ life: this.life, name, argument: forWire(argument), id, serial }]]);
    return request.promise;
  }

  replied({ id, failure, reply }: ToDaemon["reply"]): void {
    const request = this.#requests.get(id);
    this.#requests.delete(id);
    if (failure === undefined) request?.resolve(reply);
    else request?.reject(new Error(failure));
  }

  say(message: string, level: Level): void {
    this.notify("say", { message, level });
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
