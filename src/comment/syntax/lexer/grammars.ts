// Loads the TextMate grammars that `grammars/lexers.json` names.
import type { IRawGrammar, IRawTheme, StateStack } from "vscode-textmate";
import type { Grammar, ITextMateWasm } from "vscode-textmate/wasm";
import data from "../../../../grammars/lexers.json" with { type: "json" };

export type Kind = "code" | "comment" | "string";

/** A line's tokens: the column at which each starts and what it is. */
export interface Tokens {
  readonly starts: readonly { readonly column: number; readonly kind: Kind }[];
  readonly state: StateStack;
}

/** The tokens of a line that follows a state, or nothing if that takes over `milliseconds`. */
export interface Lexer {
  tokenize(line: string, state: StateStack | undefined, milliseconds: number): Tokens | undefined;
  /** What is still open in a state. */
  kindOf(state: StateStack): Kind;
}

/** Reads a file of a pinned package. */
export type PackageReader = (path: string) => Promise<Uint8Array>;

const NAMES = new Map([
  ...data.named.map((name) => [name, name] as const),
  ...Object.entries(data.filetypes).flatMap(([name, filetypes]) => filetypes.map((each) => [each, name] as const)),
]);
const INCLUDES = new Map(Object.entries(data.includes));
/** Rules that a grammar lacks. They go before its own. */
const ADDITIONS = new Map(Object.entries(data.additions));
/** A pattern of this many alternatives lists keywords or built-in names. */
const WORD_LIST = /(?:\|[^|]{1,60}){20}/;

// Tokens with colours come three times as fast as tokens with scopes, so a theme sorts the scopes into kinds.
const COLOURS: Readonly<Record<Kind, string>> = { code: "#000001", comment: "#000002", string: "#000003" };
const THEME: IRawTheme = {
  settings: [
    { settings: { foreground: COLOURS.code } },
    {
      scope: ["comment", "punctuation.definition.comment", "comment string", "string.comment"],
      settings: { foreground: COLOURS.comment },
    },
    {
      scope: ["string", "markup.raw", "constant.character", "string comment", "string punctuation.definition.comment"],
      settings: { foreground: COLOURS.string },
    },
  ],
};
/** Where vscode-textmate keeps the colour in a token's attributes. */
const colourOf = (attributes: number) => (attributes >>> 15) & 0x1ff;

const installed: PackageReader = (path) => Deno.readFile(new URL(import.meta.resolve(path)));
const loaded = new WeakMap<PackageReader, Map<string, Promise<Lexer | undefined>>>();
let runtime: Promise<ITextMateWasm> | undefined;

/** The name of a filetype's grammar. The parts of a compound filetype may be a template's, so it has none. */
export function lexerNameOf(filetype: string): string | undefined {
  return NAMES.get(filetype);
}

/** Loads each grammar once. Nothing, if that fails. */
export function loadLexer(name: string, read = installed): Promise<Lexer | undefined> {
  const lexers = loaded.get(read) ?? new Map<string, Promise<Lexer | undefined>>();
  const lexer = lexers.get(name) ?? load(name, read).catch((error) => {
    console.error("the %s grammar failed to load: %s", name, error);
    return undefined;
  });
  loaded.set(read, lexers.set(name, lexer));
  return lexer;
}

async function startRuntime(): Promise<ITextMateWasm> {
  const [{ loadWASM }, data] = await Promise.all([
    import("vscode-textmate/wasm"),
    installed("vscode-textmate/release/wasm/vscode-textmate.wasm"),
  ]);
  // The runtime would print to standard output, which is the editor's channel.
  return await loadWASM({ data, print: console.error });
}

/** Lists of names take most of some grammars' time, and start neither a comment nor a string. */
function withoutWordLists(key: string, value: unknown): unknown {
  if (key !== "match" || typeof value !== "string" || !WORD_LIST.test(value)) return value;
  // One that may take in a quote or a marker keeps that from opening anything.
  return /["'`#%;/]|--/.test(value.replace(/\(\?<?[=!](?:\[[^\]]*\]|[^()])*\)/g, "")) ? value : "(?!)";
}

async function load(name: string, read: PackageReader): Promise<Lexer> {
  const sources = await Promise.all([name, ...INCLUDES.get(name) ?? []].map(async (each): Promise<IRawGrammar> => {
    const text = new TextDecoder().decode(await read(`tm-grammars/grammars/${each}.json`));
    const grammar: IRawGrammar = JSON.parse(text, data.slowLists.includes(each) ? withoutWordLists : undefined);
    return { ...grammar, patterns: [...ADDITIONS.get(each) ?? [], ...grammar.patterns] };
  }));
  const textmate = await (runtime ??= startRuntime());
  // Any other language is plain text to this one. So a fence or a heredoc costs no load, and cannot mislead its host.
  const empty = (scopeName: string) => textmate.parseRawGrammar(JSON.stringify({ scopeName, patterns: [] }), ".json");
  const registry = new textmate.Registry({
    theme: THEME,
    loadGrammar: (scope) => Promise.resolve(sources.find(({ scopeName }) => scopeName === scope) ?? empty(scope)),
  });
  const grammar = await registry.loadGrammar(sources[0]?.scopeName ?? "");
  if (!grammar) throw new Error("it has no scope name");
  return lexerOf(textmate, grammar, registry.getColorMap());
}

function lexerOf(textmate: ITextMateWasm, grammar: Grammar, colours: readonly string[]): Lexer {
  const kindOf = (attributes = 0): Kind => {
    const colour = colours[colourOf(attributes)];
    return colour === COLOURS.comment ? "comment" : colour === COLOURS.string ? "string" : "code";
  };
  return {
    tokenize(line, state, milliseconds) {
      // A limit of 0 would mean none.
      const limit = Math.max(1, Math.ceil(milliseconds));
      const { tokens, ruleStack, stoppedEarly } = grammar.tokenizeLine2(line, state ?? textmate.INITIAL, limit);
      const starts = [];
      for (let at = 0; at < tokens.length; at += 2) {
        starts.push({ column: tokens[at] ?? 0, kind: kindOf(tokens[at + 1]) });
      }
      return stoppedEarly ? undefined : { starts, state: ruleStack };
    },
    kindOf(state) {
      if (state.depth === 1) return "code";
      const { newFrames } = textmate.diffStateStacksRefEq(textmate.INITIAL, state);
      const scopes = newFrames.flatMap((frame) => [...frame.nameScopesList, ...frame.contentNameScopesList]);
      return kindOf(scopes.at(-1)?.encodedTokenAttributes);
    },
  };
}
