// All that the file operations know of whoever asks for them: a person in the tree, or a script.
import type { FileOperation } from "../../hooks/api.ts";
import type { Target } from "../actions/transitions.ts";
import type { Channel, Level } from "../channel/to_editor.ts";
import type { Entry } from "../state/state.ts";

export interface Scope {
  readonly root: string;
  readonly cwd: string;
  /** In the tree's order, without what lies in a selected folder. */
  readonly selection: readonly Entry[];
}

/** An action that changes files, with what it was typed on. */
export interface Invocation extends Target, Scope {
  readonly action: FileOperation;
}

export interface Caller extends Channel {
  /** A script cannot be asked anything. */
  readonly isPerson: boolean;
  /** What a folder holds now, in the tree's order and without hidden entries. */
  list(folder: string): Promise<Entry[]>;
  /** `brief` is for a screen that has no room for the message. */
  say(message: string, level: Level, brief?: string): void;
  /** Shows a few words beside the root until the operation ends, and frees the tree for a person who has typed nothing. */
  progress(text: string): void;
  /** Opens the folders above a path and puts the cursor on it. */
  reveal(path: string): void;
  clearSelection(): void;
  /** Brings the rows of these paths up to date without waiting for the watcher. */
  changed(paths: readonly string[]): void;
  /** Open folders, the selection and the root follow. The moves count as simultaneous, so a swap is two of them. */
  moved(moves: readonly { readonly from: string; readonly to: string }[]): void;
}
