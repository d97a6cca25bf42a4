import manifest from "../../../../grammars/manifest.json" with { type: "json" };

/** An entry of `grammars/manifest.json`. */
export interface GrammarEntry {
  readonly name: string;
  /** A file in a package that `deno.json` pins. */
  readonly wasm: string;
  /** Files of `grammars/queries/`, without `.scm`. */
  readonly queries: readonly string[];
  readonly filetypes: readonly string[];
  /** The grammar reads whole files, and is of no use for a region in another language's buffer. */
  readonly wholeFile?: boolean;
}

const entries: GrammarEntry[] = Object.entries(manifest).map(([name, entry]) => ({ name, ...entry }));

export function grammarFor(filetype: string): GrammarEntry | undefined {
  const parts = filetype.split(".");
  return entries.find(({ filetypes }) => parts.some((part) => filetypes.includes(part)));
}
