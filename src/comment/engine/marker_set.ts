import type { Form, Language, Padding, Rule } from "./language.ts";
import { Marker, type MarkerOptions } from "./marker.ts";
import { staysInComment } from "./rules/liquid.ts";
import { bracketsAt, bracketsFor } from "./rules/long_brackets.ts";
import { piecesOf, type Span } from "./text.ts";

const cache = new WeakMap<Language, Partial<Record<Padding, MarkerSet>>>();

/** The rules that mark a comment of their own with a tilde after the opener. */
const MARKING_RULES = new Set<Rule | undefined>(["c-continuation", "markdown", "mdx"]);

/** The line forms after the separator that ends a command, such as `& REM`. The first is the one to write. */
function separatedForms({ line, also = [], trailing }: Language): Form[] {
  const separator = typeof trailing === "object" ? trailing.separator : undefined;
  if (separator === undefined) return [];
  const spellings = [...new Set([separator, separator.trimEnd()])];
  return [line, ...also].flatMap((form) => spellings.map((prefix) => ({ ...form, open: prefix + form.open })));
}

/** All the markers of a language: which to write, and which one stands at a column. */
export class MarkerSet {
  readonly line: Marker;
  readonly block: Marker | undefined;
  readonly doc: Marker | undefined;
  /** The line marker as it is written after code. */
  readonly trailing: Marker;
  /** Longest opener first. */
  readonly all: readonly Marker[];
  readonly #lookalikes: readonly string[];
  readonly #directive: RegExp | undefined;
  readonly #options: MarkerOptions;

  static of(language: Language, padding: Padding): MarkerSet {
    let known = cache.get(language);
    if (!known) cache.set(language, known = {});
    return known[padding] ??= new MarkerSet(language, padding);
  }

  private constructor(readonly language: Language, readonly padding: Padding) {
    const { line, block, doc, also = [], lookalikes = [], directive } = language;
    this.#lookalikes = ["#!", lookalikes, doc?.open ?? []].flat();
    this.#directive = directive && new RegExp(`[ \\t]*(?:${directive.pattern})`, "y");
    const rivals = [this.#lookalikes, [line, block ?? [], also].flat().map((form) => form.open)].flat();
    if (block && language.rule === "long-brackets") rivals.push(`${block.open.slice(0, -1)}=`);
    if (block && MARKING_RULES.has(language.rule)) rivals.push(`${block.open}~`);
    this.#options = { language, padding, rivals, isHarmless: language.rule === "liquid" ? staysInComment : undefined };
    this.line = this.make(line);
    this.block = block ? this.make(block) : line.close ? this.line : undefined;
    this.doc = doc && this.make(doc);
    const separated = separatedForms(language).map((form) => this.make(form));
    this.trailing = separated[0] ?? this.line;
    this.all = [this.line, this.block ?? [], also.map((form) => this.make(form)), separated].flat()
      .sort((a, b) => b.open.length - a.open.length);
  }

  make(form: Form, padding = this.#options.padding): Marker {
    const verbatim = this.language.rule === "long-brackets" && form.close.endsWith("]");
    return new Marker(form, { ...this.#options, padding, verbatim });
  }

  /** The block marker that can hold a span's text. */
  blockFor(lines: readonly string[], span: Span): Marker | undefined {
    if (!this.block || this.language.rule !== "long-brackets") return this.block;
    return this.make(bracketsFor(this.block.form, piecesOf(lines, span)));
  }

  /** The marker of the ordinary comment that opens at a column. */
  at(line: string, column: number): Marker | undefined {
    const marker = this.anyAt(line, column);
    return marker && this.lookalikeAt(marker, line, column) === undefined ? marker : undefined;
  }

  /** The marker at a column, even if it is only the start of a doc comment or some other look-alike. */
  anyAt(line: string, column: number): Marker | undefined {
    if (this.block && this.language.rule === "long-brackets") {
      const brackets = bracketsAt(this.block.form, line, column);
      if (brackets) return this.make(brackets);
    }
    for (const marker of this.all) {
      if (marker.opensAt(line, column) && (column === 0 || !this.#isFlush(marker))) return marker;
    }
  }

  /** The opener of the look-alike or directive that the marker at a column really starts. */
  lookalikeAt({ open, close }: Marker, line: string, column: number): string | undefined {
    if (close && line.startsWith(close, column + open.length)) return undefined;
    // Comparing one character first is several times quicker, and this runs for every line of a range.
    const next = line.charCodeAt(column + open.length);
    for (const prefix of this.#lookalikes) {
      if (prefix.charCodeAt(open.length) === next && line.startsWith(prefix, column)) return prefix;
    }
    if (!this.#directive || close || !line.includes(this.language.directive?.holds ?? "")) return undefined;
    this.#directive.lastIndex = column + open.length;
    return this.#directive.test(line) ? open : undefined;
  }

  #isFlush({ form }: Marker): boolean {
    return !form.close && (this.language.flush ?? false);
  }
}
