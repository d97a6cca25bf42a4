// Looks for declared regions in a language's text, and opens them.
import { LIMITS } from "../limits.ts";
import { Cursor } from "../scanners/cursor.ts";
import { embed, type Place, type Probe, ScanState, type Scope, within } from "../scanners/scan_state.ts";
import { Body } from "./body.ts";
import { isString } from "./declaration.ts";
import { columnOf, heldOn, type Labels, languageGiven, outlasting, withLabel } from "./labels.ts";
import { languageNamedBy } from "./naming.ts";
import type { Found, Rule, Rules } from "./rules.ts";
import { isFoldedAt, variableAt } from "./strings.ts";
import { Unnamed } from "./unnamed.ts";

/** How a host is read. */
interface Reading {
  readonly rules: Rules;
  /** What opened it, if it is itself a region of code. */
  readonly opener?: Rule;
}

/** How many openers on one line a scanner is asked about. Each question reads the line again. */
const MOST_QUESTIONS = 16;
/** How far past the opener it may look then. */
const SIGHT = 200;

export class Host extends ScanState {
  /** A `scanner` reads the text between the regions, and knows where its comments and strings are. */
  constructor(
    parent: ScanState | undefined,
    scope: Scope,
    readonly reading: Reading,
    readonly scanner?: ScanState,
    readonly labels: Labels = [],
  ) {
    super(parent, scope, scanner);
  }

  step(cursor: Cursor): ScanState {
    const labels = cursor.at === 0 ? heldOn(this.labels, cursor.text, this.scope.language) : this.labels;
    const found = this.#next(cursor, labels);
    if (!found || !isReached(found, cursor)) {
      const scanner = this.scanner?.scan(cursor);
      cursor.finish();
      return this.#with(scanner, labels);
    }
    const { rule: { role, declaration }, match } = found;
    const end = match.index + match[0].length;
    const scanned = role === "label" ? end : match.index;
    const scanner = scanned > cursor.at ? this.scanner?.scanTo(cursor, scanned) : this.scanner;
    cursor.at = end;
    if (role === "close") return this.parent ?? this;
    if (role === "nest") return new Host(this, this.scope, this.reading);
    if (role === "label") return this.#with(scanner, withLabel(labels, found));
    return enter(this.#with(scanner, outlasting(labels, declaration)), found, cursor, { labels });
  }

  #next(cursor: Cursor, labels: Labels): Found | undefined {
    const from = cursor.at;
    let questions = 0;
    return this.reading.rules.next(cursor, ({ rule: { declaration: { needs } }, match }) => {
      if (needs !== undefined && !labels.some(({ name }) => name === needs)) return false;
      if (!this.scanner) return true;
      if (++questions > MOST_QUESTIONS) return false;
      const before = new Cursor(cursor.text.slice(0, match.index + SIGHT), match.index);
      before.at = from;
      const state = this.scanner.scan(before);
      return !state.opaque && state.level === this.scope.level;
    });
  }

  #with(scanner: ScanState | undefined, labels: Labels): Host {
    if (scanner === this.scanner && labels === this.labels) return this;
    return new Host(this.parent, this.scope, this.reading, scanner, labels);
  }

  override place(probe: Probe): Place {
    if (this.parent && this.reading.opener?.except?.test(probe.rest)) return this.parent.place(probe);
    return this.scanner?.place(probe) ?? super.place(probe);
  }

  override get keptLevel(): number {
    return this.scanner?.keptLevel ?? this.level;
  }

  override get opaque(): boolean {
    return this.scanner?.opaque ?? false;
  }
}

/** A position at a closer is outside its region, and one at an opener is not yet inside. */
function isReached({ rule, match }: Found, { stop }: Cursor): boolean {
  return rule.role === "close" || match[0] === "" ? match.index <= stop : match.index < stop;
}

/** What stood before an opener. `host` gives the markers for the host's lines, if not the region's parent. */
interface Before {
  readonly labels?: Labels;
  readonly host?: ScanState;
}

/** The state after an opener, which the cursor has passed. */
export function enter(parent: ScanState, { rule, match }: Found, cursor: Cursor, before: Before = {}): ScanState {
  const { scope } = parent;
  const { declaration } = rule;
  const named = languageNamedBy(match);
  const language = named ?? languageGiven(declaration, before.labels ?? []);
  if (declaration.code) {
    const own = language ? within(scope, language) : scope;
    return new Host(parent, own, { rules: rule.inCode(scope.rulesOf(own.language)), opener: rule });
  }

  const startsBelow = declaration.below || declaration.indent;
  if (startsBelow && ++cursor.waiting > LIMITS.heredocs) {
    cursor.finish();
    return parent;
  }
  // A second heredoc on the line is opened first, and so comes to lie under this one.
  const after = startsBelow && cursor.at < cursor.end ? parent.scan(cursor) : parent;
  if (startsBelow && !cursor.readsWholeLine) return after;

  // What the opener itself names is not overruled by the first line.
  const signs = named === undefined ? declaration.signs : undefined;
  const inner = firstState(scope, language, signs);
  const rules = rule.inText(match.groups?.tag);
  const isFolded = isString(declaration) && isFoldedAt(match.input, match.index);
  const variable = isString(declaration) ? variableAt(match.input, match.index) : undefined;
  const isNamed = named !== undefined || (before.labels ?? []).some(({ name }) => declaration.labels?.includes(name));
  const host = before.host ?? parent;
  return new Body(after, { rule, rules, column: columnOf(match), host, isFolded, variable, isNamed, enter }, inner);
}

/** Nothing, for a comment or a plain string. */
function firstState(host: Scope, language?: string, signs?: readonly string[]): ScanState | undefined {
  if (signs) return new Unnamed(host, signs, language);
  return language ? embed(host, language) : undefined;
}
