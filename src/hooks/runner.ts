import type { Call, Failure, Opening, Report } from "./protocol.ts";

/** Loads the hook and serves calls to it. The host makes a worker from this function's text, so it uses no import. */
export async function runHook({ url, token, functions }: Opening): Promise<void> {
  // Taken before the hook loads and can replace them.
  const { parse, stringify } = JSON;
  const encode = TextEncoder.prototype.encode.bind(new TextEncoder());
  const write = Deno.stdout.writeSync.bind(Deno.stdout);
  const loaded = (globalThis as unknown as Worker).postMessage.bind(globalThis);
  const mailbox = new SharedArrayBuffer(1 << 20);
  const listen = addEventListener.bind(globalThis);

  function report(message: Report): void {
    // JSON would drop a function in silence, and a mistake would pass for no result.
    const json = stringify(message, (_, value) => {
      if (typeof value === "function" || typeof value === "symbol") throw new TypeError(`it holds a ${typeof value}`);
      return value;
    });
    let bytes = encode(`\n${token}${json}\n`);
    while (bytes.length > 0) bytes = bytes.subarray(write(bytes));
  }

  // Reading a property cannot await, so the thread blocks until the main one has the daemon's answer.
  function askFor(field: string, id: number): string[] {
    const length = new Int32Array(mailbox, 0, 1);
    Atomics.store(length, 0, 0);
    report({ id, wants: field });
    Atomics.wait(length, 0, 0);
    return parse(new TextDecoder().decode(new Uint8Array(mailbox, length.byteLength, Atomics.load(length, 0)).slice()));
  }

  function failure(verb: string, thrown: unknown): Failure {
    if (!(thrown instanceof Error)) return { cause: `${verb} ${Deno.inspect(thrown)}` };
    return { cause: `${verb} ${thrown.name}: ${thrown.message}`, stack: thrown.stack };
  }

  function uncaught(event: Event, thrown: unknown): void {
    event.preventDefault();
    report({ fatal: failure("threw", thrown) });
  }

  // In a worker these end only the thread, and the daemon would wait out the time limit to learn nothing.
  function exit(): never {
    const error = new Error("exit");
    report({ fatal: { cause: "exited", stack: error.stack } });
    throw error;
  }

  listen("error", (event) => uncaught(event, event.error));
  listen("unhandledrejection", (event) => uncaught(event, event.reason));
  Object.defineProperty(Deno, "exit", { value: exit });
  Object.defineProperty(globalThis, "close", { value: exit });

  let hook: Record<string, ((context: unknown) => unknown) | undefined>;
  try {
    hook = await import(url);
  } catch (error) {
    return report({ fatal: failure("failed to load:", error) });
  }
  const exports = functions.filter((name) => hook[name] !== undefined);
  const wrong = exports.find((name) => typeof hook[name] !== "function");
  if (wrong) return report({ fatal: { cause: `exports a \`${wrong}\` that is not a function` } });
  if (exports.length === 0) return report({ fatal: { cause: `exports neither \`${functions.join("` nor `")}\`` } });

  listen("message", async (event) => {
    const { id, name, context, lazy }: Call = parse((event as MessageEvent<string>).data);
    for (const field of lazy) {
      let list: string[] | undefined;
      Object.defineProperty(context, field, {
        get: () => list ??= askFor(field, id),
        enumerable: true,
        configurable: true,
      });
    }
    let verb = "threw";
    try {
      const value = await hook[name]?.(context);
      verb = "returned something that is not plain data:";
      report({ id, value });
    } catch (error) {
      report({ id, failure: failure(verb, error) });
    }
  });
  report({ exports });
  loaded(mailbox);
}
