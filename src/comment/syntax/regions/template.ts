import type { Cursor } from "../scanners/cursor.ts";
import { isComment } from "../scanners/embedded.ts";
import { type Place, Plain, type Probe, ScanState, type Scope } from "../scanners/scan_state.ts";
import type { Syntax } from "./declaration.ts";
import { enter } from "./host.ts";
import { firstAt, type Rules } from "./rules.ts";

/** Template tags run before the page is read, wherever they stand. `page` scans the text between them. */
export class Template extends ScanState {
  /** In a verbatim block, only the rules for its text count. */
  constructor(
    scope: Scope,
    readonly syntax: Syntax,
    readonly tags: Rules,
    readonly page: ScanState,
    readonly verbatim?: Rules,
  ) {
    super(undefined, scope, page);
  }

  step(cursor: Cursor): ScanState {
    const { scope, verbatim } = this;
    const rules = verbatim ?? this.tags;
    const match = cursor.peek(rules.finder);
    const page = match ? this.page.scanTo(cursor, match.index) : this.page.scan(cursor);
    const found = match && firstAt(rules.list, cursor.text, match.index);
    if (!found || match.index >= cursor.stop) {
      cursor.finish();
      return this.#with(page, verbatim);
    }
    cursor.at = match.index + match[0].length;
    const { rule } = found;
    if (rule.declaration.verbatim) return this.#with(page, rule.inText());
    const next = this.#with(page, undefined);
    if (rule.role !== "open") return next;
    return enter(next, found, cursor, { host: rule.declaration.language ? next : new Plain(scope) });
  }

  #with(page: ScanState, verbatim: Rules | undefined): Template {
    if (page === this.page && verbatim === this.verbatim) return this;
    return new Template(this.scope, this.syntax, this.tags, page, verbatim);
  }

  override place(probe: Probe): Place {
    const { scope, syntax, verbatim } = this;
    const place = this.page.place(probe);
    const own = { scope, language: syntax.comment ?? scope.language, notice: place.notice };
    if (verbatim) {
      const belongsToTemplate = probe.rest.search(verbatim.finder) === 0 || isComment(probe.rest, own.language);
      return belongsToTemplate ? own : place;
    }
    const isMarkup = place.scope.level === scope.level;
    const belongsToPage = place.refusal === undefined && (!isMarkup || syntax.keepsHtml) && !this.#holdsTag(probe);
    return belongsToPage ? place : own;
  }

  #holdsTag({ lines, row, lastRow, rest }: Probe): boolean {
    const { finder } = this.tags;
    return rest.search(finder) >= 0 || lines.slice(row + 1, lastRow + 1).some((line) => line.search(finder) >= 0);
  }

  override get opaque(): boolean {
    return this.page.opaque;
  }
}
