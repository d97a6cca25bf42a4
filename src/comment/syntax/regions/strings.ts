// What a string of the host does to the language inside it: it may join its lines, give them a margin, and end in the
// middle of one.
import { continues } from "../../engine/rules/continuation.ts";
import { endOf, indentOf, literal } from "../../engine/text.ts";
import { joinedForm, type Joins } from "../../languages/joined.ts";
import { languageOf } from "../../languages/table.ts";
import { LIMITS } from "../limits.ts";
import { Cursor } from "../scanners/cursor.ts";
import { lineOf, type Place, type Probe, type ScanState } from "../scanners/scan_state.ts";
import { DATA } from "./data.ts";

const FOLDS = new RegExp(DATA.folds.join("|"));
const APPENDS = new RegExp(DATA.appends.join("|"));
/** The end of the code before a string that is given a name. */
const ASSIGNMENT = /(\w+)(?: ?: ?[\w&.]+)? *[:+.]?= *\(?[\w@$#]*$/;
/** Scala's and Kotlin's call that removes each line's start through a mark, which is a bar unless it is given. */
const MARGIN_CALL = /\.(?:strip|trim)Margin\b(?:\(["'](.)["']\))?/;
/** How much of the code on either side of a string is searched for a call that folds it. */
const SIGHT = 200;
/** How many lines of a chain of calls are followed below a string. */
const CHAIN = 4;

/** Whether the code round a string's opener takes the line breaks out of it. */
export function isFoldedAt(line: string, column: number): boolean {
  return FOLDS.test(line.slice(Math.max(0, column - SIGHT), column + SIGHT));
}

/** The variable that a string is assigned to on its opener's line. */
export function variableAt(line: string, column: number): string | undefined {
  return ASSIGNMENT.exec(line.slice(Math.max(0, column - SIGHT), column))?.[1];
}

export interface HostString {
  /** The string's state at the probe. It need not read the language inside. */
  readonly state: ScanState;
  readonly closer: RegExp;
  readonly isFolded: boolean;
  readonly variable?: string;
}

/** Adds what a string does to a place inside it. Of strings inside one another, the innermost ends first. */
export function withinString(place: Place, probe: Probe, string: HostString): Place {
  if (place.scope.level <= string.state.scope.level) return place;
  const end = endOfString(probe, string);
  const chain = end ? chainAfter(probe, end) : "";
  const endsInRange = end?.row === probe.lastRow && end.endsHere;
  const runsOn = endsInRange && end.followsText && isAppendedTo(probe, string, chain);
  const isFolded = string.isFolded || runsOn || FOLDS.test(chain);
  const rows = probe.lines.slice(Math.max(0, probe.row - 1), Math.max(probe.row, probe.lastRow) + 1);
  const joins = isFolded ? "all" : place.joins ?? (rows.some((line) => continues(line)) ? "continued" : undefined);
  return {
    ...place,
    quoted: true,
    joins,
    margin: markedMargin(probe, chain) ?? place.margin,
    tail: place.tail ?? (endsInRange ? end.tail.length : undefined),
    notice: place.notice ?? (joins && noticeOfJoined(place.language, joins)),
  };
}

/** Whether the host adds text to a string's last line: at once, or further down through its variable. */
function isAppendedTo(probe: Probe, { closer, variable }: HostString, chain: string): boolean {
  const after = chain.replace(new RegExp(closer.source), "").replace(/\([^()]*\)/g, "");
  if (/^\W?\s*\w{0,2}["'`]/.test(after.replace(/^[,;].*/, "")) || APPENDS.test(after.replace(/[,;].*/, ""))) {
    return true;
  }
  if (variable === undefined) return false;
  const use = new RegExp(`\\b${literal(variable)}(?:\\}|\\s*(?:${APPENDS.source}))`);
  const below = probe.lines.slice(probe.lastRow + 1, probe.lastRow + 1 + LIMITS.lookahead);
  return below.some((line) => use.test(line.slice(0, SIGHT)));
}

/** The start of the probe's line through its mark, if the string's margin has one. */
function markedMargin(probe: Probe, chain: string): string | undefined {
  const call = MARGIN_CALL.exec(chain);
  if (!call) return undefined;
  const mark = call[1] ?? "|";
  const line = lineOf(probe, probe.row);
  return line[indentOf(line)] === mark ? line.slice(0, indentOf(line) + 1) : undefined;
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
  /** The string's last line holds more than a margin. */
  readonly followsText: boolean;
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
    const endsHere = !reopens && !closer.source.startsWith("^");
    return { row, tail: line.slice(column, endOf(line)), followsText: /[^\s|]/.test(line.slice(0, column)), endsHere };
  }
}

/** A string's closer and the rest of its expression, on one line. */
function chainAfter(probe: Probe, { row, tail }: End): string {
  let chain = tail.slice(0, SIGHT);
  for (let below = row + 1; below <= row + CHAIN; below++) {
    const line = lineOf(probe, below).trim();
    if (!/^(?:[.)+]|\w{0,2}["'])/.test(line) && !/[.\\]$/.test(chain)) break;
    chain += line.slice(0, SIGHT);
  }
  return chain;
}
