import type { Cursor } from "./cursor.ts";
import { embed, type Place, type Probe, ScanState } from "./scan_state.ts";
import { Embedded } from "./regions.ts";

/** A kind of front matter, by the lines around it. */
export interface FrontMatter {
  readonly opener: RegExp;
  readonly closer: RegExp;
  readonly language: string;
}

export const DATA: readonly FrontMatter[] = [
  { opener: /^\ufeff?---(?:ya?ml)?\s*$/, closer: closer("---|\\.\\.\\."), language: "yaml" },
  { opener: /^\ufeff?(?:\+\+\+|---toml)\s*$/, closer: closer("\\+\\+\\+|---"), language: "toml" },
];

export const SCRIPT: readonly FrontMatter[] = [{
  opener: /^\s*---\s*$/,
  closer: closer("[ \\t]*---"),
  language: "typescript",
}];

/** A closer still counts once it is commented, so that a macro that runs on gives the body its own markers. */
function closer(fence: string): RegExp {
  return new RegExp(`^(?:(?:${fence})|(?:<!--|\\{/\\*) ?(?:${fence}) ?(?:-->|\\*/\\}))\\s*$`, "g");
}

/** The top of a file that may start with front matter. */
export class Top extends ScanState {
  /** A `lenient` top lets blank lines and comments come first. */
  constructor(readonly body: ScanState, readonly kinds: readonly FrontMatter[], readonly lenient = false) {
    super(undefined, body.scope);
  }

  step(cursor: Cursor): ScanState {
    const kind = this.kinds.find(({ opener }) => opener.test(cursor.text));
    if (!kind && !(this.lenient && /^\s*(?:<!--(?! ?---).*-->\s*)?$/.test(cursor.text))) return this.body;
    if (!kind || !cursor.readsWholeLine) {
      cursor.finish();
      return this;
    }
    cursor.at = cursor.text.length;
    return new Embedded(this.body, embed(this.scope, kind.language), kind.closer);
  }

  override place(probe: Probe): Place {
    return this.body.place(probe);
  }
}
