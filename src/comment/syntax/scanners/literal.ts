// JavaScript's strings of several lines: templates, and quotes that a backslash continues.
import { withinString } from "../regions/strings.ts";
import type { Cursor } from "./cursor.ts";
import { type Border, placeInString } from "./embedded.ts";
import { type Place, Plain, type Probe, ScanState } from "./scan_state.ts";

interface Quoting extends Border {
  /** An escape, the start of a hole, or what ends the string. */
  readonly token: RegExp;
  readonly closer: RegExp;
}

export const LITERALS = {
  "`": { token: /\\[^]|`|\$\{/g, closer: /`/g, hostReads: ["${", "`"] },
  '"': { token: /\\\r?[^]|["\n]/g, closer: /"/g },
  "'": { token: /\\\r?[^]|['\n]/g, closer: /'/g },
} satisfies Record<string, Quoting>;

interface Opening extends Quoting {
  readonly isFolded: boolean;
}

/** The code round a string. */
interface Outer extends ScanState {
  /** The state inside a `${` that opens in `text`. */
  hole(text: ScanState): ScanState;
}

export class Literal extends ScanState {
  /** `inner` is the state of the text, whose language a tag or the first line may name. */
  constructor(override readonly parent: Outer, readonly opening: Opening, readonly inner: ScanState) {
    super(parent, parent.scope, inner);
  }

  step(cursor: Cursor): ScanState {
    const match = cursor.peek(this.opening.token);
    if (match?.[0].length === 1 && match.index <= cursor.stop) {
      cursor.at = match.index + 1;
      return this.parent;
    }
    const next = this.#holding(this.inner.scanTo(cursor, match?.index ?? cursor.text.length));
    if (!match || match.index >= cursor.stop) {
      cursor.finish();
      return next;
    }
    cursor.at = match.index + match[0].length;
    return match[0] === "${" ? this.parent.hole(next) : next;
  }

  #holding(inner: ScanState): Literal {
    return inner === this.inner ? this : new Literal(this.parent, this.opening, inner);
  }

  override place(probe: Probe): Place {
    const place = placeInString(this.parent, this.inner, probe, this.opening);
    return withinString(place, probe, { ...this.opening, state: this.#holding(new Plain(this.scope)) });
  }

  override get opaque(): boolean {
    return this.level === this.scope.level || this.inner.opaque;
  }
}
