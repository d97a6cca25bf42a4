// The entries of a folder, and their order.

/** What a name leads to, through any link. A `special` file is a FIFO, a socket or a device. */
export type Kind = "folder" | "file" | "special" | "broken";

/** An entry as its folder lists it. */
export interface DirEntry {
  readonly name: string;
  readonly kind: Kind;
  readonly isLink: boolean;
  /** By the `ignore` settings. */
  readonly isHidden: boolean;
  /** Entries stand in the order of their keys. No two of a folder have the same. */
  readonly key: string;
}

export interface Listing {
  readonly entries: readonly DirEntry[];
  /** Whether the folder holds more entries than were asked for. */
  readonly isCut: boolean;
  /** Why the folder could not be read, in a few words. */
  readonly problem?: string;
}

/** The folders to keep listed, each with the most entries to read. */
export type Needs = ReadonlyMap<string, number>;

/** How the settings sort and hide entries. */
export interface Rules {
  keyOf(name: string, kind: Kind): string;
  isHidden(prefix: string, name: string): boolean;
}

export const SORT_KEYS = ["is_folder", "ext", "file_name_lower", "file_name"] as const;

type SortKey = typeof SORT_KEYS[number];

/** Sorts after every extension, since each starts with a dot. */
const NO_EXTENSION = "/";

function extensionOf(name: string): string {
  const dot = name.lastIndexOf(".");
  return dot < 0 ? NO_EXTENSION : name.slice(dot);
}

const KEY_PARTS: Record<SortKey, Rules["keyOf"]> = {
  is_folder: (_, kind) => kind === "folder" ? "0" : "1",
  ext: (name, kind) => kind === "folder" ? "" : extensionOf(name),
  file_name_lower: (name) => name.toLowerCase(),
  file_name: (name) => name,
};

/** One string for each entry makes a comparison of two entries one comparison of strings. */
export function orderBy(keys: readonly SortKey[]): Rules["keyOf"] {
  const parts = [...new Set([...keys, "file_name" as const])].map((key) => KEY_PARTS[key]);
  return (name, kind) => parts.map((part) => part(name, kind)).join("\0");
}

export function byKey(one: DirEntry, other: DirEntry): number {
  return one.key < other.key ? -1 : 1;
}

/** Where the entry with this key stands, or would. */
export function placeOf(entries: readonly DirEntry[], key: string): number {
  let low = 0;
  let high = entries.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((entries[middle]?.key ?? key) < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function entryNamed(entries: readonly DirEntry[], name: string, rules: Rules): DirEntry | undefined {
  return (["folder", "file"] as const)
    .map((kind) => entries[placeOf(entries, rules.keyOf(name, kind))])
    .find((entry) => entry?.name === name);
}

/** What some names of a folder lead to now. A name with no entry is gone. */
export type Patch = ReadonlyMap<string, DirEntry | undefined>;

/** The same listing if the patch tells nothing new. */
export function patched(listing: Listing, patch: Patch, rules: Rules): Listing {
  let entries: DirEntry[] | undefined;
  for (const [name, entry] of patch) {
    const old = entryNamed(entries ?? listing.entries, name, rules);
    if (old?.kind === entry?.kind && old?.isLink === entry?.isLink) continue;
    entries ??= listing.entries.slice();
    if (old) entries.splice(placeOf(entries, old.key), 1);
    if (entry) entries.splice(placeOf(entries, entry.key), 0, entry);
  }
  return entries ? { ...listing, entries } : listing;
}
