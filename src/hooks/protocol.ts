// What a hook process and the daemon say to each other: one JSON value a line, which keeps NUL and lone surrogates.

/** The first line on the process's stdin. Every later one is a `Call`, or the list that a lazy field holds. */
export interface Opening {
  readonly url: string;
  readonly functions: readonly string[];
  /** Starts each line of stdout that is a `Report`. Any other line is the hook's own output. */
  readonly token: string;
  /** Bytes of resident memory. */
  readonly memory: number;
  /** Milliseconds that a call may last. */
  readonly timeout: number;
}

export interface Call {
  readonly id: number;
  /** The exported function to call. */
  readonly name: string;
  readonly context: object;
  /** Further fields of the context, which are costly to find. The process asks for one if the hook reads it. */
  readonly lazy: readonly string[];
}

/** Why a hook was skipped. */
export interface Failure {
  /** Reads on from the hook's name: "threw TypeError: …". */
  readonly cause: string;
  readonly stack?: string;
}

/** The process is the hook's to control, so the daemon trusts none of these shapes. */
export type Report =
  | { readonly exports: readonly string[] }
  | { readonly id: number; readonly wants: string }
  | { readonly id: number; readonly value: unknown }
  | { readonly id: number; readonly failure: Failure }
  | { readonly fatal: Failure };
