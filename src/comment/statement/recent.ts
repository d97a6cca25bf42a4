// The constructs that were last found in each buffer, as they read once commented. Commented code cannot always be
// told from a sentence above it, but a construct that is known by its text comes back exactly.
import { Refusal } from "../../refusal.ts";
import { applyChanges } from "../engine/changes.ts";
import type { Selection } from "../engine/select.ts";
import { endOf } from "../engine/text.ts";
import { perform } from "../perform.ts";
import type { Request } from "../request.ts";
import type { Document } from "../syntax/mod.ts";

interface Commented {
  readonly lines: readonly string[];
  /** The construct had its lines to itself. */
  readonly linewise: boolean;
}

const MOST_CONSTRUCTS = 32;
const recent = new WeakMap<Document, Commented[]>();

export async function remember(document: Document, request: Request, construct: Selection): Promise<void> {
  const { start, end, linewise } = construct;
  const motion = linewise ? "line" : "char";
  const asked: Request = { ...request, action: "toggle", style: "line", motion, range: construct, statement: true };
  const planned = await perform(document, asked).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
  });
  if (planned?.action !== "comment" || planned.changes.splices.length === 0) return;
  const changes = { splices: planned.changes.splices, rows: [] };
  const lines = applyChanges(document.lines.slice(start.row, end.row + 1), changes, start.row);
  const others = (recent.get(document) ?? []).filter((known) => !standsAt(known, lines, 0, lines.length));
  recent.set(document, [{ lines, linewise }, ...others].slice(0, MOST_CONSTRUCTS));
}

/** The longest known construct that stands commented round a row. */
export function recall(document: Document, row: number): Selection | undefined {
  const { lines } = document;
  for (const known of (recent.get(document) ?? []).toSorted((a, b) => b.lines.length - a.lines.length)) {
    const { length } = known.lines;
    for (let first = Math.max(0, row + 1 - length); first <= row; first++) {
      if (!standsAt(known, lines, first, length)) continue;
      const end = { row: first + length - 1, column: endOf(known.lines.at(-1) ?? "") };
      return { start: { row: first, column: 0 }, end, linewise: known.linewise };
    }
  }
}

function standsAt(known: Commented, lines: readonly string[], first: number, length: number): boolean {
  return known.lines.length === length && known.lines.every((line, index) => line === lines[first + index]);
}
