import { entryNamed } from "../listing/dir_entry.ts";
import { ancestorsOf, lineage, nameOf, parentOf, prefixOf } from "../paths.ts";
import { type Entry, isOn, type State, stepsTo } from "./state.ts";

export function isHidden(state: State, path: string): boolean {
  const isIgnored = (step: string) => state.settings.rules.isHidden(prefixOf(parentOf(step)), nameOf(step));
  return !isOn(state, "show_hidden") && stepsTo(state, path).some(isIgnored);
}

export function isFilteredOut(state: State, path: string): boolean {
  const { filter } = state;
  return filter !== undefined && !stepsTo(state, path).some((step) => filter.matches(nameOf(step)));
}

/** As far as the listings tell. */
export function isGone(state: State, path: string): boolean {
  return stepsTo(state, path).some((step) => {
    const listing = state.listings.get(parentOf(step));
    return listing && !listing.isCut && !entryNamed(listing.entries, nameOf(step), state.settings.rules);
  });
}

export function deselected(state: State, mustGo: (state: State, path: string) => boolean): State {
  const kept = [...state.selection].filter(([path]) => !mustGo(state, path));
  return kept.length === state.selection.size ? state : { ...state, selection: new Map(kept) };
}

export function withToggled(state: State, entries: readonly Entry[]): State {
  const selection = new Map(state.selection);
  for (const entry of entries) {
    if (!selection.delete(entry.path) && entry.path !== state.root) selection.set(entry.path, entry);
  }
  return { ...state, selection };
}

const foldersAbove = new WeakMap<State["selection"], ReadonlySet<string>>();

/** Whether a selected entry lies below a folder. */
export function holdsSelected({ selection }: State, folder: string): boolean {
  const folders = foldersAbove.get(selection) ??
    new Set([...new Set(selection.keys().map(parentOf))].flatMap((parent) => lineage(parent)));
  foldersAbove.set(selection, folders);
  return folders.has(folder);
}

const sortKeys = new WeakMap<Entry, string>();

/** The selection in the tree's order. */
export function selectedEntries({ selection, settings: { rules } }: State): Entry[] {
  const keyOf = (entry: Entry) => {
    const key = sortKeys.get(entry) ?? lineage(entry.path)
      .map((path) => rules.keyOf(nameOf(path), entry.isFolder || path !== entry.path ? "folder" : "file"))
      .reverse().join("\0");
    sortKeys.set(entry, key);
    return key;
  };
  return [...selection.values()].sort((one, other) => keyOf(one) < keyOf(other) ? -1 : 1);
}

/** The same, without what lies in a selected folder. */
export function outermostSelected(state: State): Entry[] {
  return selectedEntries(state).filter(({ path }) => !ancestorsOf(path).some((folder) => state.selection.has(folder)));
}
