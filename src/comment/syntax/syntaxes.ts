// Puts together the first state of each language: its scanner, its template tags and its declared regions.
import { languageOf } from "../languages/table.ts";
import { ownRegionsOf, syntaxOf } from "./filetypes.ts";
import { DATA, expanded } from "./regions/data.ts";
import type { OwnRegions, Syntax } from "./regions/declaration.ts";
import { Host } from "./regions/host.ts";
import { commentsAndStrings } from "./regions/quiet.ts";
import { Rule, ruleOf, Rules } from "./regions/rules.ts";
import { Template } from "./regions/template.ts";
import { Top } from "./regions/top.ts";
import { ASTRO, HEEX, HTML, SVELTE, TEMPL, VUE } from "./scanners/dialects.ts";
import { Fortran } from "./scanners/fortran.ts";
import { Code } from "./scanners/javascript.ts";
import { JSX } from "./scanners/jsx.ts";
import { Prose } from "./scanners/markdown.ts";
import { Markup } from "./scanners/markup.ts";
import { PhpTop } from "./scanners/php.ts";
import { Plain, type ScanState, type Scope } from "./scanners/scan_state.ts";
import { VimScript } from "./scanners/vim.ts";
import type { DocumentOptions } from "./source.ts";

const SCANNERS: Readonly<Record<string, (scope: Scope, name: string) => ScanState>> = {
  jsx: (scope) => new Code(undefined, scope, { flavour: JSX, closer: "" }),
  typescript: (scope) => new Code(undefined, scope, { flavour: {}, closer: "" }),
  html: (scope) => new Markup(undefined, scope, HTML),
  heex: (scope) => new Markup(undefined, scope, HEEX),
  templ: (scope) => new Markup(undefined, scope, TEMPL),
  vue: (scope) => new Markup(undefined, scope, VUE),
  svelte: (scope) => new Markup(undefined, scope, SVELTE),
  astro: (scope) => new Markup(undefined, scope, ASTRO),
  markdown: (scope) => new Prose(scope, false),
  mdx: (scope) => new Prose(scope, true),
  vim: (scope) => new VimScript(undefined, scope, false),
  vim9: (scope) => new VimScript(undefined, scope, true),
  fortran: (scope, name) => scope.level === 0 ? new Fortran(scope, name) : new Plain(scope),
};

/** A language's rules, by where they count. */
interface Compiled {
  readonly syntax: Syntax;
  readonly top: Rules;
  readonly tags: Rules;
  /** In the language's text. */
  readonly regions: Rules;
  /** In a region of its code, which no scanner reads. */
  readonly code: Rules;
}

const NO_REGIONS: OwnRegions = new Map();
const compiled = new WeakMap<OwnRegions, Map<string, Compiled>>();

function compiledFor(language: string, own: OwnRegions): Compiled {
  const known = compiled.get(own) ?? new Map<string, Compiled>();
  const rules = known.get(language) ?? compile(language, own);
  compiled.set(own, known.set(language, rules));
  return rules;
}

function compile(language: string, own: OwnRegions): Compiled {
  const syntax = DATA.syntaxes[syntaxOf(language) ?? ""] ?? {};
  const declared = expanded(syntax.regions);
  const regions = [
    ...ownRegionsOf(language, own).map((region) => new Rule(region, true)),
    ...declared.filter(({ top }) => !top).map(ruleOf),
  ];
  const markers = languageOf(language);
  const code = new Rules([...regions, ...markers ? commentsAndStrings(markers).map(ruleOf) : []]);
  return {
    syntax,
    top: new Rules(declared.filter(({ top }) => top).map(ruleOf)),
    tags: new Rules(expanded(syntax.tags).map(ruleOf)),
    regions: syntax.scanner || regions.length === 0 ? new Rules(regions) : code,
    code,
  };
}

function start(scope: Scope, { name, regions: own = NO_REGIONS }: DocumentOptions): ScanState {
  const { syntax, top, tags, regions } = compiledFor(scope.language, own);
  const isTemplate = tags.list.length > 0;
  let state = SCANNERS[syntax.scanner ?? ""]?.(isTemplate ? { ...scope, language: "html" } : scope, name);
  if (state && isTemplate) state = new Template(scope, syntax, tags, state);
  if (regions.list.length > 0) state = new Host(undefined, scope, { rules: regions }, state);
  state ??= new Plain(scope);
  if (syntaxOf(scope.language) === "php") return new PhpTop(state);
  return top.list.length > 0 ? new Top(state, top) : state;
}

/** The state at the top of a buffer. */
export function startBuffer(options: DocumentOptions): ScanState {
  const { filetype, regions = NO_REGIONS } = options;
  const syntax = syntaxOf(filetype);
  // The markers of `html.twig` must be Twig's, though the table goes by the first part.
  const part = filetype.split(".").find((part) => syntaxOf(part) === syntax) ?? filetype;
  const isSame = languageOf(part)?.line.open === languageOf(filetype)?.line.open;
  const scope: Scope = {
    language: isSame || !syntax ? filetype : part,
    level: 0,
    start: (scope) => start(scope, options),
    rulesOf: (language) => compiledFor(language, regions).code,
  };
  return scope.start(scope);
}

/** Whether a filetype has a scanner of its own, and not only declared regions. */
export function hasScanner(filetype: string): boolean {
  return DATA.syntaxes[syntaxOf(filetype) ?? ""]?.scanner !== undefined;
}
