// Where what every reader calls a comment, even a tree without errors, may be text or may hide code.
import type { Comment } from "../engine/comment.ts";
import type { Form } from "../engine/language.ts";
import type { Operation } from "../engine/operation.ts";
import { indentOf, isBlank } from "../engine/text.ts";
import { textOf } from "./caution.ts";
import { withLongQuotes, withoutText } from "./scan.ts";
import { type Traits, traitsOf } from "./traits.ts";

/** Some languages end a line at any of these. */
const HIDDEN_BREAK = /[\r\x85\u2028\u2029][^\S\n]*\S/;
/** HTML ends a comment at these too. */
const EARLY_CLOSER = /^<!--(?:-?>|[^]*--!>)/;
/** In Shift-JIS, GBK and Big5 the second byte of a character can be that of a backslash. */
const HALF_CHARACTER = /[^\p{ASCII}]\\\r?\n/u;
/** The same after a byte that is not UTF-8, where it may seem to escape a quote. */
const HALF_CHARACTER_IN_CODE = /\p{Surrogate}\\["']/u;
/** Backticks, Lua's long brackets and ML's quoted strings, which many small languages have borrowed. */
const RAW_OPENER = /`+|\[=*\[|\{[a-z_]*\|/g;

export class Ambiguities {
  readonly #traits: Traits;
  readonly #readsItself: boolean;
  /** By marker, the lines with the stretches blotted out in which that marker is in doubt. */
  readonly #blotted = new Map<string, readonly string[]>();

  constructor(private readonly operation: Operation, private readonly lastRow: number) {
    this.#traits = traitsOf(operation.markers.language.name);
    const { lines, firstRow } = operation;
    this.#readsItself = lines.slice(firstRow, lastRow + 1).some((line) => this.#traits.readsItself.test(line));
  }

  has(comment: Comment): boolean {
    const { lines } = this.operation;
    const { start, marker } = comment;
    const text = textOf(lines, comment);
    if (!marker.close && (HIDDEN_BREAK.test(text) || HALF_CHARACTER.test(text))) return true;
    if (EARLY_CLOSER.test(text) || (this.#readsItself && start.column === 0)) return true;
    if (HALF_CHARACTER_IN_CODE.test(lines[start.row]?.slice(0, start.column) ?? "")) return true;
    return this.#traits.doubt.test(text) || this.#isInUnsureStretch(comment) || this.#isListItem(comment);
  }

  #isInUnsureStretch({ start, marker }: Comment): boolean {
    let lines = this.#blotted.get(marker.open);
    if (!lines) {
      const rules = this.#traits.unsure.filter((rule) => (rule.marker ?? marker.open) === marker.open);
      this.#blotted.set(marker.open, lines = withoutText(this.operation, this.lastRow, rules).lines);
    }
    return lines[start.row]?.[start.column] !== this.operation.lines[start.row]?.[start.column];
  }

  #isListItem({ start }: Comment): boolean {
    const { lines, firstRow } = this.operation;
    const { lists } = this.#traits;
    const indent = indentOf(lines[start.row] ?? "");
    if (!lists || indent === 0 || indent !== start.column) return false;
    let row = start.row - 1;
    while (row >= firstRow && (isBlank(lines[row] ?? "") || indentOf(lines[row] ?? "") >= indent)) row--;
    return lists.test(lines[row] ?? "");
  }
}

/** The same operation, in a language that has each kind of raw string that its text seems to open. */
export function withRawStrings(operation: Operation, lastRow: number): Operation {
  const { lines, firstRow, markers: { language } } = operation;
  if (language.trailing === false || language.quotes?.length === 0) return operation;
  const text = lines.slice(firstRow, lastRow + 1).join("\n");
  const forms = [...new Set(text.match(RAW_OPENER))].sort((a, b) => b.length - a.length).map((open): Form => ({
    open,
    close: open.startsWith("{") ? `|${open.slice(1, -1)}}` : open.replaceAll("[", "]"),
  }));
  return withLongQuotes(operation, forms.filter(({ close }) => text.includes(close)));
}

/** Whether a marker may be a member of a pattern's set of characters, as in a lexer's `[/*]` or `[ #]`. */
export function isInCharacterClass({ lines }: Operation, { start, marker }: Comment): boolean {
  const line = lines[start.row] ?? "";
  const opened = line.lastIndexOf("[", start.column);
  if (opened < 0 || opened === start.column || line.slice(opened, start.column).includes("]")) return false;
  return /^(?:\S*| \S*)\]/.test(line.slice(start.column + marker.open.length).replace(/\[[^\]]*\]/g, ""));
}
