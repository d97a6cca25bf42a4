import regions from "../../../../grammars/regions.json" with { type: "json" };
import type { Declaration, Declarations, Syntax } from "./declaration.ts";

interface Sign extends Pick<Declaration, "open" | "language"> {
  /** The line does not name the language, but only reads like it. */
  readonly guesses?: boolean;
}

interface Data {
  readonly syntaxes: Readonly<Record<string, Syntax>>;
  readonly lists: Readonly<Record<string, Declarations>>;
  /** Patterns for a region's first line. Each names a language as an opener does. */
  readonly signs: Readonly<Record<string, readonly Sign[]>>;
  /** Patterns for the code next to a string that takes its line breaks out. */
  readonly folds: readonly string[];
  /** Patterns for the code after a string, or after its variable, that adds text to its end. */
  readonly appends: readonly string[];
  /** The words that surely mean a language in a heredoc's tag or a comment, several to a string. */
  readonly hints: readonly string[];
}

// A JSON import widens `lasts` to any string; tests/comment/syntax/data_test.ts checks the shape instead.
export const DATA = regions as Data;

/** A list, with the shared lists that it names in their places. */
export function expanded(declarations: Declarations = []): Declaration[] {
  return declarations.flatMap((entry) => typeof entry === "string" ? expanded(DATA.lists[entry]) : entry);
}
