// What a string of the host does to the language inside it: it may join its lines, and end in the middle of one.
import { continues } from "../../engine/rules/continuation.ts";
import { endOf } from "../../engine/text.ts";
import { joinedForm, type Joins } from "../../languages/joined.ts";
import { languageOf } from "../../languages/table.ts";
import { LIMITS } from "../limits.ts";
import { Cursor } from "../scanners/cursor.ts";
import { lineOf, type Place, type Probe, type ScanState } from "../scanners/scan_state.ts";
import { DATA } from "./data.ts";

const FOLDS = new RegExp(DATA.folds.join("|"));
/** How much of the code on either side of a string is searched for a call that folds it. */
const SIGHT = 200;
/** How many lines of a chain of calls are followed below a string. */
const CHAIN = 4;

/** Whether the code round a string's opener takes the line breaks out of it. */
export function isFoldedAt(line: string, column: number): boolean {
  return FOLDS.test(line.slice(Math.max(0, column - SIGHT), column + SIGHT));
}

export interface HostString {
  /** The string's state at the probe. It need not read the language inside. */
  readonly state: ScanState;
  readonly closer: RegExp;
  readonly isFolded: boolean;
}

/** Adds what a string does to a place inside it. Of strings inside one another, the innermost ends first. */
export function withinString(place: Place, probe: Probe, string: HostString): Place {
  if (place.scope.level <= string.state.scope.level) return place;
  const end = endOfString(probe, string);
  const isFolded = string.isFolded || (end !== undefined && FOLDS.test(chainAfter(probe, end)));
  const rows = probe.lines.slice(Math.max(0, probe.row - 1), Math.max(probe.row, probe.lastRow) + 1);
  const joins = isFolded ? "all" : place.joins ?? (rows.some((line) => continues(line)) ? "continued" : undefined);
  const endsInRange = end?.row === probe.lastRow && end.endsHere;
  return {
    ...place,
    quoted: true,
    joins,
    tail: place.tail ?? (endsInRange ? end.tail.length : undefined),
    notice: place.notice ?? (joins && noticeOfJoined(place.language, joins)),
  };
}

function noticeOfJoined(name: string, joins: Joins): string | undefined {
  const language = languageOf(name);
  const hides = language && !language.line.close && !joinedForm(language) && (joins === "all" || !language.rule);
  return hides ? "these lines are joined, so a comment hides those below it" : undefined;
}

interface End {
  readonly row: number;
  /** The line from the closer on. */
  readonly tail: string;
  /** The closer is no line of its own, as a heredoc's is, and the line opens no further string. */
  readonly endsHere: boolean;
}

function endOfString(probe: Probe, { state: string, closer }: HostString): End | undefined {
  const lastRow = Math.min(probe.lines.length - 1, probe.lastRow + LIMITS.lookahead);
  let state = string;
  for (let row = probe.row; row <= lastRow; row++) {
    const line = row === probe.row && probe.lastRow >= row ? probe.rest : lineOf(probe, row);
    const cursor = new Cursor(`${line}\n`);
    while (cursor.at < cursor.end && !cursor.isSpent && state.depth >= string.depth) state = state.step(cursor);
    if (state.depth >= string.depth) continue;
    const closers = line.matchAll(closer).toArray();
    const column = closers.findLast(({ index }) => index < cursor.at)?.index ?? line.length;
    const reopens = state.scan(cursor).depth >= string.depth && closers.some(({ index }) => index > column);
    return { row, tail: line.slice(column, endOf(line)), endsHere: !reopens && !closer.source.startsWith("^") };
  }
}

function chainAfter(probe: Probe, { row, tail }: End): string {
  let chain = tail.slice(0, SIGHT);
  for (let below = row + 1; below <= row + CHAIN; below++) {
    const line = lineOf(probe, below).trim();
    if (!line.startsWith(".") && !chain.endsWith(".")) break;
    chain += line.slice(0, SIGHT);
  }
  return chain;
}
