import { filetypesBy } from "./filenames.ts";

/** What is known of a file without an editor. */
export interface Clues {
  /** The file's name or path. */
  readonly name?: string;
  readonly firstLine?: string;
}

/** A copy or a template keeps the language of the file that it is named after: `nginx.conf.bak`, `config.h.in`. */
export const COPY_SUFFIX = /(?:~|\.(?:bak|dist|example|in|new|old|orig|sample))$/;

/** Options of `env` that take the next word as their value. */
const ENV_OPTIONS_WITH_VALUE = ["-u", "--unset", "-C", "--chdir", "-P", "-a", "--argv0"];

/** The filetype of a file, from its name if that tells, and otherwise from its first line. */
export function detectFiletype({ name = "", firstLine = "" }: Clues): string | undefined {
  const line = firstLine.replace(/^\uFEFF/, "");
  const filetype = filetypeOfPath(name.replaceAll("\\", "/"));
  // MATLAB and Objective-C share the extension .m.
  if (filetype === "matlab" && /^(?:\/[/*]|#\s*(?:import|include)\b)/.test(line)) return "objc";
  return filetype ?? filetypeOfFirstLine(line);
}

function filetypeOfPath(path: string): string | undefined {
  const name = path.slice(path.lastIndexOf("/") + 1);
  const found = filetypesBy("names").get(name) ?? filetypeOfPattern(path) ?? filetypeOfExtension(name);
  if (found !== undefined || !COPY_SUFFIX.test(name)) return found;
  return filetypeOfPath(path.replace(COPY_SUFFIX, ""));
}

/** A pattern matches the last segments of a path, and its `*` stays within one. */
function filetypeOfPattern(path: string): string | undefined {
  for (const [pattern, filetype] of filetypesBy("patterns")) {
    const source = pattern.replace(/[^\w*]/g, "\\$&").replaceAll("*", "[^/]*");
    if (new RegExp(`(?:^|/)${source}$`).test(path)) return filetype;
  }
  return undefined;
}

/** The longest extension wins, so `a.blade.php` is Blade and not PHP. */
function filetypeOfExtension(name: string): string | undefined {
  const extensions = filetypesBy("extensions");
  for (let dot = name.indexOf("."); dot >= 0; dot = name.indexOf(".", dot + 1)) {
    const extension = name.slice(dot + 1);
    const filetype = extensions.get(extension) ?? extensions.get(extension.toLowerCase());
    if (filetype !== undefined) return filetype;
  }
  return undefined;
}

function filetypeOfFirstLine(line: string): string | undefined {
  if (line.startsWith("#!")) return filetypeOfCommand(line.slice("#!".length));
  if (line.startsWith("<?php")) return "php";
  if (line.startsWith("<?xml")) return "xml";
  if (/^(?:\.(?:TH|Dd) |[.']\\")/.test(line)) return "nroff";
  return /^<!doctype html/i.test(line) ? "html" : undefined;
}

function filetypeOfCommand(command: string): string | undefined {
  const [first = "", ...rest] = command.trim().split(/\s+/);
  const program = programName(first) === "env" ? programName(programOfEnv(rest)) : programName(first);
  const interpreters = filetypesBy("interpreters");
  // The exact name goes first because a digit can be part of it: perl6 is not a version of Perl.
  return interpreters.get(program) ?? interpreters.get(program.replace(/-?\d[\d.]*[a-z]?$/, ""));
}

function programName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1).replace(/\.exe$/, "");
}

/** The first of the arguments of `env` that is neither an option nor an assignment. */
function programOfEnv(args: readonly string[]): string {
  const words = args.map((word) => word.replace(/^(?:-[iv]*S|--split-string=)/, "").replace(/["']/g, ""));
  return words.find((word, index) =>
    /^[^-=][^=]*$/.test(word) && !ENV_OPTIONS_WITH_VALUE.includes(words[index - 1] ?? "")
  ) ?? "";
}
