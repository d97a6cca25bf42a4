// The main thread of a hook process. The hook runs in a worker, so that this thread stays free to end the process when
// the daemon's end of stdin closes, or memory runs away, even while the hook spins.

import type { Opening, Report } from "./protocol.ts";
import { runHook } from "./runner.ts";

const MEMORY_CHECK_MS = 20;

function die({ token }: Opening, cause: string): never {
  try {
    Deno.stdout.writeSync(
      new TextEncoder().encode(`\n${token}${JSON.stringify({ fatal: { cause } } satisfies Report)}\n`),
    );
  } finally {
    Deno.exit(1);
  }
}

/**
 * V8's heap cap covers neither buffers nor further workers. Memory is watched from the start, and the function returned
 * moves the end of the watch to one time limit from now: a process at rest must use no CPU.
 */
function watchMemory(opening: Opening): () => void {
  let watching = true;
  let until = Infinity;
  const check = () => {
    if (Deno.memoryUsage().rss > opening.memory) die(opening, `used over ${opening.memory >> 20} MB of memory`);
    watching = performance.now() < until;
    if (watching) setTimeout(check, MEMORY_CHECK_MS);
  };
  check();
  return () => {
    until = performance.now() + opening.timeout;
    if (!watching) setTimeout(check, MEMORY_CHECK_MS);
    watching = true;
  };
}

/** Wakes a worker that blocks on the mailbox: a length, then that many bytes. */
function deliver(mailbox: SharedArrayBuffer, text: string): void {
  const length = new Int32Array(mailbox, 0, 1);
  const bytes = new TextEncoder().encode(text);
  new Uint8Array(mailbox, length.byteLength).set(bytes);
  Atomics.store(length, 0, bytes.length);
  Atomics.notify(length, 0);
}

/** Returns the function that hands the worker a line from the daemon. */
function start(opening: Opening): (line: string) => void {
  // A worker made from a file would need the right to read that file, which the hook would share.
  const source = new Blob([`(${runHook})(${JSON.stringify(opening)})`], { type: "text/javascript" });
  const worker = new Worker(URL.createObjectURL(source), { type: "module" });
  worker.onerror = (event) => die(opening, `crashed: ${event.message}`);
  const working = watchMemory(opening);
  // The worker's one message says that the hook has loaded, and brings its mailbox.
  const loaded = new Promise<MessageEvent<SharedArrayBuffer>>((resolve) => {
    worker.addEventListener("message", resolve, { once: true });
  });
  loaded.then(working);
  return (line) => {
    if (line.startsWith("[")) loaded.then(({ data }) => deliver(data, line));
    else worker.postMessage(line);
    working();
  };
}

const chunk = new Uint8Array(1 << 16);
const decoder = new TextDecoder();
let forward: ((line: string) => void) | undefined;
let partial = "";

try {
  for (let size; (size = await Deno.stdin.read(chunk)) !== null;) {
    const lines = decoder.decode(chunk.subarray(0, size), { stream: true }).split("\n");
    lines[0] = partial + lines[0];
    partial = lines.pop() ?? "";
    for (const line of lines) {
      if (forward) forward(line);
      else forward = start(JSON.parse(line));
    }
  }
} finally {
  Deno.exit(0);
}
