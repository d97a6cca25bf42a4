import type { Fields } from "../../rpc/fields.ts";
import { mediaTypes } from "../details/media.ts";
import { orderBy, type Rules, SORT_KEYS } from "../listing/dir_entry.ts";
import { ANSI_NAMES, GLYPH_SETS, ICON_COLOUR_SETS, TEXT_COLOUR_SETS, type ThemeSettings } from "../theme/settings.ts";
import { matcherOf } from "./glob.ts";

/** The settings that a key turns on and off. */
export type Switch = "show_hidden" | "follow" | "follow_links" | "follow_ignore" | "version_control";

/** What the keys that change files go by. */
export interface OperationSettings {
  /** The journal's folder. */
  readonly journal: string;
  /** This editor's name in the journal. */
  readonly editor: string;
  /** In seconds. */
  readonly deleteGrace: number;
  readonly cp: string | undefined;
}

/** What an operation has not finished, or a delete has put aside. */
const OUR_HIDDEN_NAME = /^\.sotto-[\w-]+\.(part|deleted)$/;

/** The user's settings, ready to be applied. The shim has checked them and filled in the defaults. */
export interface Settings {
  readonly switches: Readonly<Record<Switch, boolean>>;
  readonly rules: Rules;
  readonly compactFolders: boolean;
  readonly mostEntries: number;
  readonly keepsSession: boolean;
  readonly pollingMilliseconds: number;
  readonly timeFormat: string;
  readonly theme: ThemeSettings;
  readonly operations: OperationSettings;
  /** The type of a file that is opened only after a question. */
  mediaType(name: string): string | undefined;
}

function words(fields: Fields, key: string): string[] {
  return fields.optionalStrings(key) ?? [];
}

async function readRules(ignore: Fields, view: Fields): Promise<Rules> {
  const names = words(ignore, "name_exact");
  const nameGlobs = words(ignore, "name_glob");
  const pathGlobs = words(ignore, "path_glob");
  const matchesName = await matcherOf(nameGlobs);
  const matchesPath = await matcherOf(pathGlobs);
  const hasGlobs = nameGlobs.length + pathGlobs.length > 0;
  return {
    keyOf: orderBy(words(view, "sort_by").flatMap((word) => SORT_KEYS.filter((key) => key === word))),
    isHidden: (prefix, name) =>
      names.includes(name) || OUR_HIDDEN_NAME.test(name) ||
      (hasGlobs && (matchesName(name) || matchesPath(prefix + name))),
  };
}

function readTheme(theme: Fields, language: string | undefined): ThemeSettings {
  const glyphSet = theme.oneOf("icon_glyph_set", GLYPH_SETS);
  const forbidsEmoji = language?.toLowerCase() === "c";
  const colours = theme.map("discrete_colour_map");
  return {
    icon_glyph_set: glyphSet === "emoji" && forbidsEmoji ? "ascii" : glyphSet,
    icon_colour_set: theme.oneOf("icon_colour_set", ICON_COLOUR_SETS),
    text_colour_set: theme.oneOf("text_colour_set", TEXT_COLOUR_SETS),
    discrete_colour_map: Object.fromEntries(ANSI_NAMES.map((name) => [name, colours.optionalString(name)])),
  };
}

export async function readSettings(fields: Fields): Promise<Settings> {
  const options = fields.map("options");
  const view = fields.map("view");
  const mimetypes = options.map("mimetypes");
  return {
    switches: {
      show_hidden: options.flag("show_hidden"),
      follow: options.flag("follow"),
      follow_links: options.flag("follow_links"),
      follow_ignore: options.flag("follow_ignore"),
      version_control: options.map("version_control").flag("enable"),
    },
    rules: await readRules(fields.map("ignore"), view),
    compactFolders: view.flag("compact_folders"),
    mostEntries: view.count("max_entries"),
    keepsSession: options.flag("session"),
    pollingMilliseconds: fields.count("polling_milliseconds"),
    timeFormat: view.string("time_format"),
    theme: readTheme(fields.map("theme"), options.optionalString("lang")),
    operations: {
      journal: fields.string("journal"),
      editor: fields.string("editor"),
      deleteGrace: options.count("delete_grace"),
      cp: fields.optionalString("cp"),
    },
    mediaType: await mediaTypes({ warn: words(mimetypes, "warn"), allow_exts: words(mimetypes, "allow_exts") }),
  };
}
