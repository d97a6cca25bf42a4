import { languageOf } from "../../languages/table.ts";
import type { Cursor } from "./cursor.ts";
import { type Place, type Probe, ScanState } from "./scan_state.ts";

/** A comment or a string. A match of `closer` that starts with a backslash is an escape. */
export class Until extends ScanState {
  constructor(override readonly parent: ScanState, readonly closer: RegExp, readonly language?: string) {
    super(parent, parent.scope);
  }

  step(cursor: Cursor): ScanState {
    const match = cursor.find(this.closer);
    return match && !match[0].startsWith("\\") ? this.parent : this;
  }

  override place(probe: Probe): Place {
    if (this.language) return { scope: this.scope, language: this.language };
    return this.parent.place({ ...probe, rest: "" });
  }

  override get opaque(): boolean {
    return true;
  }
}

/** Another language, up to a closer that ends it in any state. The closer belongs to the host. */
export class Embedded extends ScanState {
  constructor(override readonly parent: ScanState, readonly inner: ScanState, readonly closer: RegExp) {
    super(parent, parent.scope, inner);
  }

  step(cursor: Cursor): ScanState {
    const close = cursor.peek(this.closer);
    if (close && close.index <= cursor.stop) {
      cursor.at = close.index + close[0].length;
      return this.parent;
    }
    const inner = close ? this.inner.scanTo(cursor, close.index) : this.inner.scan(cursor);
    return inner === this.inner ? this : this.holding(inner);
  }

  protected holding(inner: ScanState): ScanState {
    return new Embedded(this.parent, inner, this.closer);
  }

  override place(probe: Probe): Place {
    return placeInside(this.parent, this.inner, probe);
  }

  override get opaque(): boolean {
    return this.inner.opaque;
  }
}

/**
 * The inner language's place, unless the line is a comment of the host. Commenting a region's delimiters,
 * or a whole region line by line, leaves such lines behind, and they must toggle back.
 */
export function placeInside(host: ScanState, inner: ScanState, probe: Probe): Place {
  const inside = inner.place(probe);
  const outside = host.place(probe);
  const stranded = isComment(probe.rest, outside.language) && !isComment(probe.rest, inside.language);
  return stranded ? outside : inside;
}

/** Whether the text is all one comment of the kind that `gcc` writes. */
export function isComment(text: string, language: string): boolean {
  const form = languageOf(language)?.line;
  if (!form || !text.startsWith(form.open)) return false;
  // Vim's marker also opens strings, which close again.
  if (form.open === '"') return !text.startsWith('""') && text.split('"').length % 2 === 0;
  return text.trimEnd().endsWith(form.close);
}
