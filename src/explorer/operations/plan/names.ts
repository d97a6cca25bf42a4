// From the names that a person types to the paths that they mean.
import { endsInSlash, join, lineage, nameOf, parentOf, rebased, resolve } from "../../paths.ts";
import type { Entry } from "../../state/state.ts";
import type { Transfer } from "./intent.ts";

/** Where a new name, read from a folder, puts an entry. A file that is given `docs/` goes into that folder. */
export function placeOf(entry: Entry, name: string, folder = parentOf(entry.path)): string {
  const place = resolve(folder, name);
  return endsInSlash(name, folder) && !entry.isFolder ? join(place, nameOf(entry.path)) : place;
}

/** A line of the names buffer that cannot stand. */
export class BadLine extends Error {
  override name = "BadLine";

  constructor(readonly line: number, cause: string) {
    super(`line ${line}: ${cause}`);
  }
}

/**
 * Where each entry ends up if line N is the name of entry N. The entries are in the tree's order, so a folder is placed
 * before what it holds.
 */
export function placesFor(entries: readonly Entry[], lines: readonly string[]): string[] {
  if (lines.length !== entries.length) {
    const cause = `there are ${lines.length} lines for ${entries.length} names; keep one line for each`;
    throw new BadLine(firstShiftedLine(entries, lines), cause);
  }
  const places = new Map<string, string>();
  const lineOf = new Map<string, number>();
  return entries.map((entry, index) => {
    const name = lines[index] ?? "";
    const isBlank = name.trim() === "" && name !== nameOf(entry.path);
    if (isBlank) throw new BadLine(index + 1, "a name cannot be empty");
    const place = placeOf(entry, name, carried(parentOf(entry.path), places));
    if (lineOf.has(place)) throw new BadLine(index + 1, `line ${lineOf.get(place)} has the same name`);
    lineOf.set(place, index + 1);
    places.set(entry.path, place);
    return place;
  });
}

/** The moves that bring entries to their places, without those that a folder's move brings about anyway. */
export function transfersTo(entries: readonly Entry[], places: readonly string[]): Transfer[] {
  const moved = new Map<string, string>();
  for (const [index, { path }] of entries.entries()) {
    const to = places[index] ?? path;
    if (to !== carried(path, moved)) moved.set(path, to);
  }
  return [...moved].map(([path, to]) => ({ path, to }));
}

/** Where a path is once the nearest folder above it that moves has done so. */
function carried(path: string, places: ReadonlyMap<string, string>): string {
  const carrier = lineage(path).find((above) => places.has(above));
  return carrier === undefined ? path : rebased(path, carrier, places.get(carrier) ?? carrier);
}

/** The best guess at where a line was added or removed: the first that holds another line's name, or else differs. */
function firstShiftedLine(entries: readonly Entry[], lines: readonly string[]): number {
  const names = entries.map(({ path }) => nameOf(path));
  const known = new Set(names);
  const differs = (line: string, index: number) => line !== names[index];
  const shifted = lines.findIndex((line, index) => differs(line, index) && known.has(line));
  const guess = lines.length < names.length ? shifted : lines.findIndex(differs);
  return guess < 0 ? Math.min(lines.length, names.length) + 1 : guess + 1;
}
