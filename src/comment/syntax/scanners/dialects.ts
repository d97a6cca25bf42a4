import type { Cursor } from "./cursor.ts";
import type { ScanState } from "./scan_state.ts";
import { Code, type Flavour } from "./javascript.ts";
import { JSX, JSX_MARKUP } from "./jsx.ts";
import { type Dialect, Markup } from "./markup.ts";
import { Until } from "./embedded.ts";

const TAGS = /<!--|<\/?[A-Za-z]/g;
const TAGS_AND_BRACES = /<!--|<\/?[A-Za-z>]|\{/g;

/** Markup at a line's start cannot be JavaScript: the expression's closing brace is missing. */
const SVELTE_CODE: Flavour = {
  element(code: Code, cursor: Cursor): ScanState {
    if (cursor.at !== cursor.indent + 1 || !cursor.sees(/[a-z/!]/y)) return code.after("operator");
    let outer: ScanState = code;
    while (outer instanceof Code && outer.parent) outer = outer.parent;
    cursor.at--;
    return outer;
  },
};

const ASTRO_CODE: Flavour = {
  siblings: "astro",
  element(code: Code, cursor: Cursor): ScanState {
    if (cursor.take(/!--/y)) return new Until(code, /-->/g, "astro");
    if (cursor.sees(/\//y)) return new Until(code.after("element"), />/g);
    cursor.at--;
    return new Markup(code.after("element"), code.scope, ASTRO);
  },
};

export const HTML: Dialect = { tokens: TAGS };

export const VUE: Dialect = { tokens: /<!--|<\/?[A-Za-z]|\{\{/g, directives: /^(?:v-|[:@#.])/ };

export const SVELTE: Dialect = {
  tokens: TAGS_AND_BRACES,
  expressions: { language: "javascript", flavour: SVELTE_CODE, inQuotes: true },
  inTag: "javascript",
};

// Astro's Rust compiler also takes `//` in a tag, but the Go one reads what follows as attributes.
export const ASTRO: Dialect = {
  tokens: TAGS_AND_BRACES,
  expressions: { language: "javascript", flavour: ASTRO_CODE },
  inTag: JSX_MARKUP,
};

export const HEEX: Dialect = {
  tokens: /<!--|<\/?[A-Za-z.:]|\{/g,
  expressions: { language: "elixir", flavour: {} },
  warnsInTag: true,
};

export const TEMPL: Dialect = { tokens: TAGS, warnsInTag: true };

/** Escapes and code spans are matched so as to be skipped. */
export const MDX: Dialect = {
  tokens: /\\.|``.{0,500}?``|`[^`]*`|<\/?[A-Za-z]|\{/g,
  expressions: { language: "javascript", flavour: JSX },
  inTag: "javascript",
  warnsInTag: true,
  plainElements: true,
};
