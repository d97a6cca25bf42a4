import type { Fields } from "../rpc/fields.ts";

/** One entry of the `hooks` option. */
export interface HookSpec {
  /** Absolute. */
  readonly path: string;
  readonly filetypes?: readonly string[];
  /** Milliseconds for one call. */
  readonly timeout?: number;
  readonly allow?: {
    readonly read?: readonly string[];
    readonly write?: readonly string[];
    readonly env?: readonly string[];
    readonly net?: readonly string[];
  };
}

export function readHookSpec(fields: Fields): HookSpec {
  const allow = fields.has("allow") ? fields.map("allow") : undefined;
  const [read, write, env, net] = ["read", "write", "env", "net"].map((key) => allow?.optionalStrings(key));
  return {
    path: fields.string("path"),
    filetypes: fields.optionalStrings("filetypes"),
    timeout: fields.optionalCount("timeout"),
    allow: { read, write, env, net },
  };
}

export interface HooksOptions {
  /** The executable that runs hook processes. */
  readonly deno: string;
  /** The names of the functions that the caller runs. */
  readonly functions: readonly string[];
  /** Those that another service runs. A module that has only these is no mistake, and gets no process here. */
  readonly foreignFunctions: readonly string[];
  readonly log: (line: string) => void;
  /** Called only during a call, so that the warning can go with that operation's reply. */
  readonly warn: (line: string) => void;
}

export function timeoutOf(spec: HookSpec): number {
  return spec.timeout ?? 250;
}

/** `c.doxygen` is matched by `c`, by `doxygen` and by itself. */
export function covers({ filetypes }: HookSpec, filetype: string): boolean {
  return !filetypes || filetypes.includes(filetype) || filetype.split(".").some((part) => filetypes.includes(part));
}
