// Neovim names an undo file after its file's path with "%" for each "/", or keeps it beside the file.
// A swap file has the same name with an ending.
import type { FileChange } from "../../../hooks/api.ts";
import { beside, join, nameOf } from "../../paths.ts";

interface Rename {
  readonly from: string;
  readonly to: string;
}

/** The renames, in order, by which the undo files follow moves that have been made. `folders` is 'undodir'. */
export async function undoFileRenames(changes: readonly FileChange[], folders: readonly string[]): Promise<Rename[]> {
  const moves = movesOf(changes);
  if (moves.length === 0) return [];
  const renames: Rename[] = [];
  for (const folder of new Set(folders)) {
    renames.push(...folder === "." ? besideFiles(moves) : await within(folder, moves));
  }
  return ordered(renames);
}

/** Likewise for swap files that a crash has left, so that their edits are still offered. None replaces another. */
export function swapFileRenames(changes: readonly FileChange[], swapFiles: readonly string[]): Rename[] {
  if (swapFiles.length === 0) return [];
  const renamed = renamer(movesOf(changes));
  let renames = swapFiles.flatMap((from) => {
    const to = renamed(nameOf(from).slice(0, -".swp".length));
    return to === undefined ? [] : { from, to: beside(from, to + from.slice(-".swp".length)) };
  });
  for (let count = Infinity; renames.length < count;) {
    count = renames.length;
    const sources = new Set(renames.map(({ from }) => from));
    renames = renames.filter(({ to }) => sources.has(to) || !exists(to));
  }
  return ordered(renames);
}

function movesOf(changes: readonly FileChange[]): Rename[] {
  return changes.flatMap(({ action, path, to }) => action === "move" && to ? [{ from: path, to }] : []);
}

function besideFiles(moves: readonly Rename[]): Rename[] {
  const undoFile = (path: string) => beside(path, `.${nameOf(path)}.un~`);
  return moves.map(({ from, to }) => ({ from: undoFile(from), to: undoFile(to) })).filter(({ from }) => exists(from));
}

async function within(folder: string, moves: readonly Rename[]): Promise<Rename[]> {
  const renamed = renamer(moves);
  const entries = await Array.fromAsync(Deno.readDir(folder)).catch(() => []);
  return entries.flatMap(({ name }) => {
    const to = renamed(name);
    return to === undefined ? [] : { from: join(folder, name), to: join(folder, to) };
  });
}

/** Gives the new form of a path that is written with "%", if it has moved. */
function renamer(moves: readonly Rename[]): (name: string) => string | undefined {
  const flat = (path: string) => path.replaceAll("/", "%");
  const destinations = new Map(moves.map(({ from, to }) => [flat(from), to]));
  return (name) => {
    for (let end = name.length; end > 0; end = name.lastIndexOf("%", end - 1)) {
      const to = destinations.get(name.slice(0, end));
      if (to !== undefined && leadsSomewhere(to, name.slice(end).split("%").slice(1))) {
        return flat(to) + name.slice(end);
      }
    }
  };
}

/** Whether these words name something below a path. A "%" between two may be part of a name, as in a neighbour's. */
function leadsSomewhere(path: string, words: readonly string[]): boolean {
  return words.length === 0 || words.some((_, last) => {
    const below = `${path}/${words.slice(0, last + 1).join("%")}`;
    return exists(below) && leadsSomewhere(below, words.slice(last + 1));
  });
}

/**
 * Swaps work as they do for the files. An undo file in the way, such as that of a trashed file, takes the name that
 * comes free, and so is back in its place after an undo. Neovim ignores one that does not fit the text.
 */
function ordered(renames: readonly Rename[]): Rename[] {
  const sources = new Set(renames.map(({ from }) => from));
  const targets = new Set(renames.map(({ to }) => to));
  const mark = crypto.randomUUID().slice(0, 8);
  const leaving: Rename[] = [];
  const arriving: Rename[] = [];
  for (const [index, { from, to }] of renames.entries()) {
    const displaces = !sources.has(to) && !targets.has(from) && exists(to);
    const parked = displaces || targets.has(from) ? beside(from, `.sotto-${mark}-${index}`) : from;
    if (parked !== from) leaving.push({ from, to: parked });
    if (displaces) leaving.push({ from: to, to: from });
    arriving.push({ from: parked, to });
  }
  return [...leaving, ...arriving];
}

function exists(path: string): boolean {
  try {
    Deno.lstatSync(path);
    return true;
  } catch {
    return false;
  }
}
