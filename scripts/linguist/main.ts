// Writes src/explorer/theme/languages.json from GitHub's Linguist (MIT) and the Nerd Fonts' glyph names (MIT), whose
// packages are too slow to import when the explorer starts.
//   deno run --allow-read --allow-write scripts/linguist/main.ts && deno fmt src/explorer/theme
import * as linguist from "linguist-languages";
import { mappings } from "@m234/nerd-fonts/mappings";

/** The languages that get an ending or a name which several claim. */
const FAVOURED = new Set(
  ("Assembly,C,C#,C++,Common Lisp,D,Elixir,Erlang,F#,Fortran,GLSL,Gradle,HCL,HTML,INI,JSON,JavaScript,Lua,Markdown," +
    "Objective-C,OCaml,PHP,Perl,R,ReScript,Ruby,Rust,SQL,Scheme,Shell,Solidity,TSX,TeX,Text,TypeScript,Verilog," +
    "Vim script,YAML").split(","),
);

/** The glyphs that are not named after their language. */
const GLYPHS: Record<string, string> = {
  "Assembly": "seti-asm",
  "Batchfile": "custom-msdos",
  "C#": "seti-c_sharp",
  "CMake": "seti-makefile",
  "Cuda": "seti-cu",
  "Diff": "oct-diff",
  "Dockerfile": "seti-docker",
  "Dotenv": "seti-config",
  "Erlang": "dev-erlang",
  "F#": "seti-f_sharp",
  "GDScript": "seti-godot",
  "Git Attributes": "dev-git",
  "Git Config": "dev-git",
  "Go Checksums": "seti-go",
  "Go Module": "seti-go",
  "Groovy": "dev-groovy",
  "Ignore List": "dev-git",
  "INI": "seti-config",
  "JSON with Comments": "seti-json",
  "JSON5": "seti-json",
  "Jupyter Notebook": "seti-notebook",
  "MDX": "seti-markdown",
  "Nix": "linux-nixos",
  "Objective-C": "seti-apple",
  "Org": "custom-orgmode",
  "SCSS": "seti-sass",
  "SQL": "seti-db",
  "Starlark": "seti-bazel",
  "TSV": "seti-csv",
  "TSX": "seti-react",
  "Vim Help File": "custom-vim",
  "WebAssembly": "seti-wasm",
};

const CATEGORIES = { programming: "source", markup: "source", data: "data", prose: "prose" };

interface Language {
  readonly name: string;
  readonly type: keyof typeof CATEGORIES;
  readonly color?: string;
  readonly aliases?: readonly string[];
  readonly extensions?: readonly string[];
  readonly filenames?: readonly string[];
}

function glyphOf({ name, aliases = [] }: Language): string | undefined {
  const spellings = [name, ...aliases].map((spelling) => spelling.toLowerCase().replaceAll(" ", "_"));
  const candidates = [GLYPHS[name], ...spellings.flatMap((spelling) => [`seti-${spelling}`, `custom-${spelling}`])];
  const codePoints: Record<string, number> = mappings;
  const found = candidates.map((glyph) => codePoints[`nf-${glyph}`]).find(Boolean);
  return found ? String.fromCodePoint(found) : undefined;
}

/** Extensions with their dot, and whole file names. The explorer looks up only what follows the last dot. */
function patternsOf({ extensions = [], filenames = [] }: Language): string[] {
  const patterns = [...extensions.filter((extension) => extension.lastIndexOf(".") === 0), ...filenames];
  return [...new Set(patterns.map((pattern) => pattern.toLowerCase()))].filter((pattern) => !pattern.includes(" "));
}

function claim(language: Language, pattern: string): number {
  const isMain = language.extensions?.[0] === pattern;
  return (FAVOURED.has(language.name) ? 2 : 0) + (isMain ? 1 : 0);
}

const languages: Language[] = Object.values(linguist);
const owners = new Map<string, Language>();
for (const language of languages) {
  for (const pattern of patternsOf(language)) {
    const rival = owners.get(pattern);
    if (!rival || claim(language, pattern) > claim(rival, pattern)) owners.set(pattern, language);
  }
}

const rows = languages.map((language) => ({
  language: language.name,
  category: CATEGORIES[language.type],
  colour: language.color?.toLowerCase(),
  glyph: glyphOf(language),
  patterns: patternsOf(language).filter((pattern) => owners.get(pattern) === language).join(" "),
})).filter(({ patterns }) => patterns !== "");

await Deno.writeTextFile(
  new URL("../../src/explorer/theme/languages.json", import.meta.url),
  `[\n${rows.map((row) => JSON.stringify(row)).join(",\n")}\n]\n`,
);
