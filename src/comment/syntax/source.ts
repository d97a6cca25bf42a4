import type { OwnRegions } from "./regions/declaration.ts";
import type { GrammarReader } from "./trees/grammars.ts";

export interface DocumentOptions {
  readonly filetype: string;
  readonly name: string;
  readonly regions?: OwnRegions;
  /** Told once of each limit passed and each grammar that failed. */
  readonly notify?: (message: string) => void;
  /** Nobody is typing, so a scan or a parse takes as long as it needs, and its answer does not depend on the load. */
  readonly untimed?: boolean;
  /** Stands in for the installed packages. */
  readonly readGrammar?: GrammarReader;
}

/** The text of a document, as its analysis reads it. */
export interface Source {
  readonly lines: readonly string[];
  readonly characters: number;
  readonly options: DocumentOptions;
}
