import { entryNamed } from "../disk/entry.ts";
import { ancestorsOf, nameOf, parentOf, prefixOf } from "../paths.ts";
import type { Item } from "../tree.ts";
import { isOn, type State, stepsTo } from "./state.ts";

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

export function withToggled(state: State, items: readonly Item[]): State {
  const selection = new Map(state.selection);
  for (const item of items) {
    if (!selection.delete(item.path) && item.path !== state.root) selection.set(item.path, item);
  }
  return { ...state, selection };
}

const foldersAbove = new WeakMap<State["selection"], ReadonlySet<string>>();

/** Whether a selected entry lies below a folder. */
export function holdsSelected({ selection }: State, folder: string): boolean {
  const folders = foldersAbove.get(selection) ??
    new Set([...new Set(selection.keys().map(parentOf))].flatMap((parent) => [parent, ...ancestorsOf(parent)]));
  foldersAbove.set(selection, folders);
  return folders.has(folder);
}

/** The selection in the tree's order, without what lies in a selected folder. */
export function selectedItems({ selection, settings: { rules } }: State): Item[] {
  const keyOf = ({ path, isFolder }: Item) => {
    const folders = ancestorsOf(path).reverse().map((folder) => rules.keyOf(nameOf(folder), "folder"));
    return [...folders, rules.keyOf(nameOf(path), isFolder ? "folder" : "file")].join("\0");
  };
  return [...selection.values()]
    .filter(({ path }) => !ancestorsOf(path).some((folder) => selection.has(folder)))
    .map((item) => ({ item, key: keyOf(item) }))
    .sort((one, other) => one.key < other.key ? -1 : 1)
    .map(({ item }) => item);
}
