import contexts from "../../../grammars/contexts.json" with { type: "json" };
import type { OwnRegion, OwnRegions } from "./regions/declaration.ts";
import type { DocumentOptions } from "./source.ts";

const SYNTAXES = new Map<string, string>(Object.entries(contexts.filetypes));
/** These hold the other part of a compound filetype, as in `jinja.html` or `yaml.jinja`. */
const GENERAL = new Set(["html", "yaml", "sh"]);

/** How a filetype is scanned. In a compound one, as `jinja.html` or `markdown.mdx`, the more special part counts. */
export function syntaxOf(filetype: string): string | undefined {
  if (SYNTAXES.has(filetype) || !filetype.includes(".")) return SYNTAXES.get(filetype);
  const syntaxes = filetype.split(".").flatMap((part) => SYNTAXES.get(part) ?? []);
  return syntaxes.findLast((syntax) => !GENERAL.has(syntax)) ?? syntaxes[0];
}

/** The regions that the user has declared for a filetype, or for a part of it. */
export function ownRegionsOf(filetype: string, regions: OwnRegions | undefined): OwnRegion[] {
  return [...new Set([filetype, ...filetype.split(".")])].flatMap((name) => regions?.get(name) ?? []);
}

/** Whether syntax can change the marker in a buffer of this filetype. */
export function hasContexts(filetype: string): boolean {
  return syntaxOf(filetype) !== undefined;
}

/** Whether it can in a document, be it only through the user's regions. */
export function needsScan({ filetype, regions }: DocumentOptions): boolean {
  return hasContexts(filetype) || ownRegionsOf(filetype, regions).length > 0;
}
