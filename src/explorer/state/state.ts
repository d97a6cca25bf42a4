import { GitStatus } from "../git/status.ts";
import type { Listing } from "../listing/dir_entry.ts";
import { foldersBetween } from "../paths.ts";
import type { Matcher } from "../settings/glob.ts";
import type { Settings, Switch } from "../settings/settings.ts";
import type { Marks } from "./marks.ts";

/** What a row stands for. */
export interface Entry {
  /** A byte that is not UTF-8 is a lone surrogate, and Deno cannot address it. */
  readonly path: string;
  /** Whether the tree can open it, which for a link depends on `follow_links`. */
  readonly isFolder: boolean;
}

export interface Filter {
  readonly glob: string;
  readonly matches: Matcher;
}

/** All that decides what the tree shows. All tabs share it. */
export interface State {
  readonly settings: Settings;
  /** Whether any window shows the tree. */
  readonly isShown: boolean;
  readonly root: string;
  readonly cwd: string;
  /** A folder stays open while it is out of sight or gone. The root is open without being here. */
  readonly open: ReadonlySet<string>;
  readonly listings: ReadonlyMap<string, Listing>;
  /** The switches whose keys have been pressed. The settings give the others. */
  readonly switched: Readonly<Partial<Record<Switch, boolean>>>;
  readonly filter: Filter | undefined;
  readonly selection: ReadonlyMap<string, Entry>;
  /** The file that was last entered. */
  readonly current: string | undefined;
  readonly git: GitStatus;
  /** By their source, such as `quickfix`, and then by path. */
  readonly marks: ReadonlyMap<string, ReadonlyMap<string, Marks>>;
}

/** What a transition asks of the world. */
export type Effect =
  | { readonly type: "say"; readonly message: string; readonly level: "info" | "warn" }
  /** A cursor that only follows the current file yields to a person who is in the tree. */
  | { readonly type: "point" | "follow"; readonly path: string }
  | { readonly type: "yank"; readonly lines: readonly string[] }
  | { readonly type: "stat" | "open_sys"; readonly path: string }
  | { readonly type: "refresh" };

/** What a transition gives. */
export interface Next {
  readonly state: State;
  readonly effects?: readonly Effect[];
}

export function initialState(settings: Settings, cwd: string): State {
  return {
    settings,
    isShown: false,
    root: cwd,
    cwd,
    open: new Set(),
    listings: new Map(),
    switched: {},
    filter: undefined,
    selection: new Map(),
    current: undefined,
    git: GitStatus.NONE,
    marks: new Map(),
  };
}

export function isOn(state: State, name: Switch): boolean {
  return state.switched[name] ?? state.settings.switches[name];
}

/** A path and the folders above it, without the root. Empty unless the path lies below the root. */
export function stepsTo(state: State, path: string): string[] {
  return [path, ...foldersBetween(path, state.root)].slice(0, -1);
}

export function withOpen(state: State, folders: readonly string[]): State {
  const isNew = folders.some((folder) => !state.open.has(folder));
  return isNew ? { ...state, open: state.open.union(new Set(folders)) } : state;
}

export function saying(state: State, message: string): Next {
  return { state, effects: [{ type: "say", message, level: "info" }] };
}
