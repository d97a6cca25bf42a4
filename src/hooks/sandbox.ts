// The command line and environment that confine a hook process.

import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Refusal } from "../refusal.ts";
// What dates, locales and a `deno` that is a wrapper script need. A hook cannot read them without a grant.
import INHERITED from "./inherited.json" with { type: "json" };
import type { HookSpec } from "./spec.ts";

export const HEAP_MB = 256;
export const MEMORY_MB = 512;

const HOST = fileURLToPath(new URL("./host.ts", import.meta.url));

// Nothing can be created below a file. With its folders there, Deno keeps its compile caches in memory, and
// `localStorage` and `caches`, which need no permission, have nowhere to write.
const NOWHERE = join(HOST, "nowhere");

// `import { type X } from "sotto"` leaves an import behind when the types are stripped.
const IMPORT_MAP = { imports: { sotto: "data:text/javascript," } };

export function sandboxedCommand(deno: string, spec: HookSpec): Deno.Command {
  return new Deno.Command(deno, {
    args: [
      "run",
      "--quiet",
      "--no-config",
      "--no-lock",
      "--no-prompt",
      "--no-remote",
      "--no-npm",
      "--cached-only",
      "--no-code-cache",
      `--import-map=data:application/json,${encodeURIComponent(JSON.stringify(IMPORT_MAP))}`,
      `--v8-flags=--max-old-space-size=${HEAP_MB}`,
      ...permissions(spec),
      HOST,
    ],
    cwd: dirname(spec.path),
    clearEnv: true,
    env: {
      ...variables([...INHERITED, ...spec.allow?.env ?? []]),
      DENO_DIR: NOWHERE,
      // Spares 150 ms of retries to store the first compiled module there.
      DENO_EMIT_CACHE_MODE: "disable",
      TMPDIR: NOWHERE,
      TMP: NOWHERE,
      DENO_NO_PACKAGE_JSON: "1",
      DENO_NO_UPDATE_CHECK: "1",
      NO_COLOR: "1",
    },
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  });
}

function permissions({ path, allow = {} }: HookSpec): string[] {
  // Deno splits its lists at commas, so a folder whose name has one is granted as the working folder.
  const own = dirname(path).includes(",") ? "." : dirname(path);
  const grants = { read: [own, ...allow.read ?? []], write: allow.write, env: allow.env, net: allow.net };
  return Object.entries(grants).flatMap(([kind, names = []]) => {
    const unsafe = names.find((name) => name === "" || name.includes(","));
    if (unsafe !== undefined) {
      throw new Refusal(`has ${JSON.stringify(unsafe)} in \`allow.${kind}\`; an entry cannot be empty or hold a comma`);
    }
    // The flag with an empty list would grant everything.
    return names.length > 0 ? [`--allow-${kind}=${names.join(",")}`] : [];
  });
}

/** Those of the variables that are set, and that the daemon may read. */
function variables(names: readonly string[]): Record<string, string> {
  return Object.fromEntries(names.flatMap((variable) => {
    const readable = Deno.permissions.querySync({ name: "env", variable }).state === "granted";
    const value = readable ? Deno.env.get(variable) : undefined;
    return value === undefined ? [] : [[variable, value]];
  }));
}
