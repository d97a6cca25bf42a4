// The second reader: where a TextMate grammar sees comments and strings. Import it only when a request needs it.
import type { StateStack } from "vscode-textmate";
import type { OpaqueSpan } from "../../engine/scan.ts";
import { endOf, type Position } from "../../engine/text.ts";
import { type Kind, type Lexer, lexerNameOf, loadLexer, type PackageReader } from "./grammars.ts";

export interface Lexed {
  /** In order. Comments that touch are one span, and so are strings. A string includes what it interpolates. */
  readonly spans: readonly OpaqueSpan[];
  /** How many lines were read: fewer than were asked for, if time ran out. */
  readonly rows: number;
}

export interface LexOptions {
  /** The last row to read. A span that is still open there ends with that row. */
  readonly lastRow?: number;
  /** The `performance.now()` at which to stop. */
  readonly deadline?: number;
  /** What the lines are a copy of. The work done on one copy is kept for the next. */
  readonly source?: readonly string[];
  /** Stands in for the installed packages. */
  readonly read?: PackageReader;
}

/** What is known at the start of a row. */
interface Checkpoint {
  readonly row: number;
  readonly state?: StateStack;
  /** How many spans have ended. */
  readonly count: number;
  readonly open?: { readonly start: Position; readonly kind: Kind };
}

/** The work done on a text, so that the next request reads on from the first line that has changed since. */
interface Progress {
  readonly lexer: Lexer;
  readonly lines: string[];
  readonly spans: OpaqueSpan[];
  readonly checkpoints: Checkpoint[];
}

const CHECKPOINT_ROWS = 128;
/** Some grammars take quadratic time on a minified line. Reading stops at a line that takes this long. */
const LINE_MILLISECONDS = 10_000;
const SHORT_LINE = 1_000;
const progressOf = new WeakMap<readonly string[], Progress>();

/** The comments and strings of a text in one language. Nothing if it has no grammar, or that fails to load. */
export async function lex(
  lines: readonly string[],
  filetype: string,
  { lastRow = lines.length - 1, deadline = Infinity, source = lines, read }: LexOptions = {},
): Promise<Lexed | undefined> {
  const name = lexerNameOf(filetype);
  const lexer = name === undefined ? undefined : await loadLexer(name, read);
  if (!lexer) return undefined;
  const known = progressOf.get(source);
  const progress = known?.lexer === lexer ? known : { lexer, lines: [], spans: [], checkpoints: [] };
  progressOf.set(source, progress);
  let at = rewind(progress, lines, lastRow);
  while (at.row <= Math.min(lastRow, lines.length - 1)) {
    // Loading and compiling the grammar may have taken all the time, but a short text is then worth finishing.
    const isShort = lastRow < CHECKPOINT_ROWS && (lines[at.row]?.length ?? 0) < SHORT_LINE;
    const left = isShort ? Infinity : deadline - performance.now();
    if (left <= 0) break;
    const line = lines[at.row] ?? "";
    const next = readLine(
      progress,
      at,
      line.slice(0, endOf(line)),
      Math.min(left, LINE_MILLISECONDS),
    );
    if (!next) break;
    progress.lines.push(line);
    at = next;
    if (at.row % CHECKPOINT_ROWS === 0) progress.checkpoints.push(at);
  }
  const end = { row: at.row - 1, column: endOf(lines[at.row - 1] ?? "") };
  const unclosed = at.open ? [{ start: at.open.start, end, isComment: at.open.kind === "comment" }] : [];
  return { spans: [...progress.spans, ...unclosed], rows: at.row };
}

/** Forgets all from the last checkpoint that is above both `lastRow` and the first changed line. */
function rewind(progress: Progress, lines: readonly string[], lastRow: number): Checkpoint {
  const most = Math.min(progress.lines.length, lastRow);
  let same = 0;
  while (same < most && progress.lines[same] === lines[same]) same++;
  progress.checkpoints.length = Math.floor(same / CHECKPOINT_ROWS);
  const at = progress.checkpoints.at(-1) ?? { row: 0, count: 0 };
  progress.lines.length = at.row;
  progress.spans.length = at.count;
  return at;
}

function readLine({ lexer, spans, lines }: Progress, at: Checkpoint, line: string, milliseconds: number) {
  const tokens = lexer.tokenize(line, at.state, milliseconds);
  if (!tokens) return undefined;
  const { row } = at;
  let { open } = at;
  const close = (end: Position) => {
    if (open) spans.push({ start: open.start, end, isComment: open.kind === "comment" });
    open = undefined;
  };
  for (const { column, kind } of tokens.starts) {
    if (kind === open?.kind || (column > 0 && column >= line.length)) continue;
    close(column > 0 ? { row, column } : { row: row - 1, column: endOf(lines[row - 1] ?? "") });
    if (kind !== "code") open = { start: { row, column }, kind };
  }
  if (open && lexer.kindOf(tokens.state) !== open.kind) close({ row, column: line.length });
  return { row: row + 1, state: tokens.state, count: spans.length, open };
}
