// What can be asked of the operations. The daemon knows this much before it loads them.
import type { FileOperation } from "../../hooks/api.ts";

/** The actions that change files. */
export const OPERATIONS = [
  "new",
  "rename",
  "edit_names",
  "duplicate",
  "copy",
  "cut",
  "link",
  "new_link",
  "toggle_exec",
  "trash",
  "delete",
  "undo",
  "redo",
] as const satisfies readonly FileOperation[];

export const CALLS = ["create", "move", "copy", "trash"] as const;

/** A function of the Lua API. For `move` and `copy`, the paths are the old and the new. */
export interface Call {
  readonly name: typeof CALLS[number];
  readonly paths: readonly string[];
  /** The last path was given with a slash at its end. */
  readonly isFolder: boolean;
  /** The first path is that of the entry at the tree's cursor. */
  readonly isAtCursor: boolean;
  readonly cwd?: string;
}
