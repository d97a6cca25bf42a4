// What a hook process and the daemon say to each other: one JSON value a line, which keeps NUL and lone surrogates.

export type Phase = "pre" | "post";

/** The first line on the process's stdin. Every later one is a `Call`, or the array of node types asked for. */
export interface Opening {
  readonly url: string;
  /** Starts each line of stdout that is a `Report`. Any other line is the hook's own output. */
  readonly token: string;
  /** Bytes of resident memory. */
  readonly memory: number;
  /** Milliseconds that a call may last. */
  readonly timeout: number;
}

/** Its context has no `nodes`, which cost a parse: the process asks for them if the hook reads them. */
export interface Call {
  readonly id: number;
  readonly phase: Phase;
  readonly context: object;
}

/** Why a hook was skipped. */
export interface Failure {
  /** Reads on from the hook's name: "threw TypeError: …". */
  readonly cause: string;
  readonly stack?: string;
}

/** The process is the hook's to control, so the daemon trusts none of these shapes. */
export type Report =
  | { readonly exports: readonly Phase[] }
  | { readonly id: number; readonly wants: "nodes" }
  | { readonly id: number; readonly value: unknown }
  | { readonly id: number; readonly failure: Failure }
  | { readonly fatal: Failure };
