// What a file's name says that it holds. scripts/linguist writes the table of languages.
import { byExtension, endingOf } from "./extension.ts";
import LANGUAGES from "./languages.json" with { type: "json" };

export type Category =
  | "source"
  | "data"
  | "prose"
  | "document"
  | "image"
  | "audio"
  | "video"
  | "font"
  | "archive"
  | "compiled"
  | "secret"
  | "leftover";

export interface FileType {
  readonly category: Category;
  /** The name in GitHub's Linguist. */
  readonly language?: string;
  readonly colour?: string;
  /** From the Nerd Fonts, where the category's glyph is not the best. */
  readonly glyph?: string;
  /** Extensions with their dot, and whole names, in lower case and separated by spaces. */
  readonly patterns: string;
}

/** What Linguist does not know, or takes for a rare language. */
const OTHERS: readonly FileType[] = [
  {
    category: "archive",
    colour: "#c98a3c",
    patterns: ".7z .apk .br .bz2 .cab .cpio .deb .dmg .gem .gz .iso .jar .lz .lz4 .lzma .rar .rpm .tar .tbz2 .tgz " +
      ".txz .war .whl .xz .z .zip .zst",
  },
  {
    category: "image",
    colour: "#a074c4",
    patterns: ".avif .bmp .gif .heic .icns .ico .jpeg .jpg .jxl .pbm .pgm .png .ppm .psd .tga .tif .tiff .webp .xcf",
  },
  { category: "image", colour: "#ff9900", patterns: ".svg .svgz" },
  { category: "audio", colour: "#2aa9b8", patterns: ".aac .aiff .flac .m4a .mid .midi .mp3 .oga .ogg .opus .wav .wma" },
  { category: "video", colour: "#e0709a", patterns: ".avi .flv .m4v .mkv .mov .mp4 .mpeg .mpg .ogv .webm .wmv" },
  { category: "font", colour: "#d0605e", patterns: ".eot .otf .pfb .ttc .ttf .woff .woff2" },
  { category: "document", colour: "#d93831", glyph: "\uf1c1", patterns: ".djvu .epub .pdf" },
  { category: "document", colour: "#2b6fd4", patterns: ".doc .docx .odt .pages .rtf" },
  { category: "document", colour: "#21a366", glyph: "\uf1c3", patterns: ".numbers .ods .xls .xlsx" },
  { category: "document", colour: "#d9622b", glyph: "\uf1c4", patterns: ".odp .ppt .pptx" },
  {
    category: "compiled",
    colour: "#8a8a8a",
    patterns: ".a .trash .class .dll .dylib .elc .exe .lib .o .pyc .pyo .rlib .so .wasm",
  },
  { category: "secret", colour: "#c9a227", patterns: ".age .asc .cer .crt .gpg .kdbx .key .p12 .pem .pfx .pgp .sig" },
  { category: "leftover", colour: "#8a8a8a", patterns: ".bak .log .old .orig .part .rej .swo .swp .tmp" },
  { category: "data", colour: "#e38c00", glyph: "\ue64d", patterns: ".db .parquet .sqlite .sqlite3" },
  { category: "data", glyph: "\uf023", patterns: ".lock" },
  { category: "data", patterns: ".conf .config .luacheckrc" },
  {
    category: "prose",
    colour: "#c9a227",
    glyph: "\ue60a",
    patterns: "copying licence licence.md licence.txt license license.md license.txt unlicense",
  },
];

// The generator writes only categories, but a JSON module's type has no literals.
const FILE_TYPES = [...LANGUAGES as readonly FileType[], ...OTHERS];

const BY_PATTERN = new Map<string, FileType>();
/** For each extension, the lengths of the whole names that have it. Other names need not be looked up whole. */
const NAME_LENGTHS = new Map<string, number[]>();
for (const type of FILE_TYPES) {
  for (const pattern of type.patterns.split(" ")) {
    BY_PATTERN.set(pattern, type);
    const extension = endingOf(pattern);
    if (extension === pattern) continue;
    const lengths = NAME_LENGTHS.get(extension) ?? [];
    lengths.push(pattern.length);
    NAME_LENGTHS.set(extension, lengths);
  }
}

const typeByExtension = byExtension(BY_PATTERN);
const nameLengths = byExtension(NAME_LENGTHS);

export function fileTypeOf(name: string): FileType | undefined {
  const named = nameLengths(name)?.includes(name.length) ? BY_PATTERN.get(name.toLowerCase()) : undefined;
  return named ?? typeByExtension(name);
}
