import { indentOf } from "../../engine/text.ts";
import { languageOf } from "../../languages/table.ts";
import type { Cursor } from "./cursor.ts";
import { type Place, type Probe, ScanState } from "./scan_state.ts";

/** How a region meets its host. */
export interface Border {
  readonly closer?: RegExp;
  /** What the host still acts on inside the region's comments. */
  readonly hostReads?: readonly string[];
}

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
  constructor(
    override readonly parent: ScanState,
    readonly inner: ScanState,
    readonly closer: RegExp,
    readonly hostReads?: readonly string[],
  ) {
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
    return new Embedded(this.parent, inner, this.closer, this.hostReads);
  }

  override place(probe: Probe): Place {
    return placeInside(this.parent, this.inner, probe, this);
  }

  override get keptLevel(): number {
    return this.inner.keptLevel;
  }

  override get opaque(): boolean {
    return this.inner.opaque;
  }
}

/**
 * The inner language's place, unless the line is a comment of the host. Commenting a region's delimiters,
 * or a whole region line by line, leaves such lines behind, and they must toggle back.
 */
export function placeInside(
  host: ScanState,
  inner: ScanState,
  probe: Probe,
  border: Border = {},
): Place {
  return between(host, inner.place(probe), probe, border);
}

function between(host: ScanState, inside: Place, probe: Probe, { closer, hostReads }: Border): Place {
  const outside = host.place(probe);
  const stranded = !inside.isClaimed && isHostComment(probe.rest, outside.language, inside.language);
  if (stranded || (closer && wrapsCloser(probe, outside.language, closer))) return outside;
  return hostReads ? { ...inside, hostReads: [...hostReads, ...inside.hostReads ?? []] } : inside;
}

/** As `placeInside`, for a text that is a plain string of the host unless `inner` has found a language in it. */
export function placeInString(host: ScanState, inner: ScanState | undefined, probe: Probe, border: Border): Place {
  const inside = inner?.place(probe);
  const hasLanguage = inside !== undefined && inside.scope.level > host.scope.level;
  return hasLanguage ? between(host, inside, probe, border) : host.place({ ...probe, rest: "" });
}

/** Of two markers that both fit, as Pug's `//-` and JavaScript's `//` do, the longer was written. */
function isHostComment(text: string, host: string, inner: string): boolean {
  if (!isComment(text, host)) return false;
  if (!isComment(text, inner)) return true;
  const [hostOpen = "", innerOpen = ""] = [host, inner].map((language) => languageOf(language)?.line.open);
  return hostOpen.length > innerOpen.length && text.startsWith(`${hostOpen} `);
}

/** Whether a block comment of the host opens just before the closer, as `gb` from the closing line leaves it. */
function wrapsCloser({ lines, row, rest }: Probe, host: string, closer: RegExp): boolean {
  const block = languageOf(host)?.block;
  if (!block || !rest.startsWith(block.open)) return false;
  const wrapped = block.openAlone ? lines[row + 1] ?? "" : rest.slice(block.open.length);
  return `${wrapped.trimStart()}\n`.search(closer) === 0;
}

/** Whether the text is all one comment of the kind that `gcc` writes. */
export function isComment(text: string, language: string): boolean {
  const { line: form, padding } = languageOf(language) ?? {};
  if (!form || !text.startsWith(form.open)) return false;
  // Vim's marker also opens strings, which close again.
  if (form.open === '"') return !text.startsWith('""') && text.split('"').length % 2 === 0;
  // Too much code starts like these markers: `#id` in CSS, `#include` in C, `../configure` in reStructuredText.
  if (!form.close && (form.open.length === 1 || padding)) return !/\S/.test(text[form.open.length] ?? "");
  return text.trimEnd().endsWith(form.close);
}

/** A line as it was before a comment of the language was opened at its start. Nothing if none was. */
export function withoutMarkers(line: string, language: string): string | undefined {
  const indent = indentOf(line);
  const markers = languageOf(language);
  const form = [markers?.line, markers?.block].find((form) => form && line.startsWith(form.open, indent));
  if (!form) return undefined;
  const end = form.close && line.endsWith(form.close) ? -form.close.length : undefined;
  return line.slice(0, indent) + line.slice(indent + form.open.length, end).replace(/^ /, "").trimEnd();
}
