import contexts from "../../../../grammars/contexts.json" with { type: "json" };
import type { Cursor } from "./cursor.ts";
import { HEEX, HTML, TEMPL } from "./dialects.ts";
import { type Place, Plain, type Probe, ScanState, type Scope, within } from "./scan_state.ts";
import { type Dialect, Markup } from "./markup.ts";
import { PhpCode } from "./php.ts";
import { Embedded } from "./regions.ts";

/** A template language as `grammars/contexts.json` describes it. Its strings are regular expressions. */
interface Entry {
  /** The first that matches counts. One without a closer is complete; one without a language holds no comments. */
  readonly tags: readonly { readonly open: string; readonly close?: string; readonly language?: string }[];
  /** The table's key for the template comment, if that is not the filetype. */
  readonly comment?: string;
  /** Lines without template tags take HTML's comment. */
  readonly keepsHtml?: boolean;
  readonly dialect?: string;
}

interface Syntax extends Entry {
  /** Has one group for each kind of tag. */
  readonly opener: RegExp;
  readonly closers: readonly (RegExp | undefined)[];
}

const entries: Readonly<Record<string, Entry>> = contexts.templates;
const DIALECTS: Readonly<Record<string, Dialect>> = { heex: HEEX, templ: TEMPL };
const compiled = new Map<string, Syntax>();

/** The first state of a template language, or nothing if `name` is none. */
export function startTemplate(name: string, scope: Scope): ScanState | undefined {
  const entry = entries[name];
  if (!entry) return undefined;
  const syntax = compiled.get(name) ?? {
    ...entry,
    opener: new RegExp(entry.tags.map(({ open }) => `(${open})`).join("|"), "g"),
    closers: entry.tags.map(({ close }) => close === undefined ? undefined : new RegExp(close, "g")),
  };
  compiled.set(name, syntax);
  const page = new Markup(undefined, { ...scope, language: "html" }, DIALECTS[entry.dialect ?? ""] ?? HTML);
  return new Template(scope, syntax, page);
}

/** Template tags run before the page is read, wherever they stand. `page` scans the text between them. */
class Template extends ScanState {
  constructor(scope: Scope, readonly syntax: Syntax, readonly page: ScanState) {
    super(undefined, scope, page);
  }

  step(cursor: Cursor): ScanState {
    const { scope, syntax } = this;
    const open = cursor.peek(syntax.opener);
    const page = open ? this.page.scanTo(cursor, open.index) : this.page.scan(cursor);
    const next = page === this.page ? this : new Template(scope, syntax, page);
    if (!open || open.index >= cursor.stop) return next;
    cursor.at = open.index + open[0].length;
    const kind = open.findIndex((group, index) => index > 0 && group !== undefined) - 1;
    const closer = syntax.closers[kind];
    const language = syntax.tags[kind]?.language;
    if (language === "php" && !closer) return new PhpCode(next);
    return closer ? new Embedded(next, new Plain(language ? within(scope, language) : scope), closer) : next;
  }

  override place(probe: Probe): Place {
    const { scope, syntax } = this;
    const place = this.page.place(probe);
    const markup = place.scope.level === scope.level;
    if (place.refusal === undefined && (!markup || syntax.keepsHtml) && !this.#holdsTag(probe)) return place;
    return { scope, language: syntax.comment ?? scope.language, notice: place.notice };
  }

  #holdsTag({ lines, row, lastRow, rest }: Probe): boolean {
    const { opener } = this.syntax;
    return rest.search(opener) >= 0 || lines.slice(row + 1, lastRow + 1).some((line) => line.search(opener) >= 0);
  }
}
