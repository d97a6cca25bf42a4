import { languageOf } from "../../languages/table.ts";
import { syntaxOf } from "../filetypes.ts";
import { ASTRO, HTML, SVELTE, VUE } from "./dialects.ts";
import { Fortran } from "./fortran.ts";
import { Plain, type ScanState, type Scope } from "./scan_state.ts";
import { DATA, SCRIPT, Top } from "./front_matter.ts";
import { Code } from "./javascript.ts";
import { JSX } from "./jsx.ts";
import { Lua } from "./lua.ts";
import { Prose } from "./markdown.ts";
import { Markup } from "./markup.ts";
import { PhpTop } from "./php.ts";
import { startTemplate } from "./templates.ts";
import { VimScript } from "./vim.ts";

const SCANNERS: Readonly<Record<string, (scope: Scope) => ScanState>> = {
  jsx: (scope) => new Code(undefined, scope, { flavour: JSX, closer: "" }),
  typescript: (scope) => new Code(undefined, scope, { flavour: {}, closer: "" }),
  html: (scope) => new Top(new Markup(undefined, scope, HTML), DATA),
  vue: (scope) => new Markup(undefined, scope, VUE),
  svelte: (scope) => new Markup(undefined, scope, SVELTE),
  astro: (scope) => new Top(new Markup(undefined, scope, ASTRO), SCRIPT, true),
  markdown: (scope) => new Top(new Prose(scope, false), DATA),
  mdx: (scope) => new Top(new Prose(scope, true), DATA),
  vim: (scope) => new VimScript(undefined, scope, false),
  vim9: (scope) => new VimScript(undefined, scope, true),
  lua: (scope) => new Lua(scope),
};

function start(scope: Scope): ScanState {
  const syntax = syntaxOf(scope.language) ?? "";
  const state = SCANNERS[syntax]?.(scope) ?? startTemplate(syntax, scope) ?? new Plain(scope);
  return syntax === "php" ? new PhpTop(state) : state;
}

/** The state at the top of a buffer. */
export function startBuffer(filetype: string, name: string): ScanState {
  const syntax = syntaxOf(filetype);
  // The markers of `html.twig` must be Twig's, though the table goes by the first part.
  const part = filetype.split(".").find((part) => syntaxOf(part) === syntax) ?? filetype;
  const isSame = languageOf(part)?.line.open === languageOf(filetype)?.line.open;
  const scope = { language: isSame || !syntax ? filetype : part, level: 0, start };
  return syntax === "fortran" ? new Fortran(scope, name) : start(scope);
}
