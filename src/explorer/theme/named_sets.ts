// Each set gives the colours of a published palette to our categories of files, in the manner of the theme that it is
// named after.
import { channelsOf } from "./colour.ts";
import type { ColourSet } from "./colour_set.ts";
import { type Category, fileTypeOf } from "./file_types.ts";
import type { ThemeSettings } from "./settings.ts";
import { codeOf } from "./style.ts";

function byCategory(codes: Partial<Record<Category, string>>): ColourSet["ofFile"] {
  return (name) => {
    const type = fileTypeOf(name);
    return type && codes[type.category];
  };
}

function media(code: string): Partial<Record<Category, string>> {
  return { image: code, audio: code, video: code, font: code };
}

/** Serves where `LS_COLORS` is unset. It is sparing, since the icons have colour already. */
export const PLAIN: ColourSet = {
  kinds: { ln: "36", or: "31", ex: "32", pi: "33", so: "35", bd: "1;33", cd: "1;33" },
  ofFile: byCategory({ ...media("35"), archive: "31", leftover: "2", compiled: "2" }),
};

/** Solarized, by Ethan Schoonover (MIT), in its own order for terminals. The roles follow dircolors-solarized. */
const SOLARIZED = ("#073642 #dc322f #859900 #b58900 #268bd2 #d33682 #2aa198 #eee8d5 " +
  "#002b36 #cb4b16 #586e75 #657b83 #839496 #6c71c4 #93a1a1 #fdf6e3").split(" ");

function solarized(codes: { folder: string; leftover: string }): ColourSet {
  return {
    palette: SOLARIZED,
    kinds: { di: codes.folder, ln: "35", or: "37;41", ex: "91", pi: "30;44", so: "35;44", bd: "33;44", cd: "37;44" },
    ofFile: byCategory({
      ...media("33"),
      source: "32",
      data: "32",
      prose: "32",
      document: "31",
      archive: "95",
      secret: "34",
      compiled: codes.leftover,
      leftover: codes.leftover,
    }),
  };
}

/** Solarized's approximations among xterm's 256 colours. */
const SOLARIZED_256: ColourSet = {
  kinds: {
    no: "38;5;244",
    di: "38;5;33",
    ln: "1;38;5;37",
    or: "38;5;160;48;5;235",
    ex: "1;38;5;64",
    su: "38;5;230;48;5;160",
    sg: "38;5;230;48;5;136",
    pi: "1;38;5;136",
    so: "1;38;5;136",
    bd: "1;38;5;244",
    cd: "1;38;5;244",
  },
  ofFile: byCategory({
    source: "1;38;5;245",
    prose: "1;38;5;245",
    image: "38;5;136",
    audio: "38;5;166",
    video: "1;38;5;166",
    archive: "38;5;61",
    compiled: "38;5;240",
    leftover: "38;5;240",
  }),
};

/** Nord, by Sven Greb (MIT), in its own order for terminals. */
const NORD: ColourSet = {
  palette: ("#3b4252 #bf616a #a3be8c #ebcb8b #81a1c1 #b48ead #88c0d0 #e5e9f0 " +
    "#4c566a #bf616a #a3be8c #ebcb8b #81a1c1 #b48ead #8fbcbb #eceff4").split(" "),
  kinds: { di: "1;34", ow: "1;4;34", ln: "36", or: "31", ex: "1;36", pi: "1;4;36", so: "4;33", bd: "1;33", cd: "33" },
  ofFile: byCategory({ ...media("32"), document: "32", archive: "1;32", secret: "1;35", leftover: "2" }),
};

/** The hues of LS_COLORS by Magnus Woldrich, trapd00r (Artistic Licence), which are among xterm's 256. */
const TRAPDOOR: ColourSet = {
  kinds: {
    di: "38;5;30",
    ow: "1;38;5;220",
    or: "1;38;5;232;48;5;196",
    ex: "1;38;5;208",
    pi: "38;5;126",
    so: "38;5;197",
    bd: "38;5;68",
    cd: "1;38;5;113",
  },
  ofFile: byCategory({
    source: "38;5;81",
    data: "38;5;178",
    prose: "38;5;184",
    document: "38;5;141",
    image: "38;5;97",
    audio: "1;38;5;137",
    video: "38;5;114",
    font: "38;5;66",
    archive: "38;5;40",
    secret: "3;38;5;192",
    compiled: "38;5;241",
    leftover: "38;5;241",
  }),
};

/** The palette of vim-nerdtree-syntax-highlight, by Tiago Fumo (MIT). */
const NERDTREE =
  "#905532 #689fb6 #44788e #834f79 #ae403f #f5c06f #f09f17 #d4843e #f16529 #cb6f6f #ee6e73 #8faa54 #31b53e"
    .split(" ");

function distance(one: string, other: string): number {
  const others = channelsOf(other);
  return Math.hypot(...channelsOf(one).map((channel, index) => channel - (others[index] ?? 0)));
}

/** Gives each type of file the palette's nearest colour to its own. */
function nerdtree({ brightness }: { brightness: number }): ColourSet {
  return {
    kinds: PLAIN.kinds,
    ofFile(name) {
      const own = fileTypeOf(name)?.colour;
      if (!own) return undefined;
      const nearest = NERDTREE.reduce((best, colour) => distance(colour, own) < distance(best, own) ? colour : best);
      return codeOf(channelsOf(nearest).map((channel) => Math.round(channel * brightness)));
    },
  };
}

export const NAMED_SETS: Record<Exclude<ThemeSettings["text_colour_set"], "env">, ColourSet> = {
  solarized_dark_256: SOLARIZED_256,
  solarized_dark: solarized({ folder: "34", leftover: "92" }),
  solarized_light: solarized({ folder: "36", leftover: "96" }),
  solarized_universal: solarized({ folder: "36", leftover: "93" }),
  nord: NORD,
  trapdoor: TRAPDOOR,
  nerdtree_syntax_light: nerdtree({ brightness: 0.75 }),
  nerdtree_syntax_dark: nerdtree({ brightness: 1 }),
};
