import { indentOf } from "../../engine/text.ts";
import type { Cursor } from "./cursor.ts";
import { type Place, type Probe, ScanState } from "./scan_state.ts";
import { braces, Code, COMMENT_END, type Flavour, LINE_END } from "./javascript.ts";
import { isComment, Until } from "./embedded.ts";

export const JSX_MARKUP = "jsx_markup";
export const JSX: Flavour = { element: openRoot };

interface Element {
  readonly name: string;
  /** That of the line on which it starts. */
  readonly indent: number;
  readonly rootIndent: number;
  readonly doubt: boolean;
}

const NAME = /[\p{L}\p{N}_$.:-]*/uy;
const CLOSING_TAG = /\/\s*([\p{L}\p{N}_$.:-]*)\s*/uy;
const TAG_END = />/g;
const TYPE_PARAMETERS = /(?:const\s+)?[\w$]+\s*(?:[,=]|:\s|extends(?:\s+[^\s=>/]|\s*$))/y;
const TYPE_OR_TAG = /[A-Z][\w$]*>\s*\(/y;
const ARROW = /[\w$]+>[^<{\n]{0,500}=>/y;
const SIGNATURE = /[\w$]+>\s*\(\s*(?:$|\)\s*:|\.\.\.|[\w$]+\??:(?![^\n]{0,500}<\/)|[{[](?![^\n]{0,500}<\/))/y;
const TAG_TOKEN = /\/?>|\/[/*]|["'{}<)]/g;
const CHILD_TOKEN = /[<{]/g;
const ATTRIBUTE_END = { '"': /"/g, "'": /'/g };
/** How far a closing tag looks for its element, in elements; and a `//` line for a closing tag, in lines. */
const REACH = { elements: 32, lines: 500 };

function openRoot(code: Code, cursor: Cursor): ScanState {
  if (cursor.take(CLOSING_TAG)) return new Until(code.after("element"), TAG_END);
  if (cursor.sees(TYPE_PARAMETERS) || cursor.sees(/!/y)) return code.after("operator");
  // `<T>(` starts a generic function's parameters, or an element whose text starts with a parenthesis.
  const ambiguous = cursor.sees(TYPE_OR_TAG);
  if (ambiguous && cursor.sees(ARROW)) return code.after("operator");
  if (ambiguous && cursor.sees(SIGNATURE)) return code.after("operator", "", true);
  const doubt = code.doubt || ambiguous || code.last === "operand";
  return openTag(code.after("element"), cursor, cursor.indent, doubt);
}

function openTag(parent: ScanState, cursor: Cursor, rootIndent: number, doubt: boolean): ScanState {
  const tag = new Tag(parent, { name: cursor.take(NAME)?.[0] ?? "", indent: cursor.indent, rootIndent, doubt });
  return cursor.take(/</y) ? new Code(tag, tag.scope, { flavour: JSX, closer: ">" }) : tag;
}

/** Inside a start tag, where comments are JavaScript's. */
class Tag extends ScanState {
  constructor(override readonly parent: ScanState, readonly element: Element) {
    super(parent, parent.scope);
  }

  step(cursor: Cursor): ScanState {
    const match = cursor.find(TAG_TOKEN);
    if (!match) return this;
    const token = match[0];
    if (token === "/>") return this.parent;
    if (token === ">") return new Children(this.parent, this.element);
    if (token === "//") return new Until(this, LINE_END);
    if (token === "/*") return new Until(this, COMMENT_END);
    if (token === '"' || token === "'") return new Until(this, ATTRIBUTE_END[token]);
    if (token === "{") return braces(this, this.scope, JSX);
    if (token === "<" && cursor.text[match.index - 1] === "=") {
      return openTag(this, cursor, cursor.indent, this.element.doubt);
    }
    // The tag's end is missing or commented out.
    if (token !== "<" && !hasLeft(this.element, cursor.text)) return this;
    cursor.at = match.index;
    return new Children(this.parent, this.element);
  }

  override place(probe: Probe): Place {
    const markup = probe.rest.startsWith("<") || isComment(probe.rest, JSX_MARKUP);
    return { scope: this.scope, language: markup ? JSX_MARKUP : this.scope.language, doubt: this.element.doubt };
  }

  override reclaim(probe: Probe): Place | undefined {
    return isComment(probe.rest, JSX_MARKUP) ? this.place(probe) : super.reclaim(probe);
  }
}

/** Between an element's tags. */
class Children extends ScanState {
  constructor(override readonly parent: ScanState, readonly element: Element) {
    super(parent, parent.scope);
  }

  step(cursor: Cursor): ScanState {
    if (cursor.at <= cursor.indent && hasLeft(this.element, cursor.text)) return this.#outside();
    const match = cursor.find(CHILD_TOKEN);
    if (!match) return this;
    if (match[0] === "{") {
      const code = braces(this, this.scope, JSX, this.element.name === "style" ? "css" : "");
      return cursor.take(/\/\*/y) ? new Until(code, COMMENT_END, JSX_MARKUP) : code;
    }
    const closing = cursor.take(CLOSING_TAG);
    if (closing) return new Until(this.#close(closing[1] ?? "", cursor), TAG_END);
    return cursor.sees(/[\p{L}_$>]/uy) ? openTag(this, cursor, this.element.rootIndent, this.element.doubt) : this;
  }

  #outside(): ScanState {
    let outer = this.parent;
    while (outer instanceof Children) outer = outer.parent;
    return outer;
  }

  /** Closes the nearest element of that name. A tag that matches none has lost its start tag. */
  #close(name: string, cursor: Cursor, reach = REACH.elements): ScanState {
    const { parent, element } = this;
    if (element.name !== name) {
      const outer = parent instanceof Children && reach > 0 ? parent.#close(name, cursor, reach - 1) : parent;
      return outer === parent ? this : outer;
    }
    const early = !(parent instanceof Children) && cursor.indent > element.indent && cursor.sees(/>\s*$/y);
    return early ? new ClosedEarly(this) : parent;
  }

  override place(probe: Probe): Place {
    const language = this.#isCommentedCode(probe) ? this.scope.language : JSX_MARKUP;
    return { scope: this.scope, language, doubt: this.element.doubt };
  }

  override reclaim(probe: Probe): Place | undefined {
    return isComment(probe.rest, JSX_MARKUP) ? this.place(probe) : super.reclaim(probe);
  }

  /** A root element commented with `//` and uncommented from the top leaves `//` lines that are not text. */
  #isCommentedCode({ lines, row, rest }: Probe): boolean {
    if (!rest.startsWith("//")) return false;
    if (/^\/\/\s*(?:<[\w/>]|\{)/.test(rest)) return true;
    for (const line of lines.slice(row, row + REACH.lines)) {
      if (!/^\s*(?:\/\/|$)/.test(line)) return false;
      if (line.includes(`</${this.element.name}>`)) return true;
    }
    return false;
  }
}

/** After a root's closing tag that is indented too deep. If markup goes on, the tag was an inner element's. */
class ClosedEarly extends ScanState {
  constructor(readonly root: Children) {
    super(root.parent, root.scope);
  }

  #resume(text: string): ScanState {
    return /^\s*(?:<[\w/>]|\{)/.test(text) ? this.root : this.root.parent;
  }

  step(cursor: Cursor): ScanState {
    if (cursor.sees(/\s*$/y)) {
      cursor.finish();
      return this;
    }
    return this.#resume(cursor.text);
  }

  override place(probe: Probe): Place {
    return this.root.parent.place(probe);
  }
}

/** Whether a line is plainly the code after an element that was never closed, commented or not. */
function hasLeft({ rootIndent }: Element, line: string): boolean {
  const indent = indentOf(line);
  if (indent > rootIndent) return false;
  const code = indent < rootIndent
    ? /^\s*(?:\/\/ ?)?(?:\}|\)\s*(?:[;,:)}]|$))/
    : /^\s*(?:\/\/ ?)?(?:\}|\);\s*$|export (?:default|const|function) )/;
  return code.test(line);
}
