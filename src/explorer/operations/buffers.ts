// What changes to files mean for the editor's buffers. Neovim names a buffer by its real path, so these are real too.
import type { FileChange } from "../../hooks/api.ts";
import type { Tree } from "../tree.ts";
import { realPath, type Survey } from "./plan/forecast.ts";
import { lineage } from "./plan/paths.ts";

interface Buffer {
  readonly number: number;
  readonly name: string;
  readonly isModified: boolean;
}

/** The names of the buffers with unsaved edits whose file, or the link that it was opened by, these changes reach. */
export async function unsavedAmong(changes: readonly FileChange[], survey: Survey, tree: Tree): Promise<string[]> {
  const changeOf = finder(changes.map((change) => ({ ...change, path: realPath(change.path, survey) })));
  const names = (await buffersOf(tree)).filter(({ isModified }) => isModified).map(({ name }) => name);
  return names.filter((name) => changeOf(name) ?? changeOf(survey.follow(name) ?? name));
}

/** Renames the buffers of what moved, and closes those of what is gone unless they have unsaved edits. */
export async function followInBuffers(changes: readonly FileChange[], id: number, tree: Tree): Promise<void> {
  const leaving = changes.filter(({ action }) => ["move", "trash", "delete"].includes(action));
  if (leaving.length === 0) return;
  const changeOf = finder(leaving);
  const fates = (await buffersOf(tree)).flatMap(({ number, name }) => {
    const change = changeOf(name);
    return change ? [{ buffer: number, name: change.to && change.to + name.slice(change.path.length) }] : [];
  });
  // One at a time would break a swap.
  const renames = fates.filter(({ name }) => name !== undefined);
  if (renames.length > 0) await tree.call("rename_buffers", { id, renames });
  for (const { buffer, name } of fates) {
    if (name === undefined) await tree.call("close_buffer", { buffer });
  }
}

/** Finds the change to a path, or else to the nearest folder above it. */
function finder(changes: readonly FileChange[]): (path: string) => FileChange | undefined {
  const byPath = new Map(changes.map((change) => [change.path, change]));
  return (path) => lineage(path).map((above) => byPath.get(above)).find(Boolean);
}

async function buffersOf(tree: Tree): Promise<Buffer[]> {
  return (await tree.call("buffers", {})).maps("buffers").map((buffer) => ({
    number: buffer.count("number"),
    name: buffer.string("name"),
    isModified: buffer.flag("modified"),
  }));
}
