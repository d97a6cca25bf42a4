// A shebang or an encoding counts only at the top of a file. One that stands lower must not come to life by moving up.
import data from "../../../grammars/directives.json" with { type: "json" };
import { indentOf } from "../engine/text.ts";
import { isAmong } from "./directives.ts";
import type { Found } from "./find.ts";

interface Placed {
  /** Any filetype if there are none. */
  readonly filetypes?: string;
  readonly pattern: string;
  /** It counts unless this many other lines stand above it. */
  readonly lines: number;
}

const PLACED: readonly Placed[] = data.positions;

/** Those of the comments that must stay to hold down a directive of one kind. */
function holding(lines: readonly string[], byRow: ReadonlyMap<number, Found>, placed: Placed): Found[] {
  const pattern = new RegExp(placed.pattern);
  const going: Found[] = [];
  let missing = placed.lines;
  for (let row = 0; row < lines.length && missing > 0; row++) {
    const comment = byRow.get(row);
    if (comment) {
      going.push(comment);
      row = comment.end.row;
    } else if (!pattern.test((lines[row] ?? "").trimEnd())) missing--;
    else if (going.length > 0 && row >= placed.lines) return going.slice(-missing);
  }
  return [];
}

/** The same comments, with those in doubt that keep a directive from counting. */
export function doubtingPromotions(lines: readonly string[], comments: readonly Found[]): Found[] {
  const filetype = comments[0]?.operation.markers.language.name ?? "";
  const fillsRows = ({ start, end }: Found) =>
    start.column === indentOf(lines[start.row] ?? "") && (lines[end.row] ?? "").slice(end.column).trim() === "";
  const byRow = new Map(
    comments.filter((each) => each.isSure && fillsRows(each)).map((each) => [each.start.row, each]),
  );
  const kinds = PLACED.filter(({ filetypes }) => filetypes === undefined || isAmong(filetypes, filetype));
  const held = new Set(kinds.flatMap((placed) => holding(lines, byRow, placed)));
  return comments.map((comment) => held.has(comment) ? { ...comment, isSure: false } : comment);
}
