// Line comments after code: where a language has them, and how they are spelled there.
import type { Language, Trailing } from "./language.ts";
import type { Marker } from "./marker.ts";
import type { MarkerSet } from "./marker_set.ts";
import { endsInRawArgument } from "./rules/vim_commands.ts";
import { endOf, indentOf, type Position, type Span, spanOn, type Splice, trimmedEnd } from "./text.ts";

/** The lines of a language. */
interface Source {
  readonly lines: readonly string[];
  readonly markers: MarkerSet;
}

function termsOf({ trailing }: Language): Trailing {
  return typeof trailing === "object" ? trailing : {};
}

/** Whether a text ends in an odd number of `mark`s. Of two, the first escapes the second. */
function endsUnescaped(text: string, mark: string): boolean {
  let count = 0;
  while (text.endsWith(mark, text.length - count * mark.length)) count++;
  return count % 2 === 1;
}

/** Whether a row's statement goes on in the next, so that no line comment can end the row or stand below it. */
export function runsOn({ lines, markers: { language } }: Source, row: number): boolean {
  if (language.rule === "vim-continuation") return /^[ \t]*(?:\\|["#]\\ )/.test(lines[row + 1] ?? "");
  const mark = language.continuation ?? (language.trailing === false ? undefined : "\\");
  const line = lines[row] ?? "";
  return mark !== undefined && endsUnescaped(line.slice(0, endOf(line)), mark);
}

export function firstRowOfStatement(source: Source, row: number): number {
  while (row > 0 && runsOn(source, row - 1)) row--;
  return row;
}

/** The text of a statement up to a position, without the blanks before that. */
function codeBefore(source: Source, { row, column }: Position): string {
  const line = source.lines[row] ?? "";
  const above = source.lines.slice(firstRowOfStatement(source, row), row);
  return [...above, line.slice(0, trimmedEnd(line, column))].join(" ");
}

function matchesBefore(source: Source, position: Position, pattern: string | undefined): boolean {
  if (pattern === undefined) return false;
  return new RegExp(pattern, source.markers.language.caseless ? "i" : "").test(codeBefore(source, position));
}

/** Whether the code before a position lets a line comment start there. */
function allowsComment(source: Source, position: Position): boolean {
  const { language } = source.markers;
  if (language.trailing === false) return false;
  const { unless, commands, stringCommands } = termsOf(language);
  const follows = (names?: readonly string[]) => names && endsInRawArgument(codeBefore(source, position), names);
  if (follows(commands) || (language.line.open === '"' && follows(stringCommands))) return false;
  return !matchesBefore(source, position, unless);
}

/** Whether blanks before a comment at a position would become part of a value. */
export function isTight(source: Source, position: Position): boolean {
  return matchesBefore(source, position, termsOf(source.markers.language).tight);
}

/** Whether a line marker that follows code starts a comment, and is no part of a value or an argument. */
export function startsComment(source: Source, position: Position, marker: Marker): boolean {
  const { separator, bareAfter } = termsOf(source.markers.language);
  const lacksSeparator = separator !== undefined && !marker.open.startsWith(separator.trimEnd());
  return lacksSeparator ? matchesBefore(source, position, bareAfter) : allowsComment(source, position);
}

/** Whether the rest of a row can be a line comment from a position on. */
export function canTrail(source: Source, position: Position): boolean {
  return !runsOn(source, position.row) && allowsComment(source, position);
}

/** Makes a line comment of the text that ends a line of code. False, with nothing added, if none can stand there. */
export function wrapTail(source: Source, tail: Span, out: Splice[]): boolean {
  const { lines, markers } = source;
  const { row, column } = tail.start;
  if (markers.language.flush || !canTrail(source, tail.start)) return false;
  const { glues } = termsOf(markers.language);
  if (glues !== undefined && new RegExp(glues).test(lines[row]?.[column - 1] ?? " ")) return false;
  if (!isTight(source, tail.start)) {
    markers.trailing.wrap(lines, tail, out);
    return true;
  }
  const line = lines[row] ?? "";
  const start = trimmedEnd(line, column);
  // A backslash would escape the marker that touched it.
  if (line[start - 1] === "\\") return false;
  unpadded(markers, markers.trailing).wrap(lines, spanOn(row, start, tail.end.column), out);
  return true;
}

/** The marker as it was written at a position. One that touches a value took the blanks after that for its padding. */
export function asWritten(source: Source, position: Position, marker: Marker): Marker {
  const line = source.lines[position.row] ?? "";
  const touchesCode = position.column > indentOf(line) && trimmedEnd(line, position.column) === position.column;
  return !marker.close && touchesCode && isTight(source, position) ? unpadded(source.markers, marker) : marker;
}

function unpadded(markers: MarkerSet, marker: Marker): Marker {
  return markers.make(marker.form, "none");
}
