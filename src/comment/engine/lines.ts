import { withinBlocks } from "./crossing.ts";
import { withDirectives } from "./directives.ts";
import { type LineCodec, type LineRange, plainCodec } from "./line_codec.ts";
import type { Marker } from "./marker.ts";
import type { Operation, Plan } from "./operation.ts";
import { quirksOf } from "./rules/mod.ts";
import { indentOf, isBlank, rowsOf, type Splice } from "./text.ts";
import { keepingIndent } from "./unpadded.ts";

/** The whitespace that every non-blank line among `rows` starts with. */
export function sharedIndent(lines: readonly string[], rows: Iterable<number>): string {
  let shared: string | undefined;
  for (const row of rows) {
    const line = lines[row] ?? "";
    if ((shared !== undefined && line.startsWith(shared)) || isBlank(line)) continue;
    let length = indentOf(line);
    if (shared !== undefined) { for (length = 0; line[length] === shared[length];) length++; }
    shared = line.slice(0, length);
  }
  return shared ?? "";
}

export function rowList({ range }: Pick<Operation, "range">): number[] {
  const rows = new Array<number>(range.end.row - range.start.row + 1);
  for (let index = 0; index < rows.length; index++) rows[index] = range.start.row + index;
  return rows;
}

function marginOf({ lines, markers, column }: Operation, rows: readonly number[]): string {
  if (markers.language.flush && !markers.line.close) return "";
  if (column !== undefined) return " ".repeat(column);
  const first = lines[rows[0] ?? 0] ?? "";
  return rows.length === 1 ? first.slice(0, indentOf(first)) : sharedIndent(lines, rows);
}

export function lineRangeOf({ lines, markers, range }: Operation): LineRange {
  return { lines, markers, ...rowsOf(range) };
}

function codecFor(operation: Operation, marker: Marker | undefined): LineCodec {
  const range = lineRangeOf(operation);
  const plain = marker ? plainCodec(range, marker) : withDirectives(plainCodec(range), range);
  return withinBlocks(quirksOf(range.markers.language).codec?.(plain, range) ?? plain, operation);
}

/** Comments or uncomments each line of the range on its own, with `marker` if not the language's line marker. */
export function planLines(operation: Operation, marker?: Marker): Plan {
  const { lines, action, ignored } = operation;
  const codec = codecFor(operation, marker);
  let rows = rowList(operation);
  if (ignored || codec.skips) rows = rows.filter((row) => !ignored?.has(row) && !codec.skips?.(row));

  let splices: Splice[] = [];
  if (action !== "comment") {
    const code: number[] = [];
    for (const row of rows) {
      if (isBlank(lines[row] ?? "") || codec.uncomment(row, splices)) continue;
      code.push(row);
      if (action === "toggle") break;
    }
    if (action === "invert") {
      const margin = marginOf(operation, code);
      for (const row of code) codec.comment(row, margin, splices);
      return { action, changes: { splices: splices.sort((a, b) => a.row - b.row), rows: [] } };
    }
    if (action === "uncomment" || (code.length === 0 && splices.length > 0)) {
      return { action: "uncomment", changes: { splices: keepingIndent(lineRangeOf(operation), splices), rows: [] } };
    }
    splices = [];
  }
  const margin = marginOf(operation, rows);
  for (const row of rows) {
    if (operation.commentEmpty || !isBlank(lines[row] ?? "")) codec.comment(row, margin, splices);
  }
  return { action: "comment", changes: { splices, rows: [] } };
}
