import { indentOf } from "../../engine/text.ts";
import { filetypeOfAlias, languageOf } from "../../languages/table.ts";
import { type Containers, continued, opened } from "./containers.ts";
import type { Cursor } from "./cursor.ts";
import { HTML, MDX } from "./dialects.ts";
import { embed, lineOf, type Place, Plain, type Probe, ScanState, type Scope, within } from "./scan_state.ts";
import { Code } from "./javascript.ts";
import { JSX } from "./jsx.ts";
import { Markup, Tag } from "./markup.ts";
import { isComment, placeInside, withoutMarkers } from "./embedded.ts";

const FENCE = /^([ \t]*)(`{3,}(?![^`]*`)(?!`)|~{3,})(.*)/;
/** It still counts once it is commented, so that a macro that runs on gives the prose its own markers. */
const CLOSING_FENCE = /^\s*(?:<!-- |\{\/\* )?(`+|~+)(?: -->| \*\/\})?\s*$/;
const BARE_FENCE = /^\s*(`+|~+)\s*$/;
const HTML_BLOCK = /^ {0,3}<(?:!--|\/?[A-Za-z][\w-]*(?:[\s>]|\/>))/;
const MODULE = /^(?:import|export)[\s{*]/;

/** Markdown or MDX outside fences. It reads whole lines; `inner` is the tag, script or module that is still open. */
export class Prose extends ScanState {
  constructor(scope: Scope, readonly mdx: boolean, readonly containers: Containers = [], readonly inner?: ScanState) {
    super(undefined, scope, inner);
  }

  step(cursor: Cursor): ScanState {
    if (cursor.at > 0 && !this.inner) {
      cursor.finish();
      return this;
    }
    const outer = continued(this.containers, cursor.text);
    if (this.inner) {
      const ends = /^\s*$/.test(cursor.text.slice(outer.width)) && this.#endsAtBlankLine(this.inner);
      if (!ends) return this.#next(this.containers, this.inner.scanFrom(cursor, outer.width));
    }
    const { containers, width } = opened(outer, cursor.text);
    const text = cursor.text.slice(width);
    const [, indent = "", fence, info = ""] = FENCE.exec(text) ?? [];
    // MDX has no indented code, so its fences may stand anywhere.
    if (fence && (this.mdx || /^ {0,3}$/.test(indent)) && cursor.readsWholeLine) {
      cursor.at = cursor.text.length;
      const language = languageOfInfo(info);
      const inner = language ? embed(this.scope, language) : new Plain(this.scope);
      return new Fence(this.#next(containers), { fence, indent: indent.length }, inner);
    }
    const inner = fence ? undefined : this.#opening(text, width);
    if (inner && cursor.stop > width) return this.#next(containers, inner.scanFrom(cursor, width));
    cursor.finish();
    return this.#next(containers);
  }

  #opening(text: string, width: number): ScanState | undefined {
    if (!this.mdx) return HTML_BLOCK.test(text) ? new Markup(undefined, this.scope, HTML) : undefined;
    if (width > 0 || !MODULE.test(text)) return new Markup(undefined, this.scope, MDX);
    return new Code(undefined, within(this.scope, "javascript"), { flavour: JSX, closer: "" });
  }

  #endsAtBlankLine(inner: ScanState): boolean {
    return this.mdx ? inner instanceof Code && !inner.parent : inner instanceof Tag || inner.parent instanceof Tag;
  }

  #next(containers: Containers, state?: ScanState): Prose {
    const inner = state instanceof Markup ? undefined : state;
    if (containers === this.containers && inner === this.inner) return this;
    return new Prose(this.scope, this.mdx, containers, inner);
  }

  override place(probe: Probe): Place {
    if (this.inner) return placeInside(new Plain(this.scope), this.inner, probe);
    // In a shell's heredoc a heading looks like a comment, but a macro leaves no such line alone.
    const isClaimed = probe.rest.startsWith("# ") && !/^\s*#(?:\s|$)/.test(lineOf(probe, probe.row + 1));
    return { ...super.place(probe), isClaimed };
  }

  override get opaque(): boolean {
    return this.inner?.opaque ?? false;
  }
}

interface Opening {
  readonly fence: string;
  readonly indent: number;
}

class Fence extends ScanState {
  constructor(override readonly parent: Prose, readonly opening: Opening, readonly inner: ScanState) {
    super(parent, parent.scope, inner);
  }

  step(cursor: Cursor): ScanState {
    const { parent, opening } = this;
    const { containers, width } = continued(parent.containers, cursor.text);
    const text = cursor.text.slice(width);
    if (containers !== parent.containers && !this.#isFlushComment(text)) return parent;
    const indent = indentOf(text);
    const closes = CLOSING_FENCE.exec(text)?.[1]?.startsWith(opening.fence);
    if (closes && (parent.mdx || indent < 4)) {
      cursor.at = cursor.text.length;
      return parent;
    }
    const inner = this.inner.scanFrom(cursor, width + Math.min(indent, opening.indent));
    return inner === this.inner ? this : new Fence(parent, opening, inner);
  }

  /** A blank line has no indent to put its marker at, and must not leave its list item by being commented. */
  #isFlushComment(text: string): boolean {
    const { language, level } = this.inner.scope;
    return level > this.scope.level && !this.parent.containers.includes(">") && isComment(text, language);
  }

  override place(probe: Probe): Place {
    const line = lineOf(probe, probe.row);
    const margin = this.#marginOf(line);
    const rest = probe.rest.length > line.length - margin.length ? line.slice(margin.length).trimStart() : probe.rest;
    const place = placeInside(this.parent, this.inner, { ...probe, rest, margin: probe.margin + margin.length });
    const inside = { ...place, margin: margin + (place.margin ?? "") };
    if (probe.lastRow <= probe.row || place.scope.level === this.scope.level) return inside;
    // A closer still counts inside the markers of HTML and JSX, which are those of the prose too.
    const { line: form, block } = languageOf(place.language) ?? {};
    const takesCloser = !CLOSING_FENCE.test(`${form?.open} ~ ${form?.close}`) &&
      this.#isCloser(line.slice(margin.length));
    const past = { ...probe, margin: probe.margin + margin.length };
    const texts = Array.from({ length: probe.lastRow + 1 - probe.row }, (_, index) => lineOf(past, probe.row + index));
    const resumes = !margin.includes(">") && texts.some((text) => this.#isCloser(text));
    // A closer counts in a block comment where it has a line to itself. Its line comment must toggle back, too.
    const alone = block?.openAlone ? texts : texts.slice(1, -1);
    const barsBlock = alone.some((text) => this.#isCloser(withoutMarkers(text, place.language) ?? text));
    return { ...inside, takesCloser, barsBlock, resumes };
  }

  #isCloser(text: string): boolean {
    return BARE_FENCE.exec(text)?.[1]?.startsWith(this.opening.fence) ?? false;
  }

  #marginOf(line: string): string {
    const { containers } = this.parent;
    const indents = containers.filter((container) => container !== ">");
    const isQuoted = indents.length < containers.length;
    const text = isQuoted ? line : line.trimEnd();
    const { width } = continued(containers, text);
    const lacksMargin = !isQuoted && (text === "" || this.#isOpener(line));
    if (lacksMargin) return " ".repeat(indents.reduce((sum, indent) => sum + indent, this.opening.indent));
    const margin = line.slice(0, width + Math.min(indentOf(line.slice(width)), this.opening.indent));
    // An empty line of a block quote lacks the space after its mark.
    return margin === line && line.endsWith(">") ? `${margin} ` : margin;
  }

  /** Its line may start with the mark of a list item. */
  #isOpener(line: string): boolean {
    return line.includes(this.opening.fence);
  }

  override get keptLevel(): number {
    return this.inner.keptLevel;
  }

  override get opaque(): boolean {
    return this.level === this.scope.level;
  }
}

/** Reads `js title="a"`, `rust,ignore`, `{r, echo=FALSE}`, `{#id .python}`, `{=html}` and `{code-block} c`. */
function languageOfInfo(info: string): string | undefined {
  const text = info.slice(0, 200).trim().replace(/^\{code(?:-block|-cell)?\}/, "");
  const classes = text.startsWith("{") ? [...text.matchAll(/[{\s]\.([\w+#-]+)/g)].map((match) => match[1]) : [];
  const first = /^[{\s=.]*(?:lang(?:uage)?-|diff-)?([\w+#.-]+)/.exec(text)?.[1];
  const extension = first?.replace(/^.*\./, "");
  return [first, ...classes, extension].map((word) => word && filetypeOfAlias(word)).find(Boolean);
}
