// Other tools write no space after the marker. The spaces that follow it in such a block are all indent.
import type { LineRange } from "./line_codec.ts";
import { indentOf, isBlank, type Splice } from "./text.ts";

/** How far above a range the start of its block is looked for. */
const LOOK_BACK = 100;
/** Below such a line, a single space may be an indent. */
const OPENS_BLOCK = /[:([{]\s*$/;

/** The text after the indent and marker that a block's lines share, if a row has them. */
function textAfter(prefix: string, line = ""): string | undefined {
  return line.startsWith(prefix) ? line.slice(prefix.length) : undefined;
}

/** Whether a range starts among the indented lines of a block whose first has no padding. */
function continuesUnpadded({ lines, first }: LineRange, prefix: string): boolean {
  if (!/^ {2,}\S/.test(textAfter(prefix, lines[first]) ?? "")) return false;
  let row = first - 1;
  while (row > first - LOOK_BACK && textAfter(prefix, lines[row])?.startsWith("  ")) row--;
  const start = textAfter(prefix, lines[row]) ?? "";
  return /^\w/.test(start) && OPENS_BLOCK.test(start);
}

/** Whether some line touches its marker, and none has just the one space that padding would leave. */
function isUnpadded(range: LineRange, prefix: string): boolean {
  const { lines, markers, first, last } = range;
  let touches = false;
  let above = "";
  for (let row = first; row <= last; row++) {
    if (isBlank(lines[row] ?? "")) continue;
    const text = textAfter(prefix, lines[row]);
    // A continued line of Vim script, or a tilde, touches the marker even among padded lines.
    if (text === undefined || /^[\\~]/.test(text)) return false;
    const marker = markers.at(lines[row] ?? "", indentOf(prefix));
    if (isBlank(text) || text.trimEnd() === marker?.close) continue;
    const isIndent = touches && (OPENS_BLOCK.test(above) || text.startsWith(" *"));
    if (/^ [^ ]/.test(text) && !isIndent) return false;
    // What follows the marker may only be the rest of a longer one, as in `;;` or `*>`.
    touches ||= text[0] !== " " && marker?.open.length === prefix.trimStart().length;
    above = text;
  }
  return touches || continuesUnpadded(range, prefix);
}

/** The splices that uncomment a range, less the spaces that they took for padding if the block has none. */
export function keepingIndent(range: LineRange, splices: Splice[]): Splice[] {
  const { lines, markers } = range;
  const first = lines[splices[0]?.row ?? range.first] ?? "";
  const column = indentOf(first);
  const marker = markers.at(first, column);
  if (!marker?.padsLeft) return splices;
  const prefix = first.slice(0, column + marker.open.length);
  if (!isUnpadded(range, prefix)) return splices;
  return splices.map((splice) => {
    const takesSpace = splice.start === column && splice.end === prefix.length + 1;
    return takesSpace && lines[splice.row]?.[prefix.length] === " " ? { ...splice, end: prefix.length } : splice;
  });
}
