// Parsers whose trees stand in for tokens: a comment for each comment node, and a line for each other node.
import postcssLess from "postcss-less";
import postcssScss from "postcss-scss";
import pugLexer from "pug-lexer";
import pugParser from "pug-parser";
import type { Lexer, Token } from "./lexers.ts";
import { script } from "./web.ts";

function lexerOf(tokensOf: (text: string) => Token[]): Lexer {
  const attempt = (text: string): Token[] => {
    try {
      return tokensOf(text);
    } catch {
      return [["error", text]];
    }
  };
  return (texts) => Promise.resolve(texts.map(attempt));
}

const line = (kind: Token[0], text: string): Token[] => [[kind, text], ["code", "\n"]];

/** PostCSS leaves comments in a value. The strings and URLs beside them must stay as they are. */
function withoutComments(value = ""): string {
  const tokens = /("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|url\([^)]*\))|\/\*[^]*?\*\/|\/\/.*/g;
  return String(value).replace(tokens, "$1").replace(/\s+/g, " ").replace(/ (?=[),;])|(?<=\() /g, "").trim();
}

function styleTokens(node): Token[] {
  if (node.type === "comment") {
    return line("comment", node.inline || node.raws.inline ? `//${node.raws.left}${node.text}` : String(node));
  }
  const words = [node.selector, node.prop, node.value, node.name, node.params, node.important].map(withoutComments);
  return [...line("string", words.join("|")), ...(node.nodes ?? []).flatMap(styleTokens), ...line("code", "}")];
}

export const scss = lexerOf((text) => styleTokens(postcssScss.parse(text)));
export const less = lexerOf((text) => styleTokens(postcssLess.parse(text)));

function pugTokens(node): Token[] {
  if (Array.isArray(node)) return node.flatMap(pugTokens);
  if (typeof node !== "object" || node === null) return line("string", JSON.stringify(node) ?? "");
  if (node.type === "Comment" || node.type === "BlockComment") {
    return line("comment", `//${node.val}\n${(node.block?.nodes ?? []).map(({ val }) => val).join("")}`.trimEnd());
  }
  if (node.type === "Tag" && node.name === "script" && node.textOnly) {
    const code = node.block.nodes.map(({ type, val }) => type === "Text" ? val : "interpolated").join("");
    node = { ...node, block: JSON.stringify(script(code)) };
  }
  const fields = Object.entries(node).filter(([name]) => name !== "line" && name !== "column");
  return [...fields.flatMap(([, value]) => pugTokens(value)), ...line("code", "end")];
}

export const pug = lexerOf((text) => pugTokens(pugParser(pugLexer(text))));
