// Which markers apply: the order of precedence, in one place.
import type { Form, Language } from "../engine/language.ts";
import { Refusal } from "../../refusal.ts";
import { parseTemplate } from "./commentstring.ts";
import { type Joins, withJoinedLines } from "./joined.ts";
import { filetypeOfAlias, languageOf } from "./table.ts";
import { variantIn, withRuntimeMarker } from "./variants.ts";

/** Markers as users write them. What is left out stays as it was. */
export interface Definition {
  readonly line?: string;
  readonly block?: string;
  readonly doc?: string;
  readonly padding?: boolean;
}

export interface Sources {
  readonly filetype: string;
  /** What the syntax says is at the position. */
  readonly context: { readonly language: string; readonly embedded: boolean; readonly joins?: Joins };
  readonly as?: string;
  /** What a pre-hook chose. */
  readonly hook?: Definition;
  readonly languages?: ReadonlyMap<string, Definition>;
  /** `isOwn`: the user or a plugin set it, not Neovim's runtime. */
  readonly commentstring?: { readonly value: string; readonly isOwn: boolean };
  /** The template for a filetype that nothing else knows. */
  readonly fallback?: string;
  /** The file's text, which tells the variants of a filetype apart. */
  readonly lines?: readonly string[];
}

export interface Resolved {
  readonly language: Language;
  /** Where the markers came from, in words for the user. */
  readonly source: string;
}

const RUNTIME = "the 'commentstring' of Neovim's runtime";

export function resolveLanguage(sources: Sources): Resolved {
  const resolved = findLanguage(sources);
  const { filetype, context, fallback } = sources;
  if (resolved && context.joins) return { ...resolved, language: withJoinedLines(resolved.language, context.joins) };
  if (resolved) return resolved;
  if (fallback !== undefined) {
    return { language: override(undefined, context.language, { line: fallback }), source: "the `fallback` option" };
  }
  throw new Refusal(
    filetype === ""
      ? "this buffer has no filetype, so its comment markers are unknown; set 'filetype' or 'commentstring'"
      : `no comment markers are known for filetype "${filetype}"; set 'commentstring' or add it to \`languages\`` +
        ", or set `fallback`",
  );
}

function findLanguage(sources: Sources): Resolved | undefined {
  const { as, hook, languages } = sources;
  if (as !== undefined) {
    const name = languages?.has(as) || languageOf(as) ? as : filetypeOfAlias(as) ?? as;
    const borrowed = withoutHook({ filetype: name, context: { language: name, embedded: false }, languages });
    if (!borrowed) throw new Refusal(`as=${as} names no known filetype; check its spelling or add it to \`languages\``);
    return { language: borrowed.language, source: `as=${as}` };
  }
  const resolved = withoutHook(sources);
  if (!hook) return resolved;
  return { language: override(resolved?.language, sources.context.language, hook), source: "a pre-hook" };
}

function withoutHook(sources: Sources): Resolved | undefined {
  const { filetype, context, languages, commentstring, hook } = sources;
  const name = context.language;
  const known = fromTable(sources);
  const definition = languages?.size
    ? definitionOf(languages, context.embedded ? [name] : [name, filetype])
    : undefined;
  // Under a hook's markers, an unusable commentstring does no harm.
  const value = hook && known ? "" : commentstring?.value ?? "";

  let resolved = known;
  if (value !== "" && (!known || (commentstring?.isOwn && !context.embedded)) && definition?.line === undefined) {
    const source = commentstring?.isOwn ? "'commentstring'" : RUNTIME;
    resolved = { language: override(known?.language, name, { line: value }), source };
  }
  if (!definition) return resolved;
  return { language: override(resolved?.language, name, definition), source: "the `languages` option" };
}

function fromTable({ filetype, context, commentstring, lines = [] }: Sources): Resolved | undefined {
  const known = languageOf(context.language) ?? (context.embedded ? languageOf(filetype) : undefined);
  if (!known) return undefined;
  const source = context.language === filetype ? "the built-in table" : "the syntax";
  if (context.embedded) return { language: known, source };
  const picked = commentstring && !commentstring.isOwn ? withRuntimeMarker(known, commentstring.value) : undefined;
  if (picked) return { language: picked, source: RUNTIME };
  const language = variantIn(known, lines);
  return { language, source: language === known ? source : "the file's text" };
}

function definitionOf(languages: ReadonlyMap<string, Definition>, names: readonly string[]): Definition | undefined {
  for (const name of names.flatMap((name) => [name, ...name.split(".")])) {
    if (languages.has(name)) return languages.get(name);
  }
}

/** The engine keeps its compiled markers with each language object, so equal overrides share one. */
const overrides = new WeakMap<object, Map<string, Language>>();
const NO_BASE = {};
const MOST_OVERRIDES = 64;

function override(base: Language | undefined, name: string, definition: Definition): Language {
  let known = overrides.get(base ?? NO_BASE);
  if (!known || known.size >= MOST_OVERRIDES) overrides.set(base ?? NO_BASE, known = new Map());
  const key = JSON.stringify([name, definition.line, definition.block, definition.doc, definition.padding]);
  let language = known.get(key);
  if (!language) known.set(key, language = merge(base, name, definition));
  return language;
}

function merge(base: Language | undefined, name: string, definition: Definition): Language {
  const parse = (template: string | undefined) => template === undefined ? undefined : parseTemplate(template);
  const givenLine = parse(definition.line);
  const givenBlock = parse(definition.block);
  // A "block" with one side is a wish for line markers.
  const isOneSided = givenBlock?.close === "";
  const line = (isOneSided ? givenBlock : givenLine) ?? base?.line ?? givenBlock;
  if (!line) throw new Refusal(`the markers given for "${name}" lack a line form; add \`line = '# %s'\``);

  const own = base ? [base.line, base.block ?? [], base.also ?? []].flat() : [];
  const isOwn = (form: Form) => own.some(({ open, close }) => open === form.open && close === form.close);
  const block = isOneSided ? undefined : givenBlock ?? (givenLine?.close && !isOwn(line) ? line : base?.block);
  // A format that reads each line to its end does so whatever the line marker is.
  const readsWholeLines = base?.trailing === false && line.close === "";
  const traits = base && isOwn(line) ? { ...base, also: own } : {
    name,
    gap: base?.gap,
    quotes: base?.quotes,
    continuation: base?.continuation,
    trailing: !readsWholeLines,
  };
  const isOwnBlock = block === undefined || isOwn(block);
  const rule = base?.rule === "long-brackets"
    ? (isOwnBlock ? base.rule : undefined)
    : isOwn(line)
    ? base?.rule
    : undefined;
  return {
    ...traits,
    line,
    block,
    rule,
    doc: parse(definition.doc) ?? base?.doc,
    side: isOwnBlock ? base?.side : undefined,
    // A conditional such as `#if 0` nests with the conditionals in the text.
    nests: isOwnBlock ? base?.nests : block.openAlone && block.open.includes(" "),
    padding: definition.padding ?? base?.padding,
  };
}

/** A form as users write it. */
export function templateOf({ open, close, openAlone, closeAlone }: Form, isPadded: boolean): string {
  const pad = isPadded ? " " : "";
  return `${open}${openAlone ? "\n" : pad}%s${closeAlone ? "\n" : close && pad}${close}`;
}
