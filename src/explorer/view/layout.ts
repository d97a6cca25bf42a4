// Which entries have rows. A layout shares its arrays with the listings, so it costs little for each entry.
import { type DirEntry, entryNamed, type Listing, type Needs, placeOf } from "../listing/dir_entry.ts";
import { nameOf, parentOf, prefixOf } from "../paths.ts";
import { isOn, type State } from "../state/state.ts";

/** The rows of one folder's entries, and of all that is open below them. */
export interface Branch {
  /** An entry's path is this and its name. */
  readonly prefix: string;
  readonly depth: number;
  readonly entries: readonly DirEntry[];
  /** By name, the folders that are more than a plain closed one. */
  readonly forks: ReadonlyMap<string, Fork>;
  /** Where those stand among the entries, in rising order. */
  readonly forkIndexes: readonly number[];
  readonly rows: number;
}

export interface Fork {
  /** The folder's name, or `a/b/c` for compact folders. */
  readonly name: string;
  /** Absent while it is closed. */
  readonly branch?: Branch;
  /** A link to a folder, while links are not followed. */
  readonly isBarred?: boolean;
}

export interface Layout {
  /** Its one entry is the root, named by its whole path. Absent until the root is listed. */
  readonly top: Branch | undefined;
  readonly needs: Needs;
  /** Whether every needed folder is listed. */
  readonly isComplete: boolean;
}

/** Enough entries to tell whether a closed folder holds only one that is not hidden. */
const GLANCE = 16;

/** Closed folders are not compacted among more entries than this, since each must be read and watched. */
const MOST_GLANCED = 2000;

const unhidden = new WeakMap<Listing, readonly DirEntry[]>();

function withoutHidden(listing: Listing): readonly DirEntry[] {
  const entries = unhidden.get(listing) ?? listing.entries.filter((entry) => !entry.isHidden);
  unhidden.set(listing, entries);
  return entries;
}

class Builder {
  readonly needs = new Map<string, number>();
  isComplete = true;
  readonly #openByParent: ReadonlyMap<string, readonly string[]>;

  constructor(private readonly state: State) {
    this.#openByParent = Map.groupBy(state.open, parentOf);
  }

  /** `isMatched` says that the folder, or one above it, has passed the filter. */
  branch(folder: string, depth: number, isMatched: boolean): Branch | undefined {
    const all = this.#entries(folder, this.state.settings.mostEntries);
    if (!all) return undefined;
    const passes = (name: string) => isMatched || name.split("/").some((part) => this.state.filter?.matches(part));
    const forks = new Map<string, Fork>();
    const forking = this.#forking(folder, all);
    for (const entry of forking) {
      const isBarred = entry.isLink && !isOn(this.state, "follow_links");
      forks.set(entry.name, isBarred ? { name: entry.name, isBarred } : this.#fork(folder, entry, { depth, passes }));
    }
    const stays = ({ name }: DirEntry) => {
      const fork = forks.get(name);
      return fork ? passes(fork.name) || Boolean(fork.branch?.rows) : this.state.filter?.matches(name);
    };
    const entries = isMatched ? all : all.filter(stays);
    const rows = forks.values().reduce((sum, fork) => sum + (fork.branch?.rows ?? 0), entries.length);
    const forkIndexes = forking.filter((entry) => isMatched || stays(entry)).map(({ key }) => placeOf(entries, key))
      .sort((one, other) => one - other);
    return { prefix: prefixOf(folder), depth, entries, forks, forkIndexes, rows };
  }

  /** Undefined until as much of the folder has been read. */
  #entries(folder: string, most: number): readonly DirEntry[] | undefined {
    this.needs.set(folder, most);
    const listing = this.state.listings.get(folder);
    if (!listing || (listing.isCut && listing.entries.length < most)) {
      this.isComplete = false;
      return undefined;
    }
    return isOn(this.state, "show_hidden") ? listing.entries : withoutHidden(listing);
  }

  /** The folders among the entries that may have a fork. */
  #forking(folder: string, entries: readonly DirEntry[]): DirEntry[] {
    const { compactFolders, rules } = this.state.settings;
    if (compactFolders && entries.length <= MOST_GLANCED) return entries.filter(({ kind }) => kind === "folder");
    const open = (this.#openByParent.get(folder) ?? []).map((path) => entryNamed(entries, nameOf(path), rules));
    const barred = isOn(this.state, "follow_links") ? [] : entries.filter(({ isLink }) => isLink);
    return [...new Set([...open, ...barred])].filter((entry): entry is DirEntry => entry?.kind === "folder");
  }

  #fork(parent: string, entry: DirEntry, above: { depth: number; passes(name: string): boolean }): Fork {
    const { open, settings } = this.state;
    let name = entry.name;
    let path = prefixOf(parent) + name;
    let isOpen = open.has(path);
    while (settings.compactFolders && !entry.isLink) {
      const only = this.#onlyFolderIn(path, isOpen ? settings.mostEntries : Math.min(GLANCE, settings.mostEntries));
      if (only === undefined) break;
      name += `/${only}`;
      path += `/${only}`;
      isOpen &&= open.has(path);
    }
    return { name, branch: isOpen ? this.branch(path, above.depth + 1, above.passes(name)) : undefined };
  }

  #onlyFolderIn(folder: string, most: number): string | undefined {
    const entries = this.#entries(folder, most);
    const only = entries?.length === 1 && !this.state.listings.get(folder)?.isCut ? entries[0] : undefined;
    return only?.kind === "folder" && !only.isLink ? only.name : undefined;
  }
}

export function layoutOf(state: State): Layout {
  if (!state.isShown) return { top: undefined, needs: new Map(), isComplete: true };
  const { root } = state;
  const builder = new Builder(state);
  const branch = builder.branch(root, 1, state.filter === undefined);
  const top = branch && {
    prefix: "",
    depth: 0,
    entries: [{ name: root, kind: "folder", isLink: false, isHidden: false, key: root } as const],
    forks: new Map([[root, { name: root, branch }]]),
    forkIndexes: [0],
    rows: 1 + branch.rows,
  };
  return { top, needs: builder.needs, isComplete: builder.isComplete };
}

/** Whether two states have the same layout, as far as can be told at a glance. */
export function laysOutSame(one: State, other: State): boolean {
  const keys = ["isShown", "root", "open", "listings", "switched", "filter"] as const;
  return keys.every((key) => one[key] === other[key]);
}
