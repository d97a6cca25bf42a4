// The types that hook modules import from "sotto". Rows count from 0, and columns are UTF-16 units from 0.

import type { Action, Motion, Style } from "../comment/engine/language.ts";
import type { Position, Span } from "../comment/engine/text.ts";

/** Comment templates such as `"// %s"`. A newline in one puts that marker on a line of its own. */
export interface Markers {
  readonly line: string;
  readonly block?: string;
  readonly doc?: string;
}

/** The operation that is about to happen. */
export interface HookContext {
  readonly action: Action;
  readonly style: Style;
  readonly motion: Motion;
  readonly range: Span;
  /** The whole lines that the range touches, before the operation. */
  readonly lines: readonly string[];
  readonly filetype: string;
  readonly filename: string;
  /** The language at the start of the range, which may be one embedded in the file's own. */
  readonly language: string;
  /** The types of the syntax nodes there, innermost first. Empty where there is no grammar. Reading it parses. */
  readonly nodes: readonly string[];
  /** The markers about to be used, with the choices of earlier hooks. */
  readonly markers: Markers;
  readonly padding: boolean;
  /** Set for `gcO`, `gco` and `gcA`, whose action is `"comment"`. */
  readonly insert?: "above" | "below" | "eol";
}

/** What `pre` may change. A bare template sets the markers of the style in use. */
export type PreResult = string | {
  readonly markers?: Partial<Markers>;
  readonly padding?: boolean;
  /** Leaves the buffer as it is, and runs no further hook. */
  readonly cancel?: boolean;
};

/** The operation as it turned out: a `"toggle"` has become `"comment"` or `"uncomment"`. */
export interface PostContext extends HookContext {
  readonly result: {
    /** The row of the first of `lines`. */
    readonly row: number;
    /** The lines that now stand where the range was, with the edits of earlier hooks. */
    readonly lines: readonly string[];
    readonly cursor: Position;
  };
}

/** Replaces the text from `start` up to `end`, or inserts at `start`. `text` may hold newlines. */
export interface HookEdit {
  readonly start: Position;
  readonly end?: Position;
  readonly text: string;
}

/** What `post` may add to the same write and undo step. */
export interface PostResult {
  /** They lie within `result.lines`, do not overlap, and all address those lines as the hook was given them. */
  readonly edits?: readonly HookEdit[];
  /** A position in those lines once edited. Without it, the cursor stays with its text. */
  readonly cursor?: Position;
}

export type PreHook = (context: HookContext) => PreResult | void | Promise<PreResult | void>;
export type PostHook = (context: PostContext) => PostResult | void | Promise<PostResult | void>;

/** The explorer's key that changes files, by its name in `keymap`. */
export type FileOperation =
  | "new"
  | "rename"
  | "edit_names"
  | "copy"
  | "duplicate"
  | "cut"
  | "link"
  | "new_link"
  | "toggle_exec"
  | "trash"
  | "delete"
  | "undo"
  | "redo";

/** What happens to one file, link or folder. A folder's change stands for all that it holds. */
export interface FileChange {
  /** `restore` brings something back from the trash. */
  readonly action: "create" | "link" | "copy" | "move" | "chmod" | "trash" | "restore" | "delete";
  /** Absolute. For `copy` and `move`, the original. */
  readonly path: string;
  /** For `copy` and `move`, the new path. */
  readonly to?: string;
  readonly isFolder: boolean;
}

/** An operation of the explorer: for `preFile` all that it is about to do, and for `postFile` all that it did. */
export interface FileContext {
  readonly operation: FileOperation;
  /** The folder at the top of the tree. */
  readonly root: string;
  readonly changes: readonly FileChange[];
}

export interface PreFileResult {
  /** The reason, which the person is shown, why nothing may be changed. No further hook runs. */
  readonly cancel?: string;
  /** The text that the file of a `new` operation starts with. Any other operation ignores it. */
  readonly content?: string;
}

export type PreFileHook = (context: FileContext) => PreFileResult | void | Promise<PreFileResult | void>;
export type PostFileHook = (context: FileContext) => void | Promise<void>;
