import { parseArgs } from "node:util";
import { STYLES } from "../engine/language.ts";
import { Refusal } from "../../refusal.ts";
import { checkOptions, type EditOptions, TEXT_ACTIONS } from "../edit_text.ts";

export const USAGE = `Usage: sotto ${TEXT_ACTIONS.join("|")} [OPTION]... [FILE]...

Comments or uncomments lines of FILE, or of standard input, and prints the result.
strip deletes their comments, but not shebangs, licences, doc comments or directives.

  -l, --lines FIRST:LAST  the lines, from 1; also N, FIRST: and :LAST (default: all)
  -s, --style STYLE       ${STYLES.join(", ")} (default: line)
  -f, --filetype NAME     the language (default: told from the name or the shebang)
      --as NAME           borrow the markers of another language
      --count N           write the marker N times
      --col N             put line markers in column N
      --no-padding        put no space between marker and text
      --skip-empty        give blank lines no marker
  -w, --write             replace each FILE instead of printing
  -c, --check             write nothing, and name each FILE that would change
  -d, --diff              write nothing, and print the changes as a unified diff
  -h, --help              print this help
  -V, --version           print the version

Several files need --write, --check or --diff.
Exit status: 0 on success; 1 if the input cannot be handled, or if --check finds
a change; 2 for a wrong command line.
`;

export type Command =
  | { readonly kind: "help" }
  | { readonly kind: "version" }
  /** With no `files`, standard input is read. */
  | {
    readonly kind: "edit";
    readonly files: readonly string[];
    readonly write: boolean;
    readonly check: boolean;
    readonly diff: boolean;
    readonly options: EditOptions;
  };

const OPTIONS = {
  lines: { type: "string", short: "l", multiple: true },
  style: { type: "string", short: "s" },
  filetype: { type: "string", short: "f" },
  as: { type: "string" },
  count: { type: "string" },
  col: { type: "string" },
  "no-padding": { type: "boolean" },
  "skip-empty": { type: "boolean" },
  write: { type: "boolean", short: "w" },
  check: { type: "boolean", short: "c" },
  diff: { type: "boolean", short: "d" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "V" },
} as const;

/** Deno opens the last three only for a program that has every permission. */
const STANDARD_INPUT = ["-", "/dev/stdin", "/dev/fd/0", "/proc/self/fd/0"];

function parse(args: readonly string[]) {
  try {
    return parseArgs({ args: [...args], options: OPTIONS, allowPositionals: true });
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    throw new Refusal(error.message.split(/\.(?:\s|$)/)[0]);
  }
}

function parseLines(text: string): [number, number] {
  const [, first, colon, last] = /^(\d*)(:?)(\d*)$/.exec(text) ?? [];
  const range: [number, number] = [Number(first || 1), Number(colon ? last || Infinity : first)];
  if (first === undefined || !(range[0] >= 1 && range[0] <= range[1])) {
    throw new Refusal(`--lines must be FIRST:LAST, counting from 1 and in that order, not "${text}"`);
  }
  return range;
}

/** Throws a `Refusal` for a wrong command line. */
export function parseCommand(args: readonly string[]): Command {
  const { values, positionals: [action, ...names] } = parse(args);
  if (values.help) return { kind: "help" };
  if (values.version) return { kind: "version" };
  if (action === undefined) throw new Refusal(`an action is missing: one of ${TEXT_ACTIONS.join(", ")}`);
  const { write = false, check = false, diff = false } = values;
  if (write && (check || diff)) throw new Refusal(`--${check ? "check" : "diff"} writes nothing, so leave out --write`);
  if (names.length > 1 && !(write || check || diff)) {
    throw new Refusal(`only one file is taken without --write, --check or --diff, but "${names[1]}" is a second`);
  }
  const files = names.filter((name) => !STANDARD_INPUT.includes(name));
  const [lines, moreLines] = values.lines ?? [];
  if (moreLines !== undefined) throw new Refusal(`--lines takes one range, but "${moreLines}" is a second`);
  if (write && (files.length === 0 || files.length < names.length)) {
    throw new Refusal("--write needs a FILE to replace");
  }
  if (names.length > 1 && files.length < names.length) {
    throw new Refusal("standard input cannot be one of several files");
  }
  const [count, col] = [values.count, values.col].map((text) => text && /^\d+$/.test(text) ? Number(text) : text);
  checkOptions({ action, style: values.style, count, col });
  const options: EditOptions = {
    action: TEXT_ACTIONS.find((word) => word === action),
    style: STYLES.find((word) => word === values.style),
    lines: lines === undefined ? undefined : parseLines(lines),
    count: count === undefined ? undefined : Number(count),
    col: col === undefined ? undefined : Number(col),
    filetype: values.filetype,
    as: values.as,
    padding: !values["no-padding"],
    commentEmpty: !values["skip-empty"],
  };
  return { kind: "edit", files, write, check, diff, options };
}
