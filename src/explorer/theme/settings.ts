export const GLYPH_SETS = ["devicons", "emoji", "ascii", "ascii_hollow"] as const;

export const ICON_COLOUR_SETS = ["github", "none"] as const;

export const TEXT_COLOUR_SETS = [
  "env",
  "solarized_dark_256",
  "solarized_dark",
  "solarized_light",
  "solarized_universal",
  "nord",
  "trapdoor",
  "nerdtree_syntax_light",
  "nerdtree_syntax_dark",
] as const;

const HUES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"] as const;

/** In the order of their numbers, 0 to 15. */
export const ANSI_NAMES = [...HUES, ...HUES.map((hue) => `bright_${hue}` as const)];

export interface ThemeSettings {
  readonly icon_glyph_set: typeof GLYPH_SETS[number];
  readonly icon_colour_set: typeof ICON_COLOUR_SETS[number];
  readonly text_colour_set: typeof TEXT_COLOUR_SETS[number];
  /** Colours are written `#rrggbb`. */
  readonly discrete_colour_map?: Partial<Record<typeof ANSI_NAMES[number], string>>;
}
