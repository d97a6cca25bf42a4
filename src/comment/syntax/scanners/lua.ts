import contexts from "../../../../grammars/contexts.json" with { type: "json" };
import type { Cursor } from "./cursor.ts";
import { embed, ScanState, type Scope } from "./scan_state.ts";
import { LINE_END } from "./javascript.ts";
import { Embedded, Until } from "./regions.ts";

const CALLS = Object.entries(contexts.luaStrings)
  .map(([language, call]) => ({ language, call: new RegExp(`(?:^|[^\\w.:])(?:${call})\\s*$`) }));
const TOKEN = /(--)?\[(={0,100})\[|--|["']|\n/g;
const STRING_END = { '"': /\\\r?[^]|["\n]/g, "'": /\\\r?[^]|['\n]/g };
const LOOKBACK = 80;

/** Lua. `due` is the language of a long string that starts the next line, after `vim.cmd(` ended this one. */
export class Lua extends ScanState {
  constructor(scope: Scope, readonly due?: string) {
    super(undefined, scope);
  }

  step(cursor: Cursor): ScanState {
    const match = cursor.find(TOKEN);
    if (!match) return this;
    const [token, comment, level] = match;
    const next = this.due ? new Lua(this.scope) : this;
    if (token === "--") return new Until(this, LINE_END);
    if (token === '"' || token === "'") return new Until(next, STRING_END[token]);
    const before = cursor.text.slice(Math.max(0, match.index - LOOKBACK), match.index);
    if (token === "\n") return /\(\s*$/.test(before) ? new Lua(this.scope, languageAfter(before)) : next;
    const closer = new RegExp(`\\]${level}\\]`, "g");
    const language = comment ? undefined : match.index === cursor.indent ? this.due : languageAfter(before);
    return language ? new Embedded(next, embed(this.scope, language), closer) : new Until(next, closer);
  }
}

function languageAfter(code: string): string | undefined {
  return CALLS.find(({ call }) => call.test(code))?.language;
}
