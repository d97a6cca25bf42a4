// Filetypes that stand for several formats, each with its own marker.
import type { Language } from "../engine/language.ts";
import { parseTemplate } from "./commentstring.ts";
import type { Known } from "./table.ts";

/** How much of a file tells its format. */
const SAMPLE = { lines: 500, columns: 200 };

/** The variant of a language that a file's first lines show. */
export function variantIn(known: Known, lines: readonly string[]): Language {
  if (known.variants.length === 0) return known;
  const text = lines.slice(0, SAMPLE.lines).map((line) => line.slice(0, SAMPLE.columns)).join("\n");
  return known.variants.find(({ when, unless }) => when.test(text) && !unless?.test(text))?.language ?? known;
}

/** A language with the line marker that Neovim's ftplugin picked for it, if that is another than the table's. */
export function withRuntimeMarker(known: Known, commentstring: string): Language | undefined {
  if (!known.defers || !commentstring.includes("%s")) return undefined;
  const line = parseTemplate(commentstring);
  const { also = [] } = known;
  const isRemoved = also.some(({ open }) => open === line.open);
  // With no ftplugin at all, Neovim 0.7 has C's block comment.
  if (line.open === known.line.open || (line.close !== "" && !isRemoved)) return undefined;
  // Git has one comment character at a time, whereas a second spelling does not put an end to the first.
  return { ...known, line, also: isRemoved ? [known.line, ...also] : also };
}
