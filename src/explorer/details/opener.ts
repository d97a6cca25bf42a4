import { nameOf } from "../paths.ts";
import { childEnvironment } from "../system/environment.ts";
import { sleep } from "../system/timer.ts";
import { causeOf } from "./inode.ts";

/** Some openers last as long as the program that they start, so only an early end can be a failure to open. */
const PATIENCE_MS = 3000;

/** Opens an absolute path, which no opener can take for an option or an address, in the system's program for it. */
export async function openWithSystem(opener: string | undefined, path: string): Promise<void> {
  if (opener === undefined) throw new Error("nothing on PATH opens files; install xdg-utils");
  const name = nameOf(opener);
  const command = new Deno.Command(opener, {
    args: name === "gio" ? ["open", path] : [path],
    clearEnv: true,
    env: childEnvironment(),
    // The viewer is the user's: it stays when the explorer ends, and must not hold the pipes to the editor.
    detached: true,
    stdin: "null",
    stdout: "null",
    stderr: "null",
  });
  let child: Deno.ChildProcess;
  try {
    child = command.spawn();
  } catch (error) {
    throw new Error(`${name} does not run: ${causeOf(error)}`);
  }
  const status = await Promise.race([child.status, sleep(PATIENCE_MS)]);
  child.unref();
  if (status && !status.success) throw new Error(`${name} could not open it, and ended with status ${status.code}`);
}
