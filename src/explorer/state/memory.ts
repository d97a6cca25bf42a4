// What outlives the process: the session on the disk, and the memory that the editor keeps for a restart.
import type { Saved } from "../disk/session.ts";
import { matcherOf } from "../glob.ts";
import type { Item } from "../tree.ts";
import { isGone } from "./selection.ts";
import type { Filter, State } from "./state.ts";

interface Memory extends Pick<State, "root" | "cwd" | "current" | "switched"> {
  readonly open: readonly string[];
  readonly glob?: string;
  /** Without it, a `d` that was typed ahead would act on the cursor's entry instead. */
  readonly selection: readonly Item[];
}

export async function filterOf(glob: string | undefined): Promise<Filter | undefined> {
  return glob ? { glob, matches: await matcherOf([glob]) } : undefined;
}

export function remembersSame(one: State, other: State): boolean {
  return (["root", "cwd", "current", "switched", "open", "filter", "selection"] as const).every((key) =>
    one[key] === other[key]
  );
}

export function memoryOf({ root, cwd, current, switched, open, filter, selection }: State): string {
  const lists = { open: [...open], selection: [...selection.values()] };
  return JSON.stringify({ root, cwd, current, switched, glob: filter?.glob, ...lists } satisfies Memory);
}

export async function withMemory(state: State, text: string): Promise<State> {
  const { open, glob, selection, ...rest }: Memory = JSON.parse(text);
  const selected = new Map(selection.map((item) => [item.path, item]));
  return { ...state, ...rest, open: new Set(open), filter: await filterOf(glob), selection: selected };
}

export function sessionOf(state: State): Saved {
  const { show_hidden, version_control } = state.switched;
  return { open: new Set([...state.open].filter((folder) => !isGone(state, folder))), show_hidden, version_control };
}

export function withSession(state: State, { open, show_hidden, version_control }: Saved): State {
  return { ...state, open, switched: { show_hidden, version_control } };
}
