// A template means its code, and the page that its text makes.
import ejs from "ejs";
import Handlebars from "handlebars";
import nunjucks from "nunjucks";
import { parseFragment } from "parse5";
import { essence, type Fields } from "./essence.ts";
import { markup, script } from "./web.ts";

const STRING = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`|url\([^)]*\)/.source;

/** Script and style with holes in them need not parse, so their comments are told from their strings alone. */
function without(comment: RegExp): (text: string) => string {
  const tokens = new RegExp(`(${STRING})|${comment.source}`, "g");
  return (text) => text.replace(tokens, "$1");
}

const READERS = { script: without(/\/\*[^]*?\*\/|\/\/.*/), style: without(/\/\*[^]*?\*\//) };

/** `textOf` gives the text that a node writes, which is empty for a comment, and nothing for code. */
export function template(tree: unknown, textOf = (node: Fields): unknown => node.text): unknown {
  let page = "";
  const code = essence(tree, (node) => {
    const text = textOf(node);
    page += text ?? "_";
    return text === undefined ? node : undefined;
  });
  return [code, markup(parseFragment(page), READERS)];
}

export function embeddedJavaScript(text: string): unknown {
  const compiler = new ejs.Template(text, { compileDebug: false });
  compiler.generateSource();
  return template(script(compiler.source), ({ type, expression }) => {
    if (type === "EmptyStatement") return "";
    const written = expression?.callee?.name === "__append" ? expression.arguments[0] : undefined;
    return written?.type === "StringLiteral" ? written.value : undefined;
  });
}

export function handlebars(text: string): unknown {
  return template(Handlebars.parseWithoutProcessing(text), ({ type, value }) => {
    if (type === "CommentStatement") return "";
    return type === "ContentStatement" ? value : undefined;
  });
}

export function nunjucksTemplate(text: string): unknown {
  return template(nunjucks.parser.parse(text), ({ typename, children }) => {
    const isText = typename === "Output" && children[0].typename === "TemplateData";
    return isText ? children[0].value : undefined;
  });
}
