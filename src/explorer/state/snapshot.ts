// What outlives the process: the session on the disk, and the snapshot that the editor keeps for the next daemon.
import { matcherOf } from "../settings/glob.ts";
import { isGone } from "./selection.ts";
import type { Saved } from "./session.ts";
import type { Entry, Filter, State } from "./state.ts";

interface Snapshot extends Pick<State, "root" | "cwd" | "current" | "switched"> {
  readonly open: readonly string[];
  readonly glob?: string;
}

export async function filterOf(glob: string | undefined): Promise<Filter | undefined> {
  return glob ? { glob, matches: await matcherOf([glob]) } : undefined;
}

export function haveSameSnapshot(one: State, other: State): boolean {
  return (["root", "cwd", "current", "switched", "open", "filter", "selection"] as const)
    .every((key) => one[key] === other[key]);
}

/** All but the selection, which the editor keeps in a form that it can read. */
export function snapshotOf({ root, cwd, current, switched, open, filter }: State): string {
  return JSON.stringify({ root, cwd, current, switched, glob: filter?.glob, open: [...open] } satisfies Snapshot);
}

/** Without the selection, a `d` that was typed ahead would act on the cursor's entry instead. */
export async function withSnapshot(state: State, text: string, selected: readonly Entry[]): Promise<State> {
  const { open, glob, ...rest }: Snapshot = JSON.parse(text);
  const selection = new Map(selected.map((entry) => [entry.path, entry]));
  return { ...state, ...rest, open: new Set(open), filter: await filterOf(glob), selection };
}

export function sessionOf(state: State): Saved {
  const { show_hidden, version_control } = state.switched;
  return { open: new Set([...state.open].filter((folder) => !isGone(state, folder))), show_hidden, version_control };
}

export function withSession(state: State, { open, show_hidden, version_control }: Saved): State {
  return { ...state, open, switched: { show_hidden, version_control } };
}
