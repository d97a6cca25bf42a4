import { decode } from "../../rpc/bytes.ts";
import { childEnvironment } from "../system/environment.ts";

/** An editor that git started inherits these, and they would make every repository stand for that one. */
const NAMES_A_REPOSITORY = /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|OBJECT_DIRECTORY|PREFIX|NAMESPACE|CONFIG)$/;

const VARIABLES = {
  // Otherwise `git status` locks the index to refresh it, which can fail the user's own command.
  GIT_OPTIONAL_LOCKS: "0",
  // A partial clone fetches what it lacks, through programs that its configuration names.
  GIT_NO_LAZY_FETCH: "1",
  GIT_ALLOW_PROTOCOL: "none",
  LC_ALL: "C",
};

/** Before version 2.35, git would take `false` for the name of the monitor. */
const NO_PROGRAMS = ["-c", "core.fsmonitor=", "-c", "core.hooksPath=/dev/null"];

/** Runs git in one repository, and gives its output. */
export type Git = (...args: string[]) => Promise<string>;

function environment(): Record<string, string> {
  const inherited = Object.entries(childEnvironment()).filter(([name]) => !NAMES_A_REPOSITORY.test(name));
  return { ...Object.fromEntries(inherited), ...VARIABLES };
}

/** The signal kills git, and rejects with its reason. */
export function gitIn(top: string, program: string, signal: AbortSignal): Git {
  return async (...args) => {
    signal.throwIfAborted();
    const child = new Deno.Command(program, {
      args: [...NO_PROGRAMS, ...args],
      cwd: top,
      clearEnv: true,
      env: environment(),
      stdin: "null",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
    const { success, code, stdout, stderr } = await outputOf(child, signal);
    if (success) return decode(stdout);
    const complaint = decode(stderr);
    throw new Error(
      /^fatal: (.*)/m.exec(complaint)?.[1] ?? /.+/.exec(complaint)?.[0] ?? `it ended with status ${code}`,
    );
  };
}

/** Does not wait for the output of a killed git, whose own children may hold the pipes open. */
function outputOf(child: Deno.ChildProcess, signal: AbortSignal): Promise<Deno.CommandOutput> {
  const { promise, resolve, reject } = Promise.withResolvers<Deno.CommandOutput>();
  const kill = () => {
    reject(signal.reason);
    try {
      child.kill("SIGKILL");
    } catch {
      // It has exited already.
    }
  };
  signal.addEventListener("abort", kill);
  child.output().then(resolve, reject).finally(() => signal.removeEventListener("abort", kill));
  return promise;
}
