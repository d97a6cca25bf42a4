// Pairs the tags and the braces of markup, and the blocks of Svelte and of template languages.
import type { Rows } from "../engine/text.ts";
import { JoinedLines } from "./joined_lines.ts";
import { Ties } from "./ties.ts";

/** The first choice is front matter. */
const TOKEN = /^---\n|<!--|<[?%]|<\/?(?:[A-Za-z][\w:.-]*|(?=>))|\{/g;
const IN_TAG = /"[^"]*"|'[^']*'|\{|<[?%]|\/?>/g;
const IN_BRACES = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`|[{}]/g;
const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const RAW = /^(?:script|style|textarea)$/;

// Each is tried on the start of a template's tag, and captures the block's name.
const BLOCK_END = /\{\{?~?\/([\w-]+)|\{%[-~]?\s*end(\w+)/y;
const BLOCK_CLAUSE = /\{:|\{\{~?\s*else\b|\{%[-~]?\s*(?:else|elif|elsif|elseif|empty|when|plural)\b/y;
const BLOCK_START = /\{\{?~?[#^][>*]?\s?([\w-]+)|\{%[-~]?\s*(\w+)/y;
const ALLOWS_NO_COMMENT = /\{[{%]/y;
/** The blocks that can have a clause. Any other tag may have opened nothing. */
const HAS_CLAUSES = /^(?:if\w*|unless|for|each|await|with|case|blocktrans\w*|trans)$/;

/** How many unclosed openers a closer may pass over. */
const REACH = 64;

interface Opener {
  readonly name: string;
  readonly row: number;
}

/** Takes the last opener of a name from a stack, and those that were left open after it. */
function take(stack: Opener[], name: string): Opener | undefined {
  const near = stack.slice(-REACH);
  const index = near.findLastIndex((opener) => opener.name === name);
  return index < 0 ? undefined : stack.splice(index - near.length)[0];
}

class TagReader {
  readonly ties = new Ties();
  readonly #elements: Opener[] = [];
  readonly #blocks: Opener[] = [];
  #lacksBrace = false;

  constructor(private readonly text: JoinedLines) {}

  read(): void {
    for (let at = 0, match; (match = this.text.match(TOKEN, at));) at = this.#token(match[0], match.index);
  }

  /** Reads what a token starts, and returns where to go on. */
  #token(token: string, start: number): number {
    if (token === "{") return this.#brace(start);
    if (token === "---\n") return this.#skip(start, "\n---");
    if (token === "<!--") return this.#skip(start, "-->");
    if (token === "<?" || token === "<%") return this.#code(start, `${token[1]}>`);
    return token.startsWith("</") ? this.#endTag(token.slice(2), start) : this.#startTag(token.slice(1), start);
  }

  #brace(start: number): number {
    const row = this.text.rowOf(start);
    const nameIn = (pattern: RegExp) => this.text.match(pattern, start)?.slice(1).find(Boolean);
    const ended = nameIn(BLOCK_END);
    const started = nameIn(BLOCK_START);
    if (ended) this.#tie(take(this.#blocks, ended), row);
    else if (this.text.match(BLOCK_CLAUSE, start)) {
      this.#tie(this.#blocks.slice(-REACH).findLast(({ name }) => HAS_CLAUSES.test(name)), row);
    } else if (started) this.#blocks.push({ name: started, row });
    const last = this.text.rowOf(this.#endOfBraces(start) - 1);
    if (this.text.match(ALLOWS_NO_COMMENT, start)) this.ties.bind(row, last);
    else this.ties.pair(row, last);
    // An expression may hold elements, so its text is read too.
    return start + 1;
  }

  /** A tag of code, whose braces may be closed in a later one. */
  #code(start: number, closer: string): number {
    const end = this.#skip(start, closer);
    for (let at = start, match; (match = this.text.match(IN_BRACES, at)) && match.index < end;) {
      at = match.index + match[0].length;
      const row = this.text.rowOf(match.index);
      if (match[0] === "{") this.#blocks.push({ name: "{", row });
      else if (match[0] === "}") this.#tie(take(this.#blocks, "{"), row);
    }
    return end;
  }

  #startTag(name: string, start: number): number {
    const row = this.text.rowOf(start);
    for (let at = start + 1, match; (match = this.text.match(IN_TAG, at));) {
      const { 0: token, index } = match;
      at = index + token.length;
      if (token === ">" || token === "/>") {
        this.ties.pair(row, this.text.rowOf(index));
        if (token === "/>" || VOID.test(name)) return at;
        this.#elements.push({ name, row });
        return RAW.test(name) ? Math.max(at, this.text.indexOf(`</${name}`, at)) : at;
      }
      if (token === "{") at = Math.max(this.#brace(index), this.#endOfBraces(index));
      else if (token.startsWith("<")) at = this.#code(index, `${token[1]}>`);
      this.ties.bind(this.text.rowOf(index), this.text.rowOf(at - 1));
    }
    return Infinity;
  }

  #endTag(name: string, start: number): number {
    // A formatter may put the `>` on the next line.
    const end = this.#skip(start, ">");
    this.#tie(take(this.#elements, name), this.text.rowOf(end - 1));
    return end;
  }

  #tie(opener: Opener | undefined, row: number): void {
    if (opener) this.ties.pair(opener.row, row);
  }

  #endOfBraces(start: number): number {
    let depth = 0;
    for (let at = start, match; !this.#lacksBrace && (match = this.text.match(IN_BRACES, at));) {
      at = match.index + match[0].length;
      if (match[0] === "{") depth++;
      else if (match[0] === "}" && --depth === 0) return at;
    }
    // Searching to the end anew for each further brace would take quadratic time.
    this.#lacksBrace = true;
    return start + 1;
  }

  /** Binds the rows up to a closer, and returns where that ends. */
  #skip(start: number, closer: string): number {
    const index = this.text.indexOf(closer, start + 2);
    if (index < 0) return start + 2;
    this.ties.bind(this.text.rowOf(start), this.text.rowOf(index + closer.length - 1));
    return index + closer.length;
  }
}

export function tagTies(lines: readonly string[], rows: Rows): Ties {
  const reader = new TagReader(new JoinedLines(lines, rows));
  reader.read();
  return reader.ties;
}
