import type { Position, Rows } from "../engine/text.ts";
import type { Context } from "./context.ts";
import type { Source } from "./source.ts";
import { needsScan } from "./filetypes.ts";
import { LimitExceeded, LIMITS } from "./limits.ts";
import { marginWidth } from "./margin.ts";
import { Checkpoints } from "./scanners/checkpoints.ts";
import type { Place, Scope } from "./scanners/scan_state.ts";
import { JSX_MARKUP } from "./scanners/jsx.ts";
import { hasScanner, startBuffer } from "./syntaxes.ts";
import { Forest } from "./trees/forest.ts";
import { type GrammarEntry, grammarFor } from "./trees/manifest.ts";
import { ParsedRegion } from "./trees/parsed_region.ts";

/** Forms of a buffer's own language, to which its 'commentstring' applies. */
const FORMS = new Set(["vim9", "fortran_fixed"]);
/** From this many lines a first parse is a noticeable wait, and so is done ahead. */
const LARGE = 2_000;
/** The idle time that one version of the text may take to parse. */
const PATIENCE = 5_000;

/** What is known of a document's syntax. The scanner names the context; a clean tree settles what it had to guess. */
export class Analysis {
  readonly forest: Forest;
  readonly #source: Source;
  readonly #checkpoints: Checkpoints;
  readonly #grammar: GrammarEntry | undefined;
  readonly #said = new Set<string>();
  /** What is left to do ahead for this version of the text. */
  #ahead: "scan" | "update" | "parse" | "nothing" = "scan";
  #spent = 0;
  #evicted = false;

  constructor(source: Source) {
    const { filetype, readGrammar, untimed } = source.options;
    this.#source = source;
    this.#checkpoints = new Checkpoints(source.lines, startBuffer(source.options), { untimed });
    this.#grammar = grammarFor(filetype);
    this.forest = new Forest((message) => this.#say(message), { read: readGrammar, untimed });
  }

  get behind(): "scan" | "parse" | undefined {
    if (this.#ahead === "nothing") return undefined;
    return this.#ahead === "scan" ? "scan" : "parse";
  }

  edited(first: number, end: number, count: number): void {
    this.#checkpoints.edited(first, end, count);
    this.#ahead = "scan";
    this.#spent = 0;
  }

  dropTrees(): void {
    this.forest.clear();
    this.#evicted = true;
  }

  contextAt(position: Position, lastRow: number): Context | Promise<Context> {
    const place = this.#placeAt(position, lastRow);
    if (!place) return { language: this.#source.options.filetype, embedded: false, firstRow: 0 };
    const context = this.#contextOf(place, position.row);
    if (!place.doubt) return context;
    const settled = (markup: boolean | undefined): Context =>
      markup === undefined
        ? context
        : { ...context, ...this.#languageOf(place.scope, markup ? JSX_MARKUP : place.scope.language) };
    // Commenting this line may have broken the parse, but its marker tells what the tree said before.
    const rest = lastRow < position.row ? "" : this.#source.lines[position.row]?.slice(position.column) ?? "";
    if (rest.startsWith("//") || rest.startsWith("{/*")) return settled(rest.startsWith("{"));
    return this.regionAt(position).then((region) => settled(region?.isMarkup(position)));
  }

  /** Nothing outside every region. The position's own row counts even if it opens or closes the region. */
  rowsAt(position: Position): Rows | undefined {
    const { row } = position;
    const level = this.#placeAt(position, row)?.scope.level;
    if (!level) return undefined;
    return this.#withinLimits(() => ({
      first: Math.min(row, this.#checkpoints.firstRowOf(level, row)),
      last: Math.max(row, this.#checkpoints.endRowOf(level, row) - 1),
    }));
  }

  isInText(position: Position): boolean {
    return this.#withinLimits(() => this.#checkpoints.isOpaqueAt(position)) ?? false;
  }

  /** Parses the region around a position. An `exact` tree is what a first parse gives, even where it has errors. */
  async regionAt(position: Position, options = { exact: false }): Promise<ParsedRegion | undefined> {
    const { filetype } = this.#source.options;
    const place = this.#placeAt(position, position.row);
    const grammar = place && grammarFor(place.scope.language);
    if (!place || !grammar) return undefined;
    const { language, level } = place.scope;
    const whole = language === filetype && (level === 0 || grammar.wholeFile);
    if (!whole && (grammar.wholeFile || level === 0)) return undefined;
    if (!this.#fitsTree(grammar)) return undefined;
    await this.forest.plant(grammar);
    const rows = whole ? { first: 0, end: Infinity } : this.#withinLimits(() => this.#rowsOf(level, position.row));
    if (!rows) return undefined;
    const lines = this.#source.lines.slice(rows.first, rows.end);
    if (!this.forest.parse(grammar, withoutQuoteMarks(lines, place.margin), options)) return undefined;
    return new ParsedRegion(this.forest, grammar, rows.first);
  }

  async workAhead(milliseconds: number): Promise<void> {
    const { forest } = this;
    const grammar = this.#grammar;
    const deadline = performance.now() + milliseconds;
    if (this.#ahead === "scan") {
      const done = this.#scanAhead(deadline);
      if (done !== false) this.#ahead = done && this.#wantsTree() ? "update" : "nothing";
    } else if (this.#ahead === "update" && grammar) {
      await forest.plant(grammar);
      if (this.#ahead !== "update") return;
      forest.use(grammar, (cache) => cache.update(this.#source.lines.slice()));
      this.#ahead = "parse";
    } else if (this.#ahead === "parse" && grammar) {
      const done = forest.use(grammar, (cache) => cache.parse(deadline));
      if (done !== false || (this.#spent += milliseconds) > PATIENCE) this.#ahead = "nothing";
    }
  }

  /** Nothing if a limit stops the scan. That is said only when a request meets it. */
  #scanAhead(deadline: number): boolean | undefined {
    const { lines, options } = this.#source;
    try {
      this.#checkSize();
      return !needsScan(options) || this.#checkpoints.advance(lines.length, deadline);
    } catch (error) {
      if (error instanceof LimitExceeded) return undefined;
      throw error;
    }
  }

  #wantsTree(): boolean {
    const { lines, characters, options } = this.#source;
    const grammar = this.#grammar;
    if (!grammar || this.forest.isAbandoned(grammar) || characters > LIMITS.treeCharacters) return false;
    return this.forest.has(grammar) || (!this.#evicted && lines.length >= LARGE && hasScanner(options.filetype));
  }

  #fitsTree(grammar: GrammarEntry): boolean {
    const fits = this.#source.characters <= LIMITS.treeCharacters;
    if (!fits) this.forest.giveUp(grammar, `has over ${LIMITS.treeCharacters} characters`);
    return fits;
  }

  /** The whole lines of the region that a row starts in. */
  #rowsOf(level: number, row: number): { first: number; end: number } | undefined {
    const first = this.#checkpoints.firstRowOf(level, row);
    const end = this.#checkpoints.endRowOf(level, row);
    return first <= row && row < end && !this.#checkpoints.isOpaque(first) ? { first, end } : undefined;
  }

  #placeAt(position: Position, lastRow: number): Place | undefined {
    return this.#withinLimits(() => {
      this.#checkSize();
      return this.#checkpoints.placeAt(position, lastRow);
    });
  }

  #contextOf(place: Place, row: number): Context {
    const { scope, language, refusal, notice, hostReads, margin, quoted, joins, tail, resumes, barsBlock } = place;
    const first = this.#checkpoints.firstRowOf(scope.level, row);
    // The line that opens a region holds the host's text too, so it counts only if a comment or string starts on it.
    const firstRow = first > row ? row : first > 0 && this.#checkpoints.isOpaque(first) ? first - 1 : first;
    return {
      ...this.#languageOf(scope, language),
      firstRow,
      ...(scope.guessed && { guessed: true }),
      ...(refusal && { refusal }),
      ...(notice && { notice }),
      ...(hostReads && { hostReads }),
      ...(margin && { margin }),
      ...(quoted && { quoted }),
      ...(joins && { joins }),
      ...(tail && { tail }),
      ...(resumes && { resumes }),
      ...(barsBlock && { barsBlock }),
    };
  }

  #languageOf(scope: Scope, language: string): Pick<Context, "language" | "embedded"> {
    const own = language === this.#source.options.filetype || (scope.level === 0 && FORMS.has(language));
    return { language, embedded: !own };
  }

  #checkSize(): void {
    const { lines, characters } = this.#source;
    if (lines.length > LIMITS.lines) throw new LimitExceeded(`has over ${LIMITS.lines} lines`);
    if (characters > LIMITS.characters) throw new LimitExceeded(`has over ${LIMITS.characters} characters`);
  }

  #withinLimits<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof LimitExceeded)) throw error;
      this.#say(`this buffer ${error.message}; using its filetype's markers, and \`as=\` picks others`);
      return undefined;
    }
  }

  #say(message: string): void {
    if (this.#said.has(message)) return;
    this.#said.add(message);
    this.#source.options.notify?.(message);
  }
}

/** Blanks out the `>` of a block quote, so that the tree's columns are the buffer's. */
function withoutQuoteMarks(lines: string[], margin = ""): string[] {
  if (!margin.includes(">")) return lines;
  return lines.map((line) => line.slice(marginWidth(line, margin.length)).padStart(line.length));
}
