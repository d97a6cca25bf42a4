// Text between two rules of marker characters.
import { applySplices, NO_CHANGES } from "./changes.ts";
import type { Job } from "./job.ts";
import { rowList, sharedIndent } from "./lines.ts";
import type { Marker } from "./marker.ts";
import type { Plan, Rows } from "./operation.ts";
import { deletion, indentOf, insertion, isBlank, type Splice, trimmedEnd } from "./text.ts";

/** The pieces of a header: `left text right` between two lines of `ruleStart`, `fill`… and `ruleEnd`. */
interface Frame {
  readonly left: string;
  readonly right: string;
  readonly ruleStart: string;
  readonly fill: string;
  readonly ruleEnd: string;
}

function frameOf({ open, close }: Marker, forbid: readonly string[] = []): Frame {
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

function isRule(text: string, { ruleStart, fill, ruleEnd }: Frame): boolean {
  const length = text.length - ruleStart.length - ruleEnd.length;
  return length > 0 && text === ruleStart + fill.repeat(length) + ruleEnd;
}

function isFramed(text: string, { left, right }: Frame): boolean {
  return text.length >= left.length + right.length && text.startsWith(left) && text.endsWith(right);
}

/** The rows, rules included, of the header that the range lies in. */
function headerAt({ lines, range }: Job, frame: Frame): Rows | undefined {
  const framed = (row: number) => isFramed(core(lines[row]), frame);
  const { start, end } = range;
  const inside = [start.row, start.row + 1, start.row - 1].find(framed);
  if (inside === undefined) return undefined;
  let [first, last] = [inside, inside];
  while (framed(first)) first--;
  while (framed(last)) last++;
  const isRuled = isRule(core(lines[first]), frame) && isRule(core(lines[last]), frame);
  return isRuled && first <= start.row && end.row <= last ? { first, last } : undefined;
}

function removeHeader({ lines, markers }: Job, { first, last }: Rows, { left, right }: Frame): Plan {
  const splices: Splice[] = [];
  for (let row = first + 1; row < last; row++) {
    const line = lines[row] ?? "";
    const [start, end] = [indentOf(line), trimmedEnd(line)];
    const [column, textEnd] = [start + left.length, trimmedEnd(line, end - right.length)];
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

/** A line's own trailing blanks stay outside the frame, where they can be told from the filling. */
export function planHeader(job: Job, measure: (text: string) => number): Plan {
  const { lines, markers, range } = job;
  const frame = frameOf(markers.line, markers.language.forbid);
  const header = job.action === "comment" ? undefined : headerAt(job, frame);
  if (header) return removeHeader(job, header, frame);
  if (job.action === "uncomment") return { action: "uncomment", changes: NO_CHANGES };

  const margin = markers.language.flush ? "" : sharedIndent(lines, rowList(job));
  const entries = rowList(job).map((row) => {
    const line = lines[row] ?? "";
    const [column, end] = isBlank(line) ? [0, 0] : [margin.length, trimmedEnd(line)];
    const escapes = markers.line.escape([{ row, column, text: line.slice(column, end) }]);
    const shown = [line.slice(0, end)];
    applySplices(shown, escapes, row);
    return { row, column, end, escapes, width: measure(margin + frame.left + shown[0]?.slice(column)) };
  });
  const width = entries.reduce((widest, entry) => Math.max(widest, entry.width), 0);
  const splices = entries.flatMap(({ row, column, end, escapes, width: own }) => [
    insertion({ row, column }, end === 0 ? margin + frame.left : frame.left),
    ...escapes,
    insertion({ row, column: end }, " ".repeat(width - own) + frame.right),
  ]);
  const fill = width + measure(frame.right) - measure(margin + frame.ruleStart + frame.ruleEnd);
  const rule = [margin + frame.ruleStart + frame.fill.repeat(Math.max(1, fill)) + frame.ruleEnd];
  const rows = [range.start.row, range.end.row + 1].map((row) => ({ row, remove: 0, insert: rule }));
  return { action: "comment", changes: { splices, rows } };
}
