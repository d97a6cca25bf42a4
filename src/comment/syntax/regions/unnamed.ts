import type { Cursor } from "../scanners/cursor.ts";
import { embed, lineOf, type Place, Plain, type Probe, ScanState, type Scope, within } from "../scanners/scan_state.ts";
import { LIMITS } from "../limits.ts";
import { DATA } from "./data.ts";
import { languageNamedBy } from "./naming.ts";
import { ruleOf } from "./rules.ts";

/** A blank line, a backslash that hides a line break, or a comment that may stand before a statement. */
const SAYS_NOTHING = /^\s*(?:\\?\s*$|--(?:\s|$)|\/\*)/;
/** How much of a line a sign may look at. */
const WIDTH = 300;

/** The start of a text whose first line may name its language. If none does, it becomes the `fallback`, or plain. */
export class Unnamed extends ScanState {
  constructor(readonly outer: Scope, readonly signs: readonly string[], readonly fallback?: string) {
    super(undefined, within(outer, outer.language));
  }

  step(cursor: Cursor): ScanState {
    const named = this.#after(cursor.text.slice(cursor.at, cursor.at + WIDTH));
    if (named) return named.step(cursor);
    cursor.finish();
    return this;
  }

  /** Above its first line a text already has the language which that line gives it. */
  override place(probe: Probe): Place {
    const first = probe.lastRow < probe.row ? probe.row : probe.row + 1;
    let named: ScanState | undefined;
    for (let row = first; !named && row < first + LIMITS.lookahead; row++) {
      named = this.#after(lineOf(probe, row).slice(0, WIDTH));
    }
    return (named ?? this.#start(this.fallback)).place(probe);
  }

  /** Nothing, if the line leaves it open. */
  #after(line: string): ScanState | undefined {
    // The bar is the margin of Scala's, Kotlin's and Groovy's strings.
    const text = line.trim().replace(/^\|\s*/, "");
    for (const sign of this.signs.flatMap((kind) => DATA.signs[kind] ?? [])) {
      const { pattern } = ruleOf(sign);
      pattern.lastIndex = 0;
      const match = pattern.exec(text);
      const language = match && (languageNamedBy(match) ?? sign.language);
      if (!language) continue;
      const isGuess = sign.guesses && language !== this.fallback;
      return embed(isGuess ? { ...this.outer, guessed: true } : this.outer, language);
    }
    return SAYS_NOTHING.test(text) ? undefined : this.#start(this.fallback);
  }

  #start(language: string | undefined): ScanState {
    return language ? embed(this.outer, language) : new Plain(this.outer);
  }
}
