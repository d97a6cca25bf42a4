// The transitions that follow the disk.
import { type Listing, type Needs, patched } from "../listing/dir_entry.ts";
import type { Update } from "../listing/listings.ts";
import { MISSING } from "../listing/reader.ts";
import { lineage, rebased } from "../paths.ts";
import { deselected, isGone } from "./selection.ts";
import type { Effect, Next, State } from "./state.ts";

/** What the person should know of a folder that has just been read. */
function newsOf(state: State, folder: string, listing: Listing): string | undefined {
  const before = state.listings.get(folder);
  const { mostEntries } = state.settings;
  const isCutShort = (each?: Listing) => each?.isCut && each.entries.length === mostEntries;
  if (folder !== state.root && !state.open.has(folder)) return undefined;
  if (isCutShort(listing) && !isCutShort(before)) return `only ${mostEntries} entries are shown of ${folder}`;
  if (listing.problem === undefined || listing.problem === before?.problem) return undefined;
  if (listing.problem !== MISSING) return `cannot list (${listing.problem}): ${folder}`;
  // Any other folder that is gone leaves the tree.
  return folder === state.root ? `the root no longer exists: ${folder}` : undefined;
}

export function updated(state: State, updates: readonly Update[]): Next {
  const listings = new Map(state.listings);
  const effects: Effect[] = [];
  for (const update of updates) {
    const before = listings.get(update.folder);
    if (update.type === "listed") {
      const message = newsOf(state, update.folder, update.listing);
      if (message) effects.push({ type: "say", message, level: "warn" });
      listings.set(update.folder, update.listing);
    } else if (before) listings.set(update.folder, patched(before, update.patch, state.settings.rules));
  }
  const isSame = updates.every(({ folder }) => listings.get(folder) === state.listings.get(folder));
  return isSame ? { state } : { state: deselected({ ...state, listings }, isGone), effects };
}

/** A listing that nobody watches would go stale. */
export function keepingOnly(state: State, needs: Needs): State {
  const kept = [...state.listings].filter(([folder]) => needs.has(folder));
  return kept.length === state.listings.size ? state : { ...state, listings: new Map(kept) };
}

export function moved(state: State, moves: readonly { readonly from: string; readonly to: string }[]): Next {
  const targets = new Map(moves.map(({ from, to }) => [from, to]));
  const follow = (path: string) => {
    const source = lineage(path).find((each) => targets.has(each));
    return source === undefined ? path : rebased(path, source, targets.get(source) ?? source);
  };
  const selected = [...state.selection.values()].map((entry) => ({ ...entry, path: follow(entry.path) }));
  return {
    state: {
      ...state,
      root: follow(state.root),
      current: state.current && follow(state.current),
      open: new Set([...state.open].map(follow)),
      selection: new Map(selected.map((entry) => [entry.path, entry])),
    },
  };
}
