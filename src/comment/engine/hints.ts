// Cheap tests that spare most operations the search for comments. Each errs toward searching.
import type { Marker } from "./marker.ts";
import type { MarkerSet } from "./marker_set.ts";
import type { Operation } from "./operation.ts";
import { indentOf, type Position, type Rows, rowsOf, type Span } from "./text.ts";

/** Lua's brackets come in any length. */
function stemOf(open: string): string {
  return open.endsWith("[[") ? open.slice(0, -1) : open;
}

/** Whether the last block marker in some rows is an opener. */
function endsOpen(lines: readonly string[], { first, last }: Rows, { open, stop }: Marker): boolean {
  const opener = stemOf(open);
  let row = last;
  while (row >= first && !lines[row]?.includes(opener)) row--;
  if (row < first) return false;
  if (opener !== open && lines[row]?.includes(`${opener}=`)) return true;
  for (let from = (lines[row] ?? "").lastIndexOf(opener) + opener.length; row <= last; row++, from = 0) {
    if (lines[row]?.includes(stop, from)) return false;
  }
  return true;
}

function isUnbalanced(lines: readonly string[], { first, last }: Rows, { open, close }: Marker): boolean {
  let depth = 0;
  for (let row = first; row <= last; row++) {
    const line = lines[row] ?? "";
    if (line.includes(open)) depth += line.split(open).length - 1;
    if (line.includes(close)) depth -= line.split(close).length - 1;
    if (depth < 0) return true;
  }
  return depth !== 0;
}

/** The last answer of `mayCrossBlock`, which is asked twice for an operation and reads all of its range. */
const answers = new WeakMap<Span, { lines: readonly string[]; markers: MarkerSet; answer: boolean }>();

/** Whether a range may start or end inside a block comment. */
export function mayCrossBlock({ lines, range, markers }: Operation): boolean {
  const known = answers.get(range);
  if (known?.lines === lines && known.markers === markers) return known.answer;
  const answer = hasLoneEnd(lines, rowsOf(range), markers);
  answers.set(range, { lines, markers, answer });
  return answer;
}

function hasLoneEnd(lines: readonly string[], rows: Rows, markers: MarkerSet): boolean {
  const { line, block } = markers;
  if (!block) return false;
  if (endsOpen(lines, rows, block) || (markers.language.nests && isUnbalanced(lines, rows, block))) return true;
  if (block.form.closeAlone) return lines.slice(rows.first, rows.last + 1).some((line) => line.includes(block.close));
  // A line with both markers closes whatever was open, and looking far back for each of many would be quadratic.
  const first = lines[rows.first] ?? "";
  if (line.close === "" || (line.opensAt(first, indentOf(first)) && first.includes(line.close))) return false;
  return endsOpen(lines, { first: 0, last: rows.first - 1 }, line);
}

/** Whether a position may be in a comment: one that opens on its line by then, or a block that is open above. */
export function mayHoldComment(lines: readonly string[], { row, column }: Position, markers: MarkerSet): boolean {
  const fold = (text: string) => markers.language.caseless ? text.toLowerCase() : text;
  const line = fold(lines[row] ?? "");
  if (markers.all.some(({ open }) => line.lastIndexOf(fold(stemOf(open)), column) >= 0)) return true;
  const blocks = markers.all.filter(({ close }) => close !== "");
  const isOpen = markers.language.nests ? isUnbalanced : endsOpen;
  return blocks.some((block) => isOpen(lines, { first: 0, last: row - 1 }, block));
}
