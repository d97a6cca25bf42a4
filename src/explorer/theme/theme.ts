import { channelsOf } from "./colour.ts";
import { codeFor, type ColourSet, type Named } from "./colour_set.ts";
import { fileTypeOf } from "./file_types.ts";
import { GLYPHS, type Signs } from "./glyphs.ts";
import { parseLsColors } from "./ls_colors.ts";
import { NAMED_SETS, PLAIN } from "./named_sets.ts";
import { ANSI_NAMES, type ThemeSettings } from "./settings.ts";
import { codeOf, type Palette, parseStyle, type Style } from "./style.ts";

/** Stands in for the terminal's colours where the colour scheme names none. They are fitted to the background. */
const ANSI_COLOURS = ("#3c4048 #e0605e #6fb35f #d2a53f #5b9be6 #c278d6 #3fb0ba #c4c8d0 " +
  "#7c828e #f07f7c #8acb78 #e8c062 #7db4f5 #d698e8 #62c8d1 #f0f2f6").split(" ");

interface Surroundings {
  readonly lsColors: string | undefined;
  /** Has the editor define a highlight group. It is called before the group's name is first given out. */
  define(group: string, style: Style): void;
}

function paletteOf(colours: ColourSet, { discrete_colour_map: chosen = {} }: ThemeSettings): Palette {
  return ANSI_COLOURS.map((standIn, ansi) => {
    const name = ANSI_NAMES[ansi];
    const rgb = name && chosen[name];
    if (rgb) return { rgb, chosen: true };
    return colours.palette?.[ansi] ? { rgb: colours.palette[ansi] } : { rgb: standIn, ansi };
  });
}

/** The glyphs and the highlight groups of entries. */
export class Theme {
  readonly signs: Signs;
  /** The glyph of a file. */
  readonly icon: (name: string) => string;

  readonly #colours: ColourSet;
  readonly #palette: Palette;
  /** By terminal code. A code for plain text has no group. */
  readonly #groups = new Map<string, string | undefined>();

  constructor(private readonly settings: ThemeSettings, private readonly surroundings: Surroundings) {
    const { icon_glyph_set: glyphSet, text_colour_set: colourSet } = settings;
    this.signs = GLYPHS[glyphSet].signs;
    this.icon = GLYPHS[glyphSet].icon;
    if (colourSet !== "env") this.#colours = NAMED_SETS[colourSet];
    else this.#colours = surroundings.lsColors ? parseLsColors(surroundings.lsColors) : PLAIN;
    this.#palette = paletteOf(this.#colours, settings);
  }

  iconGroup(name: string): string | undefined {
    const colour = this.settings.icon_colour_set === "github" ? fileTypeOf(name)?.colour : undefined;
    return colour && this.#groupOf(codeOf(channelsOf(colour)));
  }

  nameGroup(entry: Named): string | undefined {
    const code = codeFor(entry, this.#colours);
    if (code !== undefined) return this.#groupOf(code);
    return entry.kind === "folder" ? "SottoExplorerFolder" : undefined;
  }

  #groupOf(code: string): string | undefined {
    if (this.#groups.has(code)) return this.#groups.get(code);
    const style = parseStyle(code, this.#palette);
    const group = `SottoExplorerColour${this.#groups.size}`;
    if (style) this.surroundings.define(group, style);
    this.#groups.set(code, style && group);
    return style && group;
  }
}
