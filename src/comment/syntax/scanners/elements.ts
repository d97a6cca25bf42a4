import { literal } from "../../engine/text.ts";
import contexts from "../../../../grammars/contexts.json" with { type: "json" };
import { filetypeOfAlias } from "../../languages/table.ts";
import { languageOfType } from "../regions/naming.ts";
import { embed, type ScanState } from "./scan_state.ts";
import { Embedded, Until } from "./embedded.ts";

/** What matters of a tag. `lang` and `type` are those attributes' values, in lower case. */
export interface StartTag {
  readonly name: string;
  readonly closing: boolean;
  readonly lang: string;
  readonly type: string;
  /** Astro's `is:raw`. */
  readonly raw: boolean;
}

const VUE_BLOCKS = new Map<string, string>(Object.entries(contexts.vueBlocks));
const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

export function isVoid(name: string): boolean {
  return VOID.test(name);
}

/** The state inside an element that holds no markup. `block` is true at the top level of a Vue file. */
export function contentOf(host: ScanState, tag: StartTag, block: boolean): ScanState | undefined {
  // `<Script>` and `<Title>` are components, but `<SCRIPT>` is old HTML.
  const name = /^[A-Z]+$/.test(tag.name) ? tag.name.toLowerCase() : tag.name;
  const language = languageIn(name, tag, block);
  if (language === undefined && !tag.raw && name !== "textarea") return undefined;
  const closer = new RegExp(`(?=</${literal(name.slice(0, 100))}(?![\\w-]))`, "gi");
  if (!language) return new Until(host, closer);
  const isRawText = name === "script" || name === "style";
  return new Embedded(host, embed(host.scope, language), closer, isRawText ? [`</${name}`] : undefined);
}

/** Empty for a language that the table does not know. */
function languageIn(name: string, { lang, type }: StartTag, block: boolean): string | undefined {
  const named = filetypeOfAlias(lang);
  if (name === "style") return named ?? languageOfType(type) ?? "css";
  if (name === "script") return named ?? (type ? languageOfType(type) ?? "" : "javascript");
  if (name === "template") return named === "pug" || (block && named !== "html") ? named : undefined;
  // In a fragment, `lang` on an HTML element names a human language: `<p lang="pl">` is not Perl.
  return block && (VUE_BLOCKS.has(name) || lang.length > 2 && !lang.includes("-"))
    ? named ?? VUE_BLOCKS.get(name)
    : undefined;
}
