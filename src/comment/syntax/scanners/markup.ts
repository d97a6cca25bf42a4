import { isBlank } from "../../engine/text.ts";
import type { Cursor } from "./cursor.ts";
import { contentOf, isVoid, type StartTag } from "./elements.ts";
import { embed, type Place, type Probe, ScanState, type Scope, within } from "./scan_state.ts";
import { braces, COMMENT_END, type Flavour, LINE_END } from "./javascript.ts";
import { JSX_MARKUP } from "./jsx.ts";
import { Embedded, isComment, Until } from "./embedded.ts";

/** How a language departs from HTML. */
export interface Dialect {
  /** What is not plain text. */
  readonly tokens: RegExp;
  /** What braces hold. */
  readonly expressions?: { readonly language: string; readonly flavour: Flavour; readonly inQuotes?: boolean };
  /** Whose comments are legal in a tag, if anyone's. */
  readonly inTag?: string;
  /** No comment is legal in a tag, but a marker is written there all the same. */
  readonly warnsInTag?: boolean;
  /** Attributes whose values are code. A dialect that has them also has custom blocks. */
  readonly directives?: RegExp;
  /** Script and style are elements like any other. */
  readonly plainElements?: boolean;
}

const REFUSAL = "no comment is legal inside a start tag; `:Sotto toggle as=html` forces one";
const NOTICE = "no comment is legal inside a start tag, so this one breaks it";
const TAG_NAME = /[^\s/>{<]*/y;
const TAG_TOKEN = /\/?>|\/[/*]|[{<="'`]|[^\s=>/"'`{<]+/g;
const QUOTES = { '"': /"/g, "'": /'/g, "`": /`/g };
const QUOTES_AND_BRACES = { '"': /["{]/g, "'": /['{]/g, "`": /[`{]/g };
const MARKUP_LINE = /^(?:<[a-z/]|\{[#:/]\w)/;

/** Text between tags. It has a parent when it is an element inside an Astro expression. */
export class Markup extends ScanState {
  /** `open` counts the elements named `root`: the expression's element, or Vue's `<template>`. */
  constructor(
    parent: ScanState | undefined,
    scope: Scope,
    readonly dialect: Dialect,
    readonly root = "",
    readonly open = 0,
  ) {
    super(parent, scope);
  }

  step(cursor: Cursor): ScanState {
    const match = cursor.find(this.dialect.tokens);
    if (!match) return this;
    const token = match[0];
    if (token === "<!--") return cursor.take(/-?>/y) ? this : new Until(this, /--!?>/g, this.#language("html"));
    if (token === "{{") return new Trimmed(this, embed(this.scope, "javascript"), /\}\}|(?=^<\/template)/g);
    if (token === "{") return expression(this, this.dialect, cursor);
    if (!token.startsWith("<")) return this;
    cursor.at--;
    const name = cursor.take(TAG_NAME)?.[0] ?? "";
    return new Tag(this, { name, closing: token[1] === "/", lang: "", type: "", raw: false });
  }

  /** The state after a tag's `>`. */
  after(tag: StartTag, selfClosing: boolean): ScanState {
    const { parent, scope, dialect } = this;
    const root = this.open > 0 ? this.root : parent ? tag.name : dialect.directives && "template";
    const empty = selfClosing || (parent !== undefined && isVoid(tag.name));
    const counted = tag.name !== root || empty ? 0 : tag.closing ? -1 : 1;
    const open = Math.max(0, this.open + counted);
    if (parent && open === 0) return parent;
    const next = open === this.open ? this : new Markup(parent, scope, dialect, root, open);
    // HTML ignores the slash of `<script/>`, but XHTML does not, and nobody writes it to mean a start tag.
    if (tag.closing || empty || dialect.plainElements) return next;
    return contentOf(next, tag, dialect.directives !== undefined && this.open === 0) ?? next;
  }

  #language(inExpression: string): string {
    return this.parent ? inExpression : this.scope.language;
  }

  override place({ rest }: Probe): Place {
    // Markup that was commented while the end of its start tag, or of an expression, was.
    if (this.dialect.inTag && /^\/\/ [<{]/.test(rest)) return { scope: this.scope, language: "javascript" };
    const opensLongComment = rest.startsWith("{/*") && !rest.includes("*/}");
    if (this.dialect.inTag === JSX_MARKUP && (isComment(rest, JSX_MARKUP) || opensLongComment)) {
      return { scope: this.scope, language: JSX_MARKUP };
    }
    return { scope: this.scope, language: this.#language(isComment(rest, "html") ? "html" : JSX_MARKUP) };
  }

  override reclaim(probe: Probe): Place | undefined {
    const holdsElements = this.dialect.inTag === JSX_MARKUP || this.dialect.plainElements;
    const place = this.place(probe);
    const mine = isComment(probe.rest, place.language) || (!holdsElements && MARKUP_LINE.test(probe.rest));
    return mine ? place : super.reclaim(probe);
  }
}

/** Inside a tag. `attribute` is the name last read, and ends in `=` while its value is due. */
export class Tag extends ScanState {
  constructor(override readonly parent: Markup, readonly tag: StartTag, readonly attribute = "") {
    super(parent, parent.scope);
  }

  step(cursor: Cursor): ScanState {
    const match = cursor.find(TAG_TOKEN);
    if (!match) return this;
    const { parent, tag, attribute } = this;
    const { dialect } = parent;
    const token = match[0];
    if (token === ">" || token === "/>") return parent.after(tag, token === "/>");
    if (token === "{" && dialect.expressions) return expression(new Tag(parent, tag), dialect, cursor);
    if (token === "<" && match.index === cursor.indent) {
      cursor.at--;
      return parent;
    }
    if (attribute.endsWith("=")) {
      cursor.at = match.index;
      return this.#value(cursor);
    }
    if (token === "=") return new Tag(parent, tag, attribute && `${attribute}=`);
    if (token === "//" && dialect.inTag) return new Until(this, LINE_END);
    if (token === "/*" && dialect.inTag) return new Until(this, COMMENT_END);
    return new Tag(parent, token === "is:raw" ? { ...tag, raw: true } : tag, token);
  }

  #value(cursor: Cursor): ScanState {
    const name = this.attribute.slice(0, -1).toLowerCase();
    const { directives, expressions } = this.parent.dialect;
    const value = name === "lang" || name === "type" ? cursor.peek(/["']?\s*([^\s"'>;]*)/y)?.[1] : undefined;
    const next = new Tag(this.parent, value === undefined ? this.tag : { ...this.tag, [name]: value.toLowerCase() });
    const quote = cursor.text[cursor.at++];
    if (quote !== '"' && quote !== "'" && quote !== "`") {
      cursor.take(/[^\s>{]*/y);
      return next;
    }
    if (directives?.test(name)) {
      return new (name === "v-for" ? Trimmed : Embedded)(next, embed(this.scope, "javascript"), QUOTES[quote]);
    }
    return expressions?.inQuotes ? new Interpolated(next, QUOTES_AND_BRACES[quote]) : new Until(next, QUOTES[quote]);
  }

  override place(probe: Probe): Place {
    // Markup here means that the tag's end is missing, or was commented along with this line.
    const outside = this.parent.place(probe);
    if (probe.rest.startsWith("<") || isComment(probe.rest, outside.language)) return outside;
    const { inTag, warnsInTag } = this.parent.dialect;
    const notice = warnsInTag ? NOTICE : undefined;
    return inTag ? { scope: this.scope, language: inTag, notice } : { ...outside, refusal: REFUSAL, notice };
  }
}

/** A quoted value that may hold expressions. */
class Interpolated extends ScanState {
  constructor(override readonly parent: Tag, readonly tokens: RegExp) {
    super(parent, parent.scope);
  }

  step(cursor: Cursor): ScanState {
    const token = cursor.find(this.tokens)?.[0];
    if (token === undefined) return this;
    return token === "{" ? expression(this, this.parent.parent.dialect, cursor) : this.parent;
  }

  override place(probe: Probe): Place {
    return this.parent.place(probe);
  }
}

/** An expression that Vue trims before it compiles it, so that a final `//` swallows the generated code. */
class Trimmed extends Embedded {
  protected override holding(inner: ScanState): ScanState {
    return new Trimmed(this.parent, inner, this.closer);
  }

  override place(probe: Probe): Place {
    const place = super.place(probe);
    let row = probe.lastRow + 1;
    while (isBlank(probe.lines[row] ?? ".")) row++;
    const ends = probe.lines[row]?.trimStart().search(this.closer) === 0;
    return ends && place.language === "javascript" ? { ...place, language: "javascript_inline" } : place;
  }
}

function expression(parent: ScanState, { expressions, inTag }: Dialect, cursor: Cursor): ScanState {
  if (!expressions) return parent;
  const scope = parent.scope.language === expressions.language
    ? parent.scope
    : within(parent.scope, expressions.language);
  const code = braces(parent, scope, expressions.flavour);
  if (cursor.take(/\/\*/y)) return new Until(code, COMMENT_END, inTag && JSX_MARKUP);
  // Svelte's `{/if}` is no regular expression.
  cursor.take(/[#:@/]\w+/y);
  return code;
}
