// What each action does that runs in the daemon: a function from one state to the next.
import { GitStatus } from "../git/status.ts";
import { folderOf, isWithin, nameOf, parentOf, prefixOf, relative } from "../paths.ts";
import type { Switch } from "../settings/settings.ts";
import { entered, filtered, revealed, rootedAt } from "../state/navigation.ts";
import { deselected, isFilteredOut, isHidden, outermostSelected, withToggled } from "../state/selection.ts";
import { type Entry, isOn, type Next, saying, type State, stepsTo, withOpen } from "../state/state.ts";

/** What an action was typed on. */
export interface Target {
  readonly cursor: Entry;
  /** The rows of Visual mode. Empty in Normal mode. */
  readonly range: readonly Entry[];
}

type Transition = (state: State, target: Target) => Next;

function rowsOf({ cursor, range }: Target): readonly Entry[] {
  return range.length > 0 ? range : [cursor];
}

function isOpen(state: State, folder: string): boolean {
  return stepsTo(state, folder).every((step) => state.open.has(step));
}

function closed(state: State, mustClose: (folder: string) => boolean): State {
  return { ...state, open: new Set([...state.open].filter((folder) => !mustClose(folder))) };
}

export function toggledFolder(state: State, path: string): Next {
  // The row of compact folders stands for all of them, so all are opened.
  if (!isOpen(state, path)) return { state: withOpen(state, stepsTo(state, path)) };
  if (path === state.root) return { state };
  if (isFilteredOut(state, path)) return saying(state, "this folder holds matches; clear the filter to close it");
  return { state: closed(state, (folder) => folder === path) };
}

/** Closes the folder at the cursor, or else the one that holds it, with all that is open below. */
function collapse(state: State, { cursor }: Target): Next {
  const isOnOpenFolder = cursor.isFolder && isOpen(state, cursor.path);
  const path = isOnOpenFolder ? cursor.path : parentOf(cursor.path);
  return { state: closed(state, (folder) => isWithin(folder, path)), effects: [{ type: "point", path }] };
}

/** Goes back to the working folder, and to the top once it is the root. */
function refocus(state: State): Next {
  if (state.root !== state.cwd) return { state: rootedAt(state, state.cwd) };
  return { state, effects: [{ type: "point", path: state.root }] };
}

function jumpToCurrent(state: State): Next {
  return state.current === undefined ? saying(state, "no file has been entered yet") : revealed(state, state.current);
}

function yanking(spell: (path: string, root: string) => string): Transition {
  return (state, target) => {
    const entries = state.selection.size > 0 ? outermostSelected(state) : rowsOf(target);
    const lines = entries.map(({ path, isFolder }) =>
      isFolder ? prefixOf(spell(path, state.root)) : spell(path, state.root)
    );
    return { state, effects: [{ type: "yank", lines }] };
  };
}

function flipped(state: State, name: Switch): State {
  return { ...state, switched: { ...state.switched, [name]: !isOn(state, name) } };
}

function flipAndSay(before: State, name: Switch): Next {
  const state = flipped(before, name);
  return saying(state, `${name} is ${isOn(state, name) ? "on" : "off"}`);
}

function toggleFollow(before: State, name: Switch): Next {
  const { state, effects } = flipAndSay(before, name);
  return { state: state.current === undefined ? state : entered(state, state.current).state, effects };
}

const BY_ACTION = {
  collapse,
  refresh: (state) => ({ state, effects: [{ type: "refresh" }] }),
  change_focus: (state, { cursor }) => ({ state: rootedAt(state, folderOf(cursor)) }),
  change_focus_up: (state) => ({ state: rootedAt(state, parentOf(state.root)) }),
  refocus,
  jump_to_current: jumpToCurrent,
  open_sys: (state, { cursor }) => ({ state, effects: [{ type: "open_sys", path: cursor.path }] }),
  clear_filter: (state) => filtered(state, undefined),
  stat: (state, { cursor }) => ({ state, effects: [{ type: "stat", path: cursor.path }] }),
  copy_name: yanking(nameOf),
  copy_basename: yanking((path) => path),
  copy_relname: yanking((path, root) => relative(root, path) || "."),
  toggle_hidden: (state) => ({ state: deselected(flipped(state, "show_hidden"), isHidden) }),
  toggle_follow: (state) => toggleFollow(state, "follow"),
  toggle_follow_ignore: (state) => toggleFollow(state, "follow_ignore"),
  toggle_follow_links: (state) => flipAndSay(state, "follow_links"),
  toggle_version_control: (state) => flipAndSay({ ...state, git: GitStatus.NONE }, "version_control"),
  select: (state, target) => ({ state: withToggled(state, rowsOf(target)) }),
  clear_selection: (state) => ({ state: { ...state, selection: new Map() } }),
} satisfies Record<string, Transition>;

export const TRANSITIONS: Record<keyof typeof BY_ACTION, Transition> = BY_ACTION;

export const TRANSITION_NAMES = Object.keys(BY_ACTION) as (keyof typeof BY_ACTION)[];
