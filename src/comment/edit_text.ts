// Operations on a whole text, for callers that have no editor.
import { Refusal } from "../refusal.ts";
import { applyChanges } from "./engine/changes.ts";
import { type Action, ACTIONS, type Style, STYLES } from "./engine/language.ts";
import { LAST_COLUMN, MOST_REPEATS } from "./engine/operation.ts";
import type { RowEdit } from "./engine/text.ts";
import { detectFiletype } from "./languages/detect.ts";
import { confirmedFiletype } from "./languages/shared_extensions.ts";
import { filetypeOfAlias, languageOf } from "./languages/table.ts";
import { perform } from "./perform.ts";
import type { Request } from "./request.ts";
import { Document } from "./syntax/mod.ts";

export interface EditOptions {
  /** `"toggle"` when absent. `"strip"` deletes the comments. */
  readonly action?: Action | "strip";
  /** `"line"` when absent. */
  readonly style?: Style;
  /** The first and the last line, from 1. The whole text when absent; `Infinity` is its last line. */
  readonly lines?: readonly [first: number, last: number];
  /** A Neovim filetype, or a common name for one. When absent, it is told from `filename` or a shebang. */
  readonly filetype?: string;
  readonly filename?: string;
  /** Borrows another filetype's markers. */
  readonly as?: string;
  /** How many times the marker is written. */
  readonly count?: number;
  /** The column of line markers, from 1. */
  readonly col?: number;
  /** A space between marker and text. True when absent. */
  readonly padding?: boolean;
  /** Blank lines get a marker too. True when absent. */
  readonly commentEmpty?: boolean;
  /** Told when syntax had to be given up on, and of the comments that `strip` has kept in doubt. */
  readonly warn?: (message: string) => void;
}

/** A text before and after an edit. Each line has its break, and the first has the byte-order mark. */
export interface Revision {
  readonly before: readonly string[];
  readonly after: readonly string[];
  /** Where lines came and went. */
  readonly rows: readonly RowEdit[];
}

export const TEXT_ACTIONS = [...ACTIONS, "strip"] as const;

/** Throws a `Refusal` for a value that no text could make right. */
export function checkOptions({ action, style, count, col }: { [Key in keyof EditOptions]?: unknown }): void {
  const check = (name: string, value: unknown, isValid: boolean, wanted: string) => {
    if (value !== undefined && !isValid) throw new Refusal(`${name} must be ${wanted}, not "${value}"`);
  };
  const isUpTo = (value: unknown, most: number) =>
    Number.isInteger(value) && Number(value) >= 1 && Number(value) <= most;
  check("the action", action, TEXT_ACTIONS.some((word) => word === action), `one of ${TEXT_ACTIONS.join(", ")}`);
  check("style", style, STYLES.some((word) => word === style), `one of ${STYLES.join(", ")}`);
  check("count", count, isUpTo(count, MOST_REPEATS), `a whole number from 1 to ${MOST_REPEATS}`);
  check("col", col, isUpTo(col, LAST_COLUMN), `a whole number from 1 to ${LAST_COLUMN}`);
}

function filetypeOf({ action, filetype, filename = "", as }: EditOptions, lines: readonly string[]): string {
  if (filetype === undefined) {
    // A wrong marker can be toggled off again, but what `strip` deletes is gone.
    const isFinal = action === "strip" && as === undefined;
    const detected = isFinal
      ? confirmedFiletype(filename, lines)
      : detectFiletype({ name: filename, firstLine: lines[0] }) ?? as;
    if (detected !== undefined) return detected;
    throw new Refusal("the filetype cannot be told from a name or a shebang; give it with --filetype");
  }
  const known = (filetype.includes(".") ? undefined : filetypeOfAlias(filetype)) ?? (languageOf(filetype) && filetype);
  if (known === undefined && as === undefined) throw new Refusal(`unknown filetype "${filetype}"; check its spelling`);
  return known ?? filetype;
}

/** Lines, and the break after each. A lone carriage return is a break only in a text with no line feed. */
function splitLines(text: string): { lines: string[]; breaks: string[] } {
  const parts = text.split(text.includes("\n") ? /(\r?\n)/ : /(\r)/);
  if (parts.at(-1) === "") parts.pop();
  return { lines: parts.filter((_, index) => index % 2 === 0), breaks: parts.filter((_, index) => index % 2 === 1) };
}

/**
 * The text with some lines commented, uncommented, duplicated or stripped, in the markers of the language found there.
 * Line breaks and a byte-order mark stay as they are. Throws a `Refusal` that names the cause if it cannot be done.
 */
export async function edit(text: string, options: EditOptions = {}): Promise<string> {
  return (await revise(text, options)).after.join("");
}

export async function revise(text: string, options: EditOptions): Promise<Revision> {
  checkOptions(options);
  const mark = text.startsWith("\ufeff") ? "\ufeff" : "";
  const { lines, breaks } = splitLines(text.slice(mark.length));
  const filetype = filetypeOf(options, lines);
  const joined = (lines: readonly string[], breaks: readonly string[]) => {
    const whole = lines.map((line, row) => line + (breaks[row] ?? ""));
    if (mark) whole[0] = mark + (whole[0] ?? "");
    return whole;
  };
  const before = joined(lines, breaks);
  if (lines.length === 0 && !options.lines) return { before, after: before, rows: [] };
  const [first, wanted] = options.lines ?? [1, Infinity];
  const last = wanted === Infinity ? lines.length : wanted;
  if (!(Number.isInteger(first) && Number.isInteger(last) && 1 <= first && first <= last && last <= lines.length)) {
    const range = `${first}:${wanted === Infinity ? "" : wanted}`;
    throw new Refusal(`lines ${range} are not a range within the text, whose last line is ${lines.length}`);
  }

  const { action = "toggle", style = "line", filename = "", padding = true, commentEmpty = true, as, count } = options;
  const document = new Document(lines, { filetype, name: filename, notify: options.warn, untimed: true });
  const start = { row: first - 1, column: 0 };
  const range = { start, end: { row: last - 1, column: lines[last - 1]?.length ?? 0 } };
  const column = options.col === undefined ? undefined : options.col - 1;
  const settings = { style, filetype, filename, padding, commentEmpty, as, count, column };
  const request: Request = {
    ...settings,
    action: action === "strip" ? "uncomment" : action,
    motion: "line",
    range,
    cursor: start,
  };
  const carryOut = action === "strip" ? (await import("./strip/mod.ts")).strip : perform;
  const { changes, notice } = await carryOut(document, request).finally(() => document.dispose());
  if (notice) options.warn?.(notice);

  // A new line takes the break of its neighbour, and whichever line ends up last takes the text's final break.
  const endsWithBreak = breaks.length === lines.length;
  if (!endsWithBreak) breaks.push(breaks.at(-1) ?? "\n");
  const rows = changes.rows.map((edit) => ({
    ...edit,
    insert: edit.insert.map(() => breaks[edit.row] ?? breaks.at(-1) ?? "\n"),
  }));
  const newBreaks = applyChanges(breaks, { splices: [], rows });
  if (!endsWithBreak) newBreaks.pop();
  return { before, after: joined(applyChanges(lines, changes), newBreaks), rows };
}
