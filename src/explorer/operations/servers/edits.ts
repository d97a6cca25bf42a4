// Language servers' edits in a form that outlives the editor. They are whole lines, which can be found again in a file
// that has changed since.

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

/** Plain JSON. Every path is real, and as the operation left it. */
export interface Edits {
  readonly version: 1;
  /** Each names the entries whose changes, all together, call for a hunk. */
  readonly causes: readonly (readonly string[])[];
  readonly files: readonly EditedFile[];
}

/** Checks edits that were read from the disk. */
export function readEdits(value: unknown): Edits | undefined {
  if (!isRecord(value) || value.version !== 1) return undefined;
  const { causes, files } = value;
  if (!isList(causes, (cause) => isList(cause, isPath)) || !isList(files, isEditedFile)) return undefined;
  const hasItsCauses = files.every(({ hunks }) => hunks.every(({ cause }) => cause < causes.length));
  return hasItsCauses ? { version: 1, causes, files } : undefined;
}

function isEditedFile(value: unknown): value is EditedFile {
  return isRecord(value) && isPath(value.path) && isList(value.hunks, isHunk);
}

function isHunk(value: unknown): value is Hunk {
  return isRecord(value) && isIndex(value.line) && isIndex(value.cause) && isLines(value.before) &&
    isLines(value.after);
}

function isLines(value: unknown): value is string[] {
  return isList(value, (line): line is string => typeof line === "string" && !line.includes("\n")) && value.length > 0;
}

function isPath(value: unknown): value is string {
  return typeof value === "string" && value.startsWith("/");
}

function isIndex(value: unknown): value is number {
  return typeof value === "number" && Number.isInteger(value) && value >= 0;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function isList<Item>(value: unknown, isItem: (item: unknown) => item is Item): value is Item[] {
  return Array.isArray(value) && value.every(isItem);
}
