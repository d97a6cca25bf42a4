import { Language, Parser, Query } from "web-tree-sitter";
import type { GrammarEntry } from "./manifest.ts";

export interface Grammar {
  readonly language: Language;
  readonly query: Query;
}

/** Reads a grammar's wasm file, given its path in the manifest. */
export type GrammarReader = (wasm: string) => Promise<Uint8Array>;

const installed: GrammarReader = (wasm) => Deno.readFile(new URL(import.meta.resolve(wasm)));
const loaded = new WeakMap<GrammarReader, Map<string, Promise<Grammar>>>();
let runtime: Promise<void> | undefined;

/** Loads each grammar once: a wasm module cannot be unloaded, so a failure is remembered too. */
export function loadGrammar(entry: GrammarEntry, read = installed): Promise<Grammar> {
  const grammars = loaded.get(read) ?? new Map<string, Promise<Grammar>>();
  const grammar = grammars.get(entry.name) ?? load(entry, read);
  loaded.set(read, grammars.set(entry.name, grammar));
  return grammar;
}

async function load({ wasm, queries }: GrammarEntry, read: GrammarReader): Promise<Grammar> {
  // The runtime would print to standard output, which is the editor's channel.
  runtime ??= Parser.init({ print: console.error });
  const [bytes, sources] = await Promise.all([read(wasm), Promise.all(queries.map(readQuery)), runtime]);
  const language = await Language.load(bytes);
  return { language, query: new Query(language, sources.join("\n")) };
}

function readQuery(name: string): Promise<string> {
  return Deno.readTextFile(new URL(`../../../../grammars/queries/${name}.scm`, import.meta.url));
}
