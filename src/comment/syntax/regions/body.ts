// The text of a declared region, which its closer or its indent ends whatever state the language inside is in.
import { indentOf, isBlank } from "../../engine/text.ts";
import { syntaxOf } from "../filetypes.ts";
import { LIMITS } from "../limits.ts";
import type { Cursor } from "../scanners/cursor.ts";
import { placeInString, withoutMarkers } from "../scanners/embedded.ts";
import { embed, lineOf, type Place, type Probe, ScanState } from "../scanners/scan_state.ts";
import { isString } from "./declaration.ts";
import { labelBelow } from "./labels.ts";
import type { Found, Rule, Rules } from "./rules.ts";
import { languageSet } from "./settings.ts";
import { withinString } from "./strings.ts";

/** What an opener settles for the whole of its region. */
export interface Opening {
  readonly rule: Rule;
  /** What counts in the region's text. */
  readonly rules: Rules;
  /** What the lines of a region that its indent ends must pass. */
  readonly column: number;
  /** The state that the opener stood in. */
  readonly host: ScanState;
  /** The opener's line takes the line breaks out of the text. */
  readonly isFolded: boolean;
  /** What the opener's line assigns the text to. */
  readonly variable?: string;
  /** The opener or a label names the language. */
  readonly isNamed: boolean;
  /** Opens a region inside this one. It is passed in because it makes bodies itself. */
  readonly enter: (parent: ScanState, found: Found, cursor: Cursor) => ScanState;
}

/** By how much a region's first line is taken to be indented, while it has none. */
const STEP = 2;

export class Body extends ScanState {
  /**
   * `inner` reads the language inside, if there is one. `margin` is the indent that the lines so far share.
   * The region `isNew` until a line starts in it.
   */
  constructor(
    override readonly parent: ScanState,
    readonly opening: Opening,
    readonly inner: ScanState | undefined,
    readonly margin?: string,
    readonly isNew = true,
  ) {
    super(parent, parent.scope, inner);
  }

  step(cursor: Cursor): ScanState {
    if (cursor.at > 0) return this.#read(cursor);
    const line = cursor.text.trimEnd();
    if (this.#isLeftBy(line)) return this.parent.step(cursor);
    if (this.#isCommentedCloser(line)) {
      cursor.at = cursor.text.length;
      return this.parent;
    }
    const margin = this.#keepsMargin ? narrowed(this.margin, line) : undefined;
    const isSame = margin === this.margin && !this.isNew;
    return (isSame ? this : new Body(this.parent, this.opening, this.inner, margin, false)).#read(cursor);
  }

  #read(cursor: Cursor): ScanState {
    const { parent, opening, margin = "" } = this;
    const found = opening.rules.next(cursor);
    const end = found?.match.index ?? cursor.text.length;
    if (found?.rule.role === "close" && end <= cursor.stop) {
      cursor.at = end + found.match[0].length;
      return parent;
    }
    const inner = this.inner?.scanFrom(cursor, Math.min(margin.length, cursor.indent), end);
    const next = inner === this.inner ? this : new Body(parent, opening, inner, this.margin, this.isNew);
    if (!found || end >= cursor.stop) {
      cursor.finish();
      return next;
    }
    cursor.at = end + found.match[0].length;
    return found.rule.role === "nest" ? new Body(next, opening, inner) : opening.enter(next, found, cursor);
  }

  get #keepsMargin(): boolean {
    const { margin, indent } = this.opening.rule.declaration;
    return Boolean(margin || indent);
  }

  #isLeftBy(line: string): boolean {
    const { rule, column } = this.opening;
    return rule.declaration.indent === true && indentOf(line) <= column && !isBlank(line);
  }

  /** A closer that must start its line still counts once it is commented, so that a macro that runs on is right. */
  #isCommentedCloser(line: string): boolean {
    const { closer } = this.opening.rules;
    if (!closer?.source.startsWith("^") || line.length > LIMITS.ownPatternLine) return false;
    return withoutMarkers(line, this.scope.language)?.search(closer) === 0;
  }

  override place(probe: Probe): Place {
    const { rule, rules, host } = this.opening;
    const isOnOpener = this.isNew && probe.lastRow >= probe.row;
    // A heredoc that waits for another is new on that one's closing line.
    const isWaiting = isOnOpener && rule.declaration.below && probe.rest !== "";
    if (isWaiting || rule.except?.test(probe.rest)) return host.place(probe);
    if (!isOnOpener && this.#isLeftWithin(probe)) return this.#resumed(probe) ?? host.place(probe);
    const margin = this.#keepsMargin ? this.#marginFrom(isOnOpener ? probe.row + 1 : probe.row, probe) : "";
    const border = { closer: rules.closer, hostReads: rule.declaration.hostReads };
    const past = { ...probe, margin: probe.margin + margin.length };
    const place = placeInString(host, this.#innerAt(probe), past, border);
    const language = rule.declaration.instead?.[place.language] ?? place.language;
    const notice = place.notice ?? rule.declaration.notice;
    const inside = { ...place, language, notice, margin: margin + (place.margin ?? "") };
    if (!rules.closer || !isString(rule.declaration)) return inside;
    const state = new Body(this.parent, this.opening, undefined);
    const { isFolded, variable } = this.opening;
    return withinString(inside, probe, { state, closer: rules.closer, isFolded, variable });
  }

  /** The place of a range that leaves an indented region, if the line below it would carry the region on. */
  #resumed(probe: Probe): Place | undefined {
    const { margin, opening: { rule }, scope } = this;
    const { row, lastRow } = probe;
    if (!rule.declaration.indent || margin === undefined || lastRow <= row || probe.rest === "") return undefined;
    if (indentOf(textFrom(lastRow + 1, probe)) < margin.length) return undefined;
    const place = this.place({ ...probe, lines: probe.lines.toSpliced(row + 1, lastRow - row), lastRow: row });
    return place.scope.level > scope.level ? { ...place, margin, resumes: true } : undefined;
  }

  #innerAt(probe: Probe): ScanState | undefined {
    const { inner, scope, opening: { rule, column, isNamed } } = this;
    const { indent, labels, setting, language: usual = "" } = rule.declaration;
    const labelled = indent && labels && labelBelow(scope, labels, column, probe);
    if (labelled) return labelled === inner?.scope.language ? inner : embed(scope, labelled);
    const set = setting && !isNamed && languageSet(setting, column, probe);
    // The state so far knows of open heredocs, and holds for any shell of one kind.
    return set && syntaxOf(set) !== syntaxOf(usual) ? embed(scope, set) : inner;
  }

  /** Whether commenting the range ends the region, so that only the host's markers can be right on all its lines. */
  #isLeftWithin(probe: Probe): boolean {
    const { rule: { declaration }, rules: { closer }, column } = this.opening;
    if (!declaration.indent && !declaration.top) return false;
    const isEnd = (line: string) => closer ? line.search(closer) === 0 : this.#isLeftBy(line);
    const lastRow = declaration.indent ? Math.max(probe.row, probe.lastRow) : probe.lastRow;
    let holdsText = false;
    for (let row = probe.row; row <= lastRow; row++) {
      const line = lineOf(probe, row);
      if (isEnd(line)) return true;
      holdsText ||= indentOf(line) > column;
    }
    // Empty lines after the last one of an indented region are the host's.
    return declaration.indent === true && !holdsText && indentOf(textFrom(lastRow, probe)) <= column;
  }

  #marginFrom(first: number, probe: Probe): string {
    let { margin } = this;
    for (let row = first; row <= probe.lastRow; row++) margin = narrowed(margin, lineOf(probe, row));
    if (margin !== undefined) return margin;
    const { rule, column } = this.opening;
    const next = textFrom(first, probe);
    const isEmpty = rule.declaration.indent && indentOf(next) <= column;
    return isEmpty ? " ".repeat(column + STEP) : next.slice(0, indentOf(next));
  }

  override get keptLevel(): number {
    return this.isNew ? this.scope.level : this.inner?.keptLevel ?? this.level;
  }

  override get opaque(): boolean {
    return this.level === this.scope.level || this.inner?.opaque === true;
  }
}

/** What is left of a margin once it is shared with one more line. */
function narrowed(margin: string | undefined, line: string): string | undefined {
  const indent = indentOf(line);
  return isBlank(line) || (margin !== undefined && margin.length <= indent) ? margin : line.slice(0, indent);
}

/** The first line from a row on that is not blank; empty if none is near. */
function textFrom(first: number, probe: Probe): string {
  for (let row = first; row < first + LIMITS.lookahead; row++) {
    const line = lineOf(probe, row);
    if (!isBlank(line)) return line;
  }
  return "";
}
