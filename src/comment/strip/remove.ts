// Takes comments out of their lines, so that what is left means the same.
import { type Changes, endOf, indentOf, isBlank, type RowEdit, type Splice, trimmedEnd } from "../engine/text.ts";
import { isTight, runsOn } from "../engine/trailing.ts";
import type { Found } from "./find.ts";
import { PROSE, STYLE_SHEET } from "./gaps.ts";
import { isContinued } from "./scan.ts";
import { traitsOf } from "./traits.ts";

/** Comments that share rows, and those rows. */
interface Cluster {
  readonly first: number;
  last: number;
  readonly comments: Found[];
}

function clustersOf(comments: readonly Found[]): Cluster[] {
  const clusters: Cluster[] = [];
  for (const comment of comments) {
    const open = clusters.at(-1);
    if (open?.last === comment.start.row) {
      open.last = comment.end.row;
      open.comments.push(comment);
    } else clusters.push({ first: comment.start.row, last: comment.end.row, comments: [comment] });
  }
  return clusters;
}

/** In markup and templates a comment is nothing at all. In code it is a blank. */
function isMarkup({ marker }: Found): boolean {
  return /^(?:<[!%?#]|\{[#{%/*]|@\*)/.test(marker.open);
}

/** Code after which the column of the next word is the one that the lines below must match. */
const OPENS_LAYOUT = /\b(?:let|do|of|where|then|else)$|(?:->|=)$/;

/** The text before a comment and the text after it, as one line. */
function joined(before: string, after: string, comment: Found): string {
  const head = before.slice(0, trimmedEnd(before));
  const tail = after.slice(indentOf(after));
  const { operation, marker, start, end } = comment;
  const { joins, columns } = traitsOf(operation.markers.language.name);
  if (columns && tail !== "" && (head === "" || OPENS_LAYOUT.test(head))) {
    return (start.row === end.row ? before : "").padEnd(end.column) + after;
  }
  if (head === "") return before + tail;
  if (tail === "") {
    if (joins && !marker.close && head === before) return before + marker.open;
    const blanksCount = head.endsWith("\\") || isTight(operation, start);
    return blanksCount ? before : head;
  }
  if (isMarkup(comment)) return head === before ? before + after : before + tail;
  if (/[([]$/.test(before) || /^[)\],;]/.test(after)) return head + tail;
  if (head !== before) return before + tail;
  // In a style sheet a blank is a combinator.
  const needsBlank = tail === after && !STYLE_SHEET.test(operation.markers.language.name);
  return before + (needsBlank ? " " : "") + after;
}

/** A comment of several lines counts as a line break, except where a line break would end a directive. */
function breaksLine(comment: Found, before: string): boolean {
  const { operation, start, end } = comment;
  const isInDirective = operation.markers.language.rule === "c-continuation" &&
    (before.trimStart().startsWith("#") || runsOn(operation, start.row - 1));
  return start.row < end.row && !isMarkup(comment) && !isInDirective;
}

/** What is left of a cluster's rows, with no line that the comments have left empty. */
function remainsOf(lines: readonly string[], { comments }: Cluster): string[] {
  const remains: string[] = [];
  let text = (lines[comments[0]!.start.row] ?? "").slice(0, comments[0]!.start.column);
  comments.forEach((comment, index) => {
    const line = lines[comment.end.row] ?? "";
    const after = line.slice(comment.end.column, comments[index + 1]?.start.column ?? endOf(line));
    const isLast = index === comments.length - 1;
    if (!isBlank(text) && !isBlank(after) && breaksLine(comment, text)) {
      remains.push(joined(text, "", comment));
      text = text.slice(0, indentOf(text)) + after.slice(indentOf(after));
    } else text = isLast || !isBlank(after) ? joined(text, after, comment) : text || after;
  });
  const { margin } = comments[0]!;
  return isBlank(text.slice(margin)) ? remains : [...remains, text];
}

/** Whether the lines above and below a cluster would run together without it. */
function keepsLinesApart(lines: readonly string[], { first, last, comments: [comment] }: Cluster): boolean {
  if (!comment) return false;
  const { operation } = comment;
  const { trailing, rule } = operation.markers.language;
  if (isContinued(operation, first) && trailing !== false && rule !== "vim-continuation") return true;
  const isProse = PROSE.test(operation.markers.language.name);
  return isProse && !isBlank(lines[first - 1] ?? "") && !isBlank(lines[last + 1] ?? "");
}

/** The one splice that turns a line into another, so that marks on either side stay with their text. */
function spliceBetween(row: number, old: string, fresh: string): Splice {
  const shared = Math.min(old.length, fresh.length);
  let head = 0;
  while (head < shared && old[head] === fresh[head]) head++;
  let tail = 0;
  while (head + tail < shared && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  // Neither end may fall inside a surrogate pair.
  if ((old.codePointAt(head - 1) ?? 0) > 0xffff) head--;
  if (tail > 0 && (old.codePointAt(old.length - tail - 1) ?? 0) > 0xffff) tail--;
  return { row, start: head, end: old.length - tail, text: fresh.slice(head, fresh.length - tail) };
}

export function removal(lines: readonly string[], comments: readonly Found[]): Changes {
  const splices: Splice[] = [];
  const rows: RowEdit[] = [];
  for (const cluster of clustersOf(comments)) {
    const remains = remainsOf(lines, cluster);
    if (remains.length === 0 && keepsLinesApart(lines, cluster)) remains.push("");
    remains.forEach((text, index) => {
      const line = lines[cluster.first + index] ?? "";
      const old = line.slice(0, endOf(line));
      if (text !== old) splices.push(spliceBetween(cluster.first + index, old, text));
    });
    const row = cluster.first + remains.length;
    const previous = rows.at(-1);
    const remove = cluster.last + 1 - row;
    if (previous && previous.row + previous.remove === row) {
      rows[rows.length - 1] = { ...previous, remove: previous.remove + remove };
    } else if (remove > 0) rows.push({ row, remove, insert: [] });
  }
  return { splices, rows };
}
