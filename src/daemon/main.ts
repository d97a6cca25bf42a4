// The daemon's process: msgpack-RPC on stdin and stdout, the log on stderr. It ends when stdin does.
import { filetypes } from "../languages/table.ts";
import { CorruptStream } from "../rpc/frames.ts";
import { Session } from "../rpc/session.ts";
import { hasContexts } from "../syntax/mod.ts";
import { Daemon } from "./daemon.ts";

function log(line: string): void {
  console.error("%s", line);
}

const daemon = new Daemon(log);
const session = new Session({
  handle: (method, params) => daemon.handle(method, params),
  write(bytes) {
    for (let sent = 0; sent < bytes.length;) sent += Deno.stdout.writeSync(bytes.subarray(sent));
  },
  complain: (error) => log(error instanceof Error ? error.stack ?? error.message : String(error)),
});

async function serve(): Promise<number> {
  const chunk = new Uint8Array(2 ** 18);
  try {
    session.notify("nvim_exec_lua", ["require('sotto.daemon').greeted(...)", [
      Deno.pid,
      filetypes().filter(hasContexts),
    ]]);
    while (true) {
      // An asynchronous read passes through another thread, which more than doubles the round trip.
      const length = daemon.isResting ? Deno.stdin.readSync(chunk) : await Deno.stdin.read(chunk);
      if (length === null) return 0;
      await session.receive(chunk.subarray(0, length));
      daemon.workAhead();
    }
  } catch (error) {
    if (!(error instanceof CorruptStream)) throw error;
    log(`corrupt input: ${error.message}`);
    return 1;
  } finally {
    daemon.close();
  }
}

Deno.exit(await serve());
