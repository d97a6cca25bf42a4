// Reads the option `regions`, and checks what the shim cannot: its patterns and its languages.
import type { Fields } from "../rpc/fields.ts";
import { filetypeOfAlias, languageOf } from "./languages/table.ts";
import type { OwnRegion, OwnRegions } from "./syntax/mod.ts";

/** A group that repeats without end, and holds only pieces that do so too: `(a+)+`, `(\w+\s*)*`. */
const RUNAWAY = /\((?:\?:|\?<\w+>)?(?:(?:\\.|\[(?:\\.|[^\]\\])*\]|[^\\()[*+?])[*+]\??)+\)(?:[*+]|\{\d+,\})/;
const ESCAPE_OR_CLASS = /\\k<\w+>|\\[^]|\[(?:\\[^]|[^\]\\])*\]/g;

/** `defined` are the languages that the user has markers for. A region with a problem is left out. */
export function readRegions(
  option: Fields,
  defined: ReadonlyMap<string, unknown>,
  complain: (problem: string) => void,
): OwnRegions {
  const filetypeOf = (name: string) => defined.has(name) || languageOf(name) ? name : filetypeOfAlias(name);
  return new Map(
    option.keys().map((filetype) => {
      const regions = option.maps(filetype).map(readRegion).flatMap((region) => {
        const language = region.language && filetypeOf(region.language);
        const isUnknown = region.language !== undefined && !language;
        const problem = isUnknown ? `names the unknown language "${region.language}"` : patternProblem(region);
        if (problem) complain(`option "regions.${filetype}" ${problem}`);
        return problem ? [] : [{ ...region, language }];
      });
      return [filetype, regions];
    }),
  );
}

function readRegion(fields: Fields): OwnRegion {
  return {
    open: fields.string("open"),
    close: fields.optionalString("close"),
    indent: fields.flag("indent"),
    below: fields.flag("below"),
    escape: fields.optionalString("escape"),
    language: fields.optionalString("language"),
    margin: fields.flag("margin"),
  };
}

function patternProblem(region: OwnRegion): string | undefined {
  const hasTag = region.open.includes("(?<tag>");
  for (const key of ["open", "close", "escape"] as const) {
    const pattern = region[key];
    if (pattern === undefined) continue;
    const fault = faultOf(key !== "open" && hasTag ? pattern.replaceAll("\\k<tag>", "tag") : pattern);
    if (fault) return `has a bad \`${key}\` (${fault}): ${pattern}`;
  }
  return new RegExp(region.open).test("") ? `has a bad \`open\` (it matches no text): ${region.open}` : undefined;
}

function faultOf(pattern: string): string | undefined {
  try {
    // Patterns are joined to others with named groups, which makes the rules for `\k` stricter.
    new RegExp(pattern);
    new RegExp(`(?<other>)|${pattern}`);
  } catch (error) {
    return String(error).replace(/^.*: /s, "").toLowerCase();
  }
  if (pattern.match(ESCAPE_OR_CLASS)?.some((piece) => /^\\[1-9]/.test(piece))) return "use a named group, not \\1";
  return RUNAWAY.test(pattern) ? "a repeat inside a repeat can run for hours" : undefined;
}
