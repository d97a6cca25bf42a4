import contexts from "../../../../grammars/contexts.json" with { type: "json" };
import { languageOfHint } from "../regions/naming.ts";
import { isFoldedAt } from "../regions/strings.ts";
import { Unnamed } from "../regions/unnamed.ts";
import type { Cursor } from "./cursor.ts";
import { embed, type Place, type Probe, ScanState, type Scope } from "./scan_state.ts";
import { Until } from "./embedded.ts";
import { Literal, LITERALS } from "./literal.ts";

/** What came last, which decides what `/` and `<` mean. `control` is a keyword such as `if`. */
type Last = "operator" | "operand" | "element" | "brace" | "dot" | "control";

/** A kind of JavaScript, by what it makes of markup. */
export interface Flavour {
  /** Takes over after a `<` that may open or close an element. */
  readonly element?: (code: Code, cursor: Cursor) => ScanState;
  /** The markers of an element that directly follows another, where that is legal. */
  readonly siblings?: string;
}

interface Bracket {
  readonly flavour: Flavour;
  /** Empty at the top level. */
  readonly closer: string;
}

const TAGS = new Map<string, string>(Object.entries(contexts.taggedTemplates));
const SIGNS = ["comment", "shebang", "sql"];
const KEYWORDS = new Map<string, Last>([
  ..."return yield await case default do else in of instanceof typeof void delete throw new".split(" ")
    .map((word) => [word, "operator"] as const),
  ..."if for while with".split(" ").map((word) => [word, "control"] as const),
]);
const TOKEN = /([\w$#\u0080-\uffff]+)|<[<=]|\.\.\.|(\/[/*]|=>|\+\+|--|[/"'`()[\]{}<>!;])|\S/g;
// The bounds keep a long line of unclosed patterns linear.
const REGEX_BODY = /(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.){0,300}\]){1,2000}\//y;
const NAMING_COMMENT = /\s*(\w+)\s*\*\/(?=\s*`)/y;
const ELEMENT_START = /[\p{L}_$>/!]/uy;
export const COMMENT_END = /\*\//g;
export const LINE_END = /\n/g;

/** JavaScript or TypeScript, at the top level or inside one bracket. */
export class Code extends ScanState {
  /** `tag` is the language that a template literal would hold if it came next. */
  constructor(
    parent: ScanState | undefined,
    scope: Scope,
    readonly bracket: Bracket,
    readonly last: Last = "operator",
    readonly tag = "",
    readonly doubt = false,
  ) {
    super(parent, scope);
  }

  after(last: Last, tag = "", doubt = this.doubt): Code {
    if (last === this.last && tag === this.tag && doubt === this.doubt) return this;
    return new Code(this.parent, this.scope, this.bracket, last, tag, doubt);
  }

  step(cursor: Cursor): ScanState {
    // Most tokens are words and operators, which are read without making a state for each.
    let { last, tag } = this;
    for (let match; (match = cursor.find(TOKEN));) {
      const token = match[0];
      if (match[1] !== undefined) {
        tag = (last === "dot" && tag) || (TAGS.get(token) ?? "");
        if (last !== "control" || token !== "await") last = (last !== "dot" && KEYWORDS.get(token)) || "operand";
      } else if (token === ".") {
        last = "dot";
      } else if (match[2] === undefined) {
        [last, tag] = ["operator", ""];
      } else return this.after(last, tag).#punctuation(cursor, match);
    }
    return this.after(last, tag);
  }

  #punctuation(cursor: Cursor, match: RegExpExecArray): ScanState {
    const token = match[0];
    switch (token) {
      case "//":
        return new Until(this, LINE_END);
      case "/*": {
        const word = cursor.take(NAMING_COMMENT)?.[1]?.toLowerCase();
        const tag = word && (TAGS.get(word) ?? languageOfHint(word));
        if (tag) return this.after(this.last, tag);
        cursor.at = match.index + token.length;
        return new Until(this, COMMENT_END);
      }
      case '"':
      case "'":
        if (cursor.text[cursor.lineEnd - 1] === "\\") return this.#literal(token, cursor);
        return new Until(this.after("operand"), LITERALS[token].token);
      case "`":
        return this.#literal(token, cursor);
      case "/":
        return this.after(this.last !== "operand" && cursor.take(REGEX_BODY) ? "operand" : "operator");
      case "(": {
        const tag = cursor.text[cursor.at] === "`" ? this.tag : "";
        return this.after(this.last === "control" ? "operator" : "operand", this.tag).#open(")", tag);
      }
      case "[":
        return this.after("operand", this.tag).#open("]");
      case "{":
        return this.after("brace").#open("}");
      case ")":
      case "]":
      case "}":
        return this.#close(token);
      case "<":
        return this.#angle(cursor, match.index);
      case ">":
        return this.bracket.closer === ">" && this.parent ? this.parent : this.after("operator");
      case "!":
        return this.last === "operand" && match.index > cursor.indent ? this : this.after("operator");
      case ";":
      case "=>":
        return this.after("operator", "", false);
      default:
        // `++` and `--` leave an operand an operand.
        return this;
    }
  }

  #literal(quote: keyof typeof LITERALS, cursor: Cursor): ScanState {
    const { scope, tag } = this;
    const inner = tag && quote === "`" ? embed(scope, tag) : new Unnamed(scope, SIGNS);
    const opening = { ...LITERALS[quote], isFolded: isFoldedAt(cursor.text, cursor.at) };
    return new Literal(this.after("operand"), opening, inner);
  }

  hole(text: ScanState): ScanState {
    return braces(text, this.scope, this.bracket.flavour);
  }

  #open(closer: string, tag = ""): ScanState {
    return new Code(this, this.scope, { flavour: this.bracket.flavour, closer }, "operator", tag, this.doubt);
  }

  /** A closer may skip a few unclosed brackets, but never a brace. One that matches nothing is ignored. */
  #close(closer: string): ScanState {
    const { bracket, parent } = this;
    if (bracket.closer === closer && parent) return parent;
    for (let inner = bracket, outer = parent; outer instanceof Code; inner = outer.bracket, outer = outer.parent) {
      if (inner.closer === "}" || this.depth - outer.depth > 8) break;
      if (outer.bracket.closer === closer && outer.parent) return outer.parent;
    }
    return this.after("operand");
  }

  #angle(cursor: Cursor, index: number): ScanState {
    // Type arguments are followed only where they stand between a tag and its template, or in a JSX tag.
    const typed = this.tag !== "" && this.last === "operand" && /\S/.test(cursor.text[index - 1] ?? "");
    if (this.bracket.closer === ">" || (typed && cursor.sees(/\s*[A-Z{]|\s*$|any|\w+\[?\]?>/y))) return this.#open(">");
    const { element } = this.bracket.flavour;
    const compares = (this.last === "operand" || this.last === "dot") && index !== cursor.indent;
    return element && !compares && cursor.sees(ELEMENT_START) ? element(this, cursor) : this.after("operator");
  }

  override place(probe: Probe): Place {
    const { siblings } = this.bracket.flavour;
    const language = siblings && this.last === "element" && probe.rest.startsWith("<") ? siblings : this.scope.language;
    return this.reclaim(probe) ?? { scope: this.scope, language, doubt: this.doubt };
  }
}

/** The expression between a `{` and its `}`. */
export function braces(parent: ScanState, scope: Scope, flavour: Flavour, tag = ""): Code {
  return new Code(parent, scope, { flavour, closer: "}" }, "operator", tag);
}
