// The transitions that choose the root and bring a path into sight.
import { foldersBetween, isWithin, lineage, nameOf, volumeOf } from "../paths.ts";
import { deselected, isFilteredOut, isHidden } from "./selection.ts";
import { type Entry, type Filter, isOn, type Next, saying, type State, stepsTo, withOpen } from "./state.ts";

/** The old root stays open under a new one above it. */
export function rootedAt(state: State, root: string): State {
  if (root === state.root) return state;
  const moved = { ...state, root };
  return deselected(withOpen(moved, stepsTo(moved, state.root)), (_, path) => stepsTo(moved, path).length === 0);
}

export function filtered(state: State, filter: Filter | undefined): Next {
  return { state: deselected({ ...state, filter }, isFilteredOut) };
}

function openedTo(state: State, path: string): State {
  return withOpen(state, stepsTo(state, path).slice(1));
}

/** Raises the root and drops the filter, if either stands in the way. */
export function revealed(state: State, path: string): Next {
  const root = lineage(state.root).find((folder) => isWithin(path, folder)) ?? volumeOf(path);
  const opened = openedTo(rootedAt(state, root), path);
  if (isHidden(opened, path)) return saying(opened, `${nameOf(path)} is hidden by the \`ignore\` settings`);
  const filter = path !== root && isFilteredOut(opened, path) ? undefined : state.filter;
  return { state: { ...opened, filter }, effects: [{ type: "point", path }] };
}

function canFollow(state: State, path: string): boolean {
  const isBelowRoot = foldersBetween(path, state.root).length > 0;
  const isIgnored = state.git.isIgnored(path) && !isOn(state, "follow_ignore");
  return isOn(state, "follow") && isBelowRoot && !isIgnored && !isHidden(state, path);
}

/** The person has gone to a file. */
export function entered(before: State, path: string): Next {
  const state = { ...before, current: path };
  return canFollow(state, path) ? { state: openedTo(state, path), effects: [{ type: "follow", path }] } : { state };
}

export function changedDirectory(state: State, cwd: string): Next {
  return { state: rootedAt({ ...state, cwd }, cwd) };
}

interface Showing {
  readonly cwd: string;
  readonly current: string | undefined;
  /** The top of the repository, for `--version-ctl`. */
  readonly top: string | undefined;
  /** The path that the command named. */
  readonly target: Entry | undefined;
}

export function shown(before: State, { cwd, current, top, target }: Showing): Next {
  const caughtUp = cwd === before.cwd ? before : changedDirectory(before, cwd).state;
  const state = { ...rootedAt(caughtUp, top ?? caughtUp.root), isShown: true, current: current ?? before.current };
  if (target) return revealed(target.isFolder && !top ? rootedAt(state, target.path) : state, target.path);
  if (current === undefined || !canFollow(state, current)) return { state };
  return { state: openedTo(state, current), effects: [{ type: "point", path: current }] };
}
