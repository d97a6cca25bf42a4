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

export interface HooksOptions {
  /** The executable that runs hook processes. */
  readonly deno: string;
  readonly log: (line: string) => void;
  /** Called only during `pre` or `post`, so that the warning can go with that operation's reply. */
  readonly warn: (line: string) => void;
}

export function timeoutOf(spec: HookSpec): number {
  return spec.timeout ?? 250;
}

/** `c.doxygen` is matched by `c`, by `doxygen` and by itself. */
export function covers({ filetypes }: HookSpec, filetype: string): boolean {
  return !filetypes || filetypes.includes(filetype) || filetype.split(".").some((part) => filetypes.includes(part));
}
