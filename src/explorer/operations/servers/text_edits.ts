// The protocol's edits to one text, and the whole lines that they come to. Pure.
import { columnOfByte } from "../../../rpc/bytes.ts";

/** From 0. The column counts as JavaScript does. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface TextEdit {
  readonly start: Position;
  readonly end: Position;
  readonly text: string;
  /** The paths of the entries whose changes call for it. */
  readonly causes: readonly string[];
}

export interface LineEdit {
  readonly line: number;
  readonly before: readonly string[];
  readonly after: readonly string[];
  readonly causes: readonly string[];
}

export function linesOf(text: string): string[] {
  return text.split(/\r?\n/);
}

/** From the server's count of columns. As the protocol says, what lies past the end of a line or of the text stands for that end. */
export function positionIn(lines: readonly string[], { line, column }: Position, encoding: string): Position {
  const text = lines[line];
  if (text === undefined) return { line: lines.length - 1, column: lines.at(-1)?.length ?? 0 };
  if (encoding === "utf-8") return { line, column: columnOfByte(text, column) };
  if (encoding === "utf-32") return { line, column: [...text].slice(0, column).join("").length };
  return { line, column: Math.min(column, text.length) };
}

export function compare(a: Position, b: Position): number {
  return a.line - b.line || a.column - b.column;
}

export function rangeOf({ start, end }: TextEdit): string {
  return `${start.line}:${start.column}-${end.line}:${end.column}`;
}

function inOrder(edits: readonly TextEdit[]): TextEdit[] {
  return edits.toSorted((a, b) => compare(a.start, b.start) || compare(a.end, b.end));
}

export function overlap(edits: readonly TextEdit[]): boolean {
  return inOrder(edits).some(({ start, end }, index, all) => {
    const previous = all[index - 1];
    return compare(end, start) < 0 || (previous !== undefined && compare(start, previous.end) < 0);
  });
}

/** From the top down. The edits must not overlap. */
export function lineEditsOf(edits: readonly TextEdit[], lines: readonly string[]): LineEdit[] {
  const groups: TextEdit[][] = [];
  for (const edit of inOrder(edits)) {
    const group = groups.at(-1);
    if (group?.at(-1)?.end.line === edit.start.line) group.push(edit);
    else groups.push([edit]);
  }
  return groups.map((group) => {
    const line = group[0]?.start.line ?? 0;
    let at: Position = { line, column: 0 };
    let text = "";
    for (const edit of group) {
      text += (lines[at.line] ?? "").slice(at.column, edit.start.column) + edit.text;
      at = edit.end;
    }
    text += (lines[at.line] ?? "").slice(at.column);
    const causes = [...new Set(group.flatMap(({ causes }) => causes))];
    return { line, before: lines.slice(line, at.line + 1), after: linesOf(text), causes };
  });
}
