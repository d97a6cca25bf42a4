// All that the file operations know of the rest of the explorer.
import type { Fields } from "../rpc/fields.ts";

export const OPERATION_KEYS = [
  "new",
  "rename",
  "copy",
  "cut",
  "link",
  "new_link",
  "toggle_exec",
  "delete",
  "trash",
  "undo",
  "redo",
  "edit_names",
  "duplicate",
  "cancel",
] as const;

export type OperationKey = typeof OPERATION_KEYS[number];

/** An entry, named by its path. */
export interface Item {
  /** Absolute, with no trailing slash. A byte that is not UTF-8 is a lone surrogate, and Deno cannot address it. */
  readonly path: string;
  /** Whether the tree can open it, which for a link depends on `follow_links`. */
  readonly isFolder: boolean;
}

/** A key that changes files, with what it was typed on. */
export interface Press {
  readonly key: OperationKey;
  readonly cursor: Item;
  /** The rows of Visual mode, from the top. Empty in Normal mode. */
  readonly range: readonly Item[];
  /** In the tree's order, without what lies in a selected folder. */
  readonly selection: readonly Item[];
  readonly root: string;
  readonly cwd: string;
}

/** The tree and the editor, as one press sees them. */
export interface Tree {
  /** What a folder holds now, in the tree's order and without hidden entries. */
  list(folder: string): Promise<Item[]>;
  /** Calls `name(argument, reply)` of the Lua module `sotto.explorer.operations`, and gives what it passes to `reply`. */
  call(name: string, argument: unknown): Promise<Fields>;
  /** As `call`, for a function that reads keys: it gets those that were typed ahead. */
  ask(name: string, argument: unknown): Promise<Fields>;
  /** Frees the tree for a person who has typed nothing since the press. Keys that were typed ahead wait for its end. */
  releaseKeys(): void;
  say(message: string, level: "info" | "warn" | "error"): void;
  /** Shows a few words beside the root until the press ends, and releases the keys. */
  progress(text: string): void;
  /** Opens the folders above a path and puts the cursor on it. */
  reveal(path: string): void;
  clearSelection(): void;
  /** Brings the rows of these paths up to date without waiting for the watcher. */
  changed(paths: readonly string[]): void;
  /** Open folders, the selection and the root follow. The moves count as simultaneous, so a swap is two of them. */
  moved(moves: readonly { readonly from: string; readonly to: string }[]): void;
}
