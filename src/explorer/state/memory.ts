// What outlives the process: the session on the disk, and the memory that the editor keeps for a restart.
import type { Saved } from "../disk/session.ts";
import { matcherOf } from "../glob.ts";
import { isGone } from "./selection.ts";
import type { Filter, State } from "./state.ts";

interface Memory extends Pick<State, "root" | "cwd" | "current" | "switched"> {
  readonly open: readonly string[];
  readonly glob?: string;
}

export async function filterOf(glob: string | undefined): Promise<Filter | undefined> {
  return glob ? { glob, matches: await matcherOf([glob]) } : undefined;
}

export function remembersSame(one: State, other: State): boolean {
  return (["root", "cwd", "current", "switched", "open", "filter"] as const).every((key) => one[key] === other[key]);
}

export function memoryOf({ root, cwd, current, switched, open, filter }: State): string {
  return JSON.stringify({ root, cwd, current, switched, open: [...open], glob: filter?.glob } satisfies Memory);
}

export async function withMemory(state: State, text: string): Promise<State> {
  const { root, cwd, current, switched, open, glob }: Memory = JSON.parse(text);
  return { ...state, root, cwd, current, switched, open: new Set(open), filter: await filterOf(glob) };
}

export function sessionOf(state: State): Saved {
  const { show_hidden, version_control } = state.switched;
  return { open: new Set([...state.open].filter((folder) => !isGone(state, folder))), show_hidden, version_control };
}

export function withSession(state: State, { open, show_hidden, version_control }: Saved): State {
  return { ...state, open, switched: { show_hidden, version_control } };
}
