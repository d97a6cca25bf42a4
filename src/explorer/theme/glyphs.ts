import { type Category, fileTypeOf } from "./file_types.ts";
import type { ThemeSettings } from "./settings.ts";

export interface Signs {
  /** The icons of folders, as wide as those of files. */
  readonly open: string;
  readonly closed: string;
  /** Between a link and its target. */
  readonly link: string;
  readonly broken: string;
  readonly selected: string;
  readonly unsaved: string;
  readonly current: string;
}

export interface GlyphSet {
  readonly signs: Signs;
  icon(name: string): string;
}

const ASCII_SIGNS = { link: "->", broken: "-/->", selected: "*", unsaved: "[+]", current: ">" };
const UNICODE_SIGNS = { link: "→", broken: "↛", selected: "✓", unsaved: "●", current: "▸" };

/** Code points that versions 2 and 3 of the Nerd Fonts share. */
const NERD_GLYPHS: Record<Category | "unknown", string> = {
  unknown: "\uf016",
  source: "\uf1c9",
  data: "\ue615",
  prose: "\uf0f6",
  document: "\uf1c2",
  image: "\uf1c5",
  audio: "\uf1c7",
  video: "\uf1c8",
  font: "\uf031",
  archive: "\uf1c6",
  compiled: "\uf471",
  secret: "\uf084",
  leftover: "\uf1da",
};

/** Only emoji that need no variation selector, since terminals disagree about the width of the others. */
const EMOJI: Record<Category | "unknown", string> = {
  unknown: "📄",
  source: "📜",
  data: "🔧",
  prose: "📝",
  document: "📕",
  image: "🌄",
  audio: "🎵",
  video: "🎬",
  font: "🔤",
  archive: "📦",
  compiled: "💾",
  secret: "🔑",
  leftover: "🍂",
};

const LANGUAGE_EMOJI = new Map<string | undefined, string>(Object.entries({
  "CMake": "🔨",
  "CSS": "🎨",
  "CSV": "📊",
  "Dart": "🎯",
  "Dockerfile": "🐳",
  "Elixir": "💧",
  "Elm": "🌳",
  "Go": "🐹",
  "HTML": "🌐",
  "Ignore List": "🙈",
  "Java": "☕",
  "JavaScript": "💛",
  "Jupyter Notebook": "📓",
  "Lua": "🌙",
  "Makefile": "🔨",
  "Nim": "👑",
  "OCaml": "🐫",
  "Perl": "🐪",
  "PHP": "🐘",
  "Python": "🐍",
  "Ruby": "💎",
  "Rust": "🦀",
  "SCSS": "🎨",
  "Shell": "🐚",
  "Swift": "🐦",
  "TSX": "💙",
  "TypeScript": "💙",
  "Vim script": "💚",
  "Zig": "⚡",
}));

export const GLYPHS: Record<ThemeSettings["icon_glyph_set"], GlyphSet> = {
  devicons: {
    signs: { ...UNICODE_SIGNS, open: "\ue5fe", closed: "\ue5ff" },
    icon(name) {
      const type = fileTypeOf(name);
      return type?.glyph ?? NERD_GLYPHS[type?.category ?? "unknown"];
    },
  },
  emoji: {
    signs: { ...UNICODE_SIGNS, open: "📂", closed: "📁" },
    icon(name) {
      const type = fileTypeOf(name);
      return LANGUAGE_EMOJI.get(type?.language) ?? EMOJI[type?.category ?? "unknown"];
    },
  },
  ascii: { signs: { ...ASCII_SIGNS, open: "-", closed: "+" }, icon: () => "." },
  ascii_hollow: { signs: { ...ASCII_SIGNS, open: "v", closed: ">" }, icon: () => "-" },
};
