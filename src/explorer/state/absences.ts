// A save may remove a file for a moment, and that must not take it out of the selection.
import { entryNamed } from "../listing/dir_entry.ts";
import { isWithin, nameOf, parentOf } from "../paths.ts";
import { isFilteredOut, isHidden } from "./selection.ts";
import type { Entry, State } from "./state.ts";

const SAVE_MILLISECONDS = 1000;

/** The selected files that have just gone from the disk. */
export class Absences {
  #absent: { readonly entry: Entry; readonly until: number }[] = [];
  /** Any other selection is one that the person or an operation has made since. */
  #selection: State["selection"] | undefined;

  /** Given the states before and after news of the disk, selects again the files that are back. */
  bridge(before: State, after: State): State {
    const now = performance.now();
    const absent = before.selection === this.#selection ? this.#absent.filter(({ until }) => until > now) : [];
    for (const entry of before.selection === after.selection ? [] : before.selection.values()) {
      if (!entry.isFolder && !after.selection.has(entry.path)) absent.push({ entry, until: now + SAVE_MILLISECONDS });
    }
    const { back = [], away = [] } = Object.groupBy(absent, ({ entry }) => isBack(after, entry.path) ? "back" : "away");
    const again = back.map(({ entry }) => [entry.path, entry] as const);
    this.#absent = away;
    this.#selection = again.length === 0 ? after.selection : new Map([...after.selection, ...again]);
    return again.length === 0 ? after : { ...after, selection: this.#selection };
  }
}

function isBack(state: State, path: string): boolean {
  const found = entryNamed(state.listings.get(parentOf(path))?.entries ?? [], nameOf(path), state.settings.rules);
  return found?.kind === "file" && isWithin(path, state.root) && !isHidden(state, path) && !isFilteredOut(state, path);
}
