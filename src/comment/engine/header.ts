// Text between two rules of marker characters.
import { applySplices, NO_CHANGES } from "./changes.ts";
import { rowList, sharedIndent } from "./lines.ts";
import type { Marker } from "./marker.ts";
import type { Operation, Plan } from "./operation.ts";
import { deletion, indentOf, insertion, isBlank, type Rows, type Splice, trimmedEnd } from "./text.ts";

/** The pieces of a header: `left text right` between two lines of `ruleStart`, `fill`… and `ruleEnd`. */
interface Border {
  readonly left: string;
  readonly right: string;
  readonly ruleStart: string;
  readonly fill: string;
  readonly ruleEnd: string;
}

function borderOf({ open, close }: Marker, forbid: readonly string[] = []): Border {
  const last = open.at(-1) ?? "";
  const repeats = close ? "*-#".includes(last) : /\W/.test(last) && open === last.repeat(open.length);
  const isOwnFill = repeats && !forbid.includes(last + last);
  return {
    left: `${open} `,
    right: ` ${close || open}`,
    ruleStart: isOwnFill || close ? open : `${open} `,
    fill: isOwnFill ? last : "=",
    ruleEnd: close,
  };
}

function core(line = ""): string {
  return line.slice(indentOf(line), trimmedEnd(line));
}

function isRule(text: string, { ruleStart, fill, ruleEnd }: Border): boolean {
  const length = text.length - ruleStart.length - ruleEnd.length;
  return length > 0 && text === ruleStart + fill.repeat(length) + ruleEnd;
}

function isBordered(text: string, { left, right }: Border): boolean {
  return text.length >= left.length + right.length && text.startsWith(left) && text.endsWith(right);
}

/** The rows, rules included, of the header that the range lies in. */
function headerAt({ lines, range }: Operation, border: Border): Rows | undefined {
  const bordered = (row: number) => isBordered(core(lines[row]), border);
  const { start, end } = range;
  const inside = [start.row, start.row + 1, start.row - 1].find(bordered);
  if (inside === undefined) return undefined;
  let first = inside;
  let last = inside;
  while (bordered(first)) first--;
  while (bordered(last)) last++;
  const isRuled = isRule(core(lines[first]), border) && isRule(core(lines[last]), border);
  return isRuled && first <= start.row && end.row <= last ? { first, last } : undefined;
}

function removeHeader({ lines, markers }: Operation, { first, last }: Rows, { left, right }: Border): Plan {
  const splices: Splice[] = [];
  for (let row = first + 1; row < last; row++) {
    const line = lines[row] ?? "";
    const start = indentOf(line);
    const end = trimmedEnd(line);
    const column = start + left.length;
    const textEnd = trimmedEnd(line, end - right.length);
    if (textEnd <= column) splices.push(deletion(row, 0, end));
    else {
      splices.push(deletion(row, start, column));
      for (const splice of markers.line.unescape({ row, column, text: line.slice(column, textEnd) })) {
        splices.push(splice);
      }
      splices.push(deletion(row, textEnd, end));
    }
  }
  return {
    action: "uncomment",
    changes: { splices, rows: [first, last].map((row) => ({ row, remove: 1, insert: [] })) },
  };
}

/** A line's own trailing blanks stay outside the border, where they can be told from the filling. */
export function planHeader(operation: Operation, measure: (text: string) => number): Plan {
  const { lines, markers, range } = operation;
  const border = borderOf(markers.line, markers.language.forbid);
  const header = operation.action === "comment" ? undefined : headerAt(operation, border);
  if (header) return removeHeader(operation, header, border);
  if (operation.action === "uncomment") return { action: "uncomment", changes: NO_CHANGES };

  const margin = markers.language.flush ? "" : sharedIndent(lines, rowList(operation));
  const entries = rowList(operation).map((row) => {
    const line = lines[row] ?? "";
    const [column, end] = isBlank(line) ? [0, 0] : [margin.length, trimmedEnd(line)];
    const escapes = markers.line.escape([{ row, column, text: line.slice(column, end) }]);
    const shown = [line.slice(0, end)];
    applySplices(shown, escapes, row);
    return { row, column, end, escapes, width: measure(margin + border.left + shown[0]?.slice(column)) };
  });
  const width = entries.reduce((widest, entry) => Math.max(widest, entry.width), 0);
  const splices = entries.flatMap(({ row, column, end, escapes, width: own }) => [
    insertion({ row, column }, end === 0 ? margin + border.left : border.left),
    ...escapes,
    insertion({ row, column: end }, " ".repeat(width - own) + border.right),
  ]);
  const fill = width + measure(border.right) - measure(margin + border.ruleStart + border.ruleEnd);
  const rule = [margin + border.ruleStart + border.fill.repeat(Math.max(1, fill)) + border.ruleEnd];
  const rows = [range.start.row, range.end.row + 1].map((row) => ({ row, remove: 0, insert: rule }));
  return { action: "comment", changes: { splices, rows } };
}
