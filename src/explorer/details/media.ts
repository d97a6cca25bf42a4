// The package's main entry builds maps in both directions, which would delay the first listing.
import other from "mime/types/other.js";
import standard from "mime/types/standard.js";
import { byExtension } from "../theme/extension.ts";

/** The setting `options.mimetypes`. */
interface MediaSettings {
  readonly warn: readonly string[];
  readonly allow_exts: readonly string[];
}

/** The database takes these for video and audio, but they are TypeScript and playlists, which are text. */
const TEXT = [".mts", ".m3u", ".m3u8"];

/** Gives a file's media type, such as `image/png`, if the user wants to be asked before it is opened. */
export function mediaTypes({ warn, allow_exts }: MediaSettings): (name: string) => string | undefined {
  const types = new Map<string, string>();
  for (const [type, extensions] of [...Object.entries(standard), ...Object.entries(other)]) {
    const isWarned = warn.includes(type) || warn.includes(type.slice(0, type.indexOf("/")));
    if (isWarned) { for (const extension of extensions) types.set(`.${extension}`, type); }
  }
  for (const extension of [...allow_exts, ...TEXT]) types.delete(extension.toLowerCase());
  const typeOf = byExtension(types);
  return (name) => {
    const type = typeOf(name);
    // A name such as `.png` has no extension.
    return type && name.lastIndexOf(".") > 0 ? type : undefined;
  };
}
