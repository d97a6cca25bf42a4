import contexts from "../../../grammars/contexts.json" with { type: "json" };

const SYNTAXES = new Map<string, string>(Object.entries(contexts.filetypes));

/** How a filetype is scanned. In a compound one, as `jinja.html` or `markdown.mdx`, the more special part counts. */
export function syntaxOf(filetype: string): string | undefined {
  if (!filetype.includes(".")) return SYNTAXES.get(filetype);
  const syntaxes = filetype.split(".").flatMap((part) => SYNTAXES.get(part) ?? []);
  return syntaxes.findLast((syntax) => syntax !== "html") ?? syntaxes[0];
}

/** Whether syntax can change the marker in a buffer of this filetype. */
export function hasContexts(filetype: string): boolean {
  return syntaxOf(filetype) !== undefined;
}
