// A daemon's life: msgpack-RPC on stdin and stdout, the log on stderr. It ends when stdin does.
import { CorruptStream } from "./frames.ts";
import { Session } from "./session.ts";

/** What a daemon serves. */
export interface Service {
  /** Sent to the shim with the first message. */
  readonly greeting?: unknown;
  /** Whether nothing can happen until the next message, so that the whole process may block on stdin. */
  readonly isResting?: boolean;
  /** Serves one message. The next waits for the result, and what it throws is sent as the error. */
  handle(method: string, params: readonly unknown[]): unknown;
  /** Called once the messages that have arrived are answered. */
  workAhead?(): void;
  close(): void | Promise<void>;
}

/** Calls a function of Neovim's API, and waits for nothing. */
export type Notify = (method: string, params: readonly unknown[]) => void;

/** Adds a line to `:Sotto log`. */
export function log(line: string): void {
  console.error("%s", line);
}

/** Serves until stdin ends, and then ends the process. `name` is the one that the shim knows the daemon by. */
export async function serve(name: string, start: (notify: Notify) => Service): Promise<never> {
  const session: Session = new Session({
    handle: (method, params) => service.handle(method, params),
    write(bytes) {
      for (let sent = 0; sent < bytes.length;) sent += Deno.stdout.writeSync(bytes.subarray(sent));
    },
    complain: (error) => log(error instanceof Error ? error.stack ?? error.message : String(error)),
  });
  const service = start((method, params) => session.notify(method, params));
  let status = 0;
  try {
    const greeting = { name, pid: Deno.pid, facts: service.greeting };
    session.notify("nvim_exec_lua", ["require('sotto.host.daemon').greeted(...)", [greeting]]);
    await readAll(session, service);
  } catch (error) {
    if (!(error instanceof CorruptStream)) throw error;
    log(`corrupt input: ${error.message}`);
    status = 1;
  } finally {
    await service.close();
  }
  Deno.exit(status);
}

async function readAll(session: Session, service: Service): Promise<void> {
  const chunk = new Uint8Array(2 ** 18);
  while (true) {
    // An asynchronous read passes through another thread, which more than doubles the round trip.
    const length = service.isResting ? Deno.stdin.readSync(chunk) : await Deno.stdin.read(chunk);
    if (length === null) return;
    // A message's strings are views of its bytes, and work that goes on meanwhile may read them after the next has come.
    await session.receive(chunk.slice(0, length));
    service.workAhead?.();
  }
}
