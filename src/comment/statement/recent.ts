// The constructs that were last found in each buffer, as they read once commented. Commented code cannot always be
// told from a sentence above it, but a construct that is known by its text comes back exactly.
import { Refusal } from "../../refusal.ts";
import { applyChanges } from "../engine/changes.ts";
import type { Selection } from "../engine/select.ts";
import { endOf, isBlank, type Rows } from "../engine/text.ts";
import { perform } from "../perform.ts";
import type { Request } from "../request.ts";
import type { Document } from "../syntax/mod.ts";

interface Commented {
  readonly lines: readonly string[];
  /** The construct had its lines to itself. */
  readonly linewise: boolean;
  /** The lines next to it at the time. */
  readonly above?: string;
  readonly below?: string;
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
  const [above, below] = [document.lines[start.row - 1], document.lines[end.row + 1]];
  recent.set(document, [{ lines, linewise, above, below }, ...others].slice(0, MOST_CONSTRUCTS));
}

/**
 * The longest known construct that stands commented round a row. Where its neighbours have changed, it may have become
 * a part of a larger one, which `read` finds.
 */
export async function recall(
  document: Document,
  row: number,
  read: () => Promise<Selection | undefined>,
): Promise<Selection | undefined> {
  const { lines } = document;
  const place = placeOf(document, row);
  if (!place) return undefined;
  const { known, first, last } = place;
  const end = { row: last, column: endOf(lines[last] ?? "") };
  const exact = { start: { row: first, column: 0 }, end, linewise: known.linewise };
  // A neighbour that has been commented on its own is no part of it.
  const isNew = (row: number, was?: string) => lines[row] !== was && !placeOf(document, row);
  const maySink = isNew(last + 1, known.below);
  // A line that has only been added above it is more likely a sentence about it.
  const wasCommented = !isBlank(known.above ?? "") && lines[first - 1]?.includes(known.above?.trim() ?? "");
  const mayRise = isNew(first - 1, known.above) && (maySink || wasCommented);
  const found = mayRise || maySink ? await read() : undefined;
  if (!found || found.start.row > first || found.end.row < last) return exact;
  const rises = mayRise && found.start.row < first;
  const sinks = maySink && found.end.row > last;
  if (!rises && !sinks) return exact;
  return { start: (rises ? found : exact).start, end: (sinks ? found : exact).end, linewise: found.linewise };
}

function placeOf(document: Document, row: number): Rows & { known: Commented } | undefined {
  for (const known of (recent.get(document) ?? []).toSorted((a, b) => b.lines.length - a.lines.length)) {
    const { length } = known.lines;
    for (let first = Math.max(0, row + 1 - length); first <= row; first++) {
      if (standsAt(known, document.lines, first, length)) return { known, first, last: first + length - 1 };
    }
  }
}

function standsAt(known: Commented, lines: readonly string[], first: number, length: number): boolean {
  return known.lines.length === length && known.lines.every((line, index) => line === lines[first + index]);
}
