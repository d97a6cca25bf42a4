// Language servers' edits in a form that outlives the editor. They are whole lines, which can be found again in a file
// that has changed since.
import { type Check, isIndex, isPath, listOf, shape } from "../../system/shapes.ts";

/** Adjacent lines, and what takes their place. */
export interface Hunk {
  /** Counted from 0, where `before` was last seen. */
  readonly line: number;
  readonly before: readonly string[];
  readonly after: readonly string[];
  /** An index into `causes`. */
  readonly cause: number;
}

export interface EditedFile {
  readonly path: string;
  readonly hunks: readonly Hunk[];
}

/** What to change once a run's steps are taken, as plain JSON. Every path is real, and as it is before them. */
export interface Edits {
  readonly version: 1;
  /** Each names the entries whose changes, all together, call for a hunk. */
  readonly causes: readonly (readonly string[])[];
  readonly files: readonly EditedFile[];
}

/** What the person should know about a file. */
export interface Trouble {
  readonly path: string;
  /** Follows the file's name. */
  readonly what: string;
}

const isLine: Check = (value) => typeof value === "string" && !value.includes("\n");
const isLines: Check = (value) => Array.isArray(value) && value.length > 0 && value.every(isLine);
const isHunk = shape({ line: isIndex, before: isLines, after: isLines, cause: isIndex });
const isEdits = shape({
  version: (value) => value === 1,
  causes: listOf(listOf(isPath)),
  files: listOf(shape({ path: isPath, hunks: listOf(isHunk) })),
});

/** Checks edits that were read from the disk. */
export function readEdits(value: unknown): Edits | undefined {
  if (!isEdits(value)) return undefined;
  const edits = value as Edits;
  return edits.files.every(({ hunks }) => hunks.every(({ cause }) => cause < edits.causes.length)) ? edits : undefined;
}
