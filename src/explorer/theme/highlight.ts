// Fits a style to the colour scheme in force, with and without 'termguicolors'.
import { type Backdrop, blend, channelsOf, FIRST_FIXED, hexOf, legible, ofXterm, type Rgb, toXterm } from "./colour.ts";
import type { Colour, Style } from "./style.ts";

type Layer = "fg" | "bg";
type Mode = "gui" | "cterm";

/** What the editor knows of its colours. One that is left to the terminal is absent. */
export interface Scheme {
  readonly isDark: boolean;
  /** Those of `Normal`, as `#rrggbb` and as xterm's numbers. */
  readonly gui: Partial<Record<Layer, string>>;
  readonly cterm: Partial<Record<Layer, number>>;
  /** The scheme's 16 ANSI colours, each `#rrggbb` or empty. */
  readonly ansi: readonly string[];
}

/** As `nvim_set_hl` takes it. */
export type Highlight = Readonly<Record<string, unknown>>;

const ATTRIBUTES = ["bold", "italic", "underline", "reverse", "strikethrough"] as const;

/** Stand in for the terminal's own colours. */
const USUAL = { dark: { fg: "#d0d0d0", bg: "#1c1c1c" }, light: { fg: "#1c1c1c", bg: "#ffffff" } };

/** The groups that have been given out, which the editor is sent again after each change of scheme. */
export class Highlights {
  readonly #styles = new Map<string, Style>();
  #scheme: Scheme | undefined;

  constructor(private readonly send: (groups: Record<string, Highlight>) => void) {}

  define(group: string, style: Style): void {
    this.#styles.set(group, style);
    if (this.#scheme) this.send({ [group]: highlightOf(style, this.#scheme) });
  }

  fitTo(scheme: Scheme): void {
    this.#scheme = scheme;
    this.send(Object.fromEntries([...this.#styles].map(([group, style]) => [group, highlightOf(style, scheme)])));
  }
}

function highlightOf(style: Style, scheme: Scheme): Highlight {
  const attributes = Object.fromEntries(ATTRIBUTES.map((name) => [name, style[name] === true]));
  const { fg, backdrop } = coloursOf(style, scheme, "gui");
  const colours = { fg: fg && hexOf(fg), bg: style.bg && hexOf(backdrop.colour), ...ctermColoursOf(style, scheme) };
  const given = Object.entries(colours).filter(([, value]) => value !== undefined);
  return { ...Object.fromEntries(given), ...attributes, cterm: attributes };
}

function ctermColoursOf(style: Style, scheme: Scheme): { ctermfg?: number; ctermbg?: number } {
  const isAllAnsi = style.fg?.ansi !== undefined && !style.faint && (!style.bg || style.bg.ansi !== undefined);
  // The terminal's palette is made for the terminal's background, and may not suit the colour scheme's.
  if (isAllAnsi && scheme.cterm.bg === undefined) return { ctermfg: style.fg?.ansi, ctermbg: style.bg?.ansi };
  const { fg, backdrop } = coloursOf(style, scheme, "cterm");
  return { ctermfg: fg && toXterm(fg, backdrop), ctermbg: style.bg && toXterm(backdrop.colour) };
}

/** There is no `fg` where that of `Normal` serves. */
function coloursOf(style: Style, scheme: Scheme, mode: Mode): { fg?: Rgb; backdrop: Backdrop } {
  const colourOf = (layer: Layer) => style[layer] ? rgbOf(style[layer], scheme) : normal(layer, scheme, mode);
  const backdrop = { colour: colourOf("bg"), leastContrast: leastContrastOf(style) };
  if (!(style.fg || style.bg || style.faint)) return { backdrop };
  return { fg: legible(blend(colourOf("fg"), backdrop.colour, style.faint ? 0.4 : 0), backdrop), backdrop };
}

/** WCAG 2 asks 4.5 of text and 3 of icons. A published colour is held to the lower, so that it changes less. */
function leastContrastOf({ fg, faint }: Style): number {
  if (fg?.chosen) return 1;
  return fg?.ansi !== undefined && !faint ? 4.5 : 3;
}

function rgbOf({ rgb, ansi }: Colour, scheme: Scheme): Rgb {
  return channelsOf((ansi !== undefined && scheme.ansi[ansi]) || rgb);
}

function normal(layer: Layer, scheme: Scheme, mode: Mode): Rgb {
  const number = scheme.cterm[layer] ?? 0;
  if (mode === "cterm" && number >= FIRST_FIXED) return ofXterm(number);
  return channelsOf((mode === "gui" && scheme.gui[layer]) || USUAL[scheme.isDark ? "dark" : "light"][layer]);
}
