import { transform } from "@astrojs/compiler";
import { parse as parseScript } from "@babel/parser";
import { parse as parseVue } from "@vue/compiler-sfc";
import { parse as parseHtml } from "parse5";
import postcss, { type ChildNode } from "postcss";
import scss from "postcss-scss";
import { parse as parseSvelte } from "svelte/compiler";
import { essence, type Fields, isFields } from "./essence.ts";

export function script(text: string, lang = "js", rewrite = javascript): unknown {
  const plugins = lang === "ts" ? ["typescript" as const] : ["typescript" as const, "jsx" as const];
  const options = { plugins, allowReturnOutsideFunction: true, allowUndeclaredExports: true, attachComment: false };
  return essence(parseScript(text, { ...options, sourceType: "unambiguous" }).program.body, rewrite);
}

export function javascript(node: Fields): unknown {
  if (node.type === "JSXText") return node.value;
  if (node.type === "TemplateElement" && isFields(node.value)) return { text: node.value.cooked };
  const isEmpty = isFields(node.expression) && node.expression.type === "JSXEmptyExpression";
  return isEmpty ? undefined : node;
}

function style(text: string, lang = "css"): unknown {
  const squeeze = (value: string) => value.replace(/\/\*[^]*?\*\/|\s+/g, "");
  const rules = (nodes: readonly ChildNode[] = []): unknown[] =>
    nodes.flatMap((node): unknown[] => {
      if (node.type === "comment") return [];
      if (node.type === "decl") return [[node.prop, squeeze(node.value), node.important]];
      return [[squeeze(node.type === "rule" ? node.selector : `@${node.name} ${node.params}`), rules(node.nodes)]];
    });
  return { rules: rules((/^(?:scss|less)$/.test(lang) ? scss.parse(text) : postcss.parse(text)).nodes) };
}

// Vue's node types.
const [TEXT, COMMENT, EXPRESSION, DIRECTIVE] = [2, 3, 4, 7];

export function vue(text: string): unknown {
  const { descriptor, errors } = parseVue(text, { sourceMap: false });
  if (errors.length > 0) throw errors[0];
  const template = essence(descriptor.template?.ast?.children, (node) => {
    if (node.type === TEXT) return node.content;
    if (node.type === COMMENT) return undefined;
    if (node.type === "Identifier" && !node.typeAnnotation) return { identifier: node.name };
    if (node.type === EXPRESSION) return node.ast || { identifier: node.content };
    return node.type === DIRECTIVE && node.forParseResult ? { ...node, exp: undefined } : javascript(node);
  });
  const scripts = [descriptor.script, descriptor.scriptSetup]
    .map((block) => block && [block.attrs, script(block.content, block.lang)]);
  return [template, scripts, descriptor.styles.map((block) => [block.attrs, style(block.content, block.lang)])];
}

export function svelte(text: string): unknown {
  return essence(parseSvelte(text, { modern: true }), (node) => {
    if (node.type === "Text") return node.data;
    if (node.type === "Comment") return undefined;
    if (node.type === "StyleSheet" && isFields(node.content)) return style(String(node.content.styles));
    return javascript(node);
  });
}

/** A comment is matched so as to be skipped, since it may hold a start tag. */
const INLINE = /<!--[^]*?-->|(<(script|style)\b[^>]*>)([^]*?)<\/\2>/g;

function inlined(element: string, tag: string | undefined, name: string, content: string): string {
  if (tag === undefined) return element;
  if (/json/.test(tag)) return tag + content;
  return tag + JSON.stringify(name === "style" ? style(content) : script(content));
}

/** Astro's parser leaves expressions as text, so the compiled module is judged. Its markup is in `$$render` templates. */
export async function astro(text: string): Promise<unknown> {
  // The module's preamble depends on whether the word "Astro" occurs anywhere, be it in a comment.
  const { code, css, scripts, diagnostics } = await transform(text + "<!-- Astro -->", {
    filename: "a",
    normalizedFilename: "a",
  });
  if (diagnostics.some(({ severity }) => severity === 1)) throw new Error("rejected");
  // The compiler lets a missing end tag pass.
  if (/^\s*<(script|style)\b[^>]*(?<!\/)>(?![^]*<\/\1>)/m.test(text)) throw new Error("unclosed");
  const module = script(code.replace(/hoisted: \[[^]*?\] \}\);/, "});"), "ts", (node) => {
    if (node.type !== "TaggedTemplateExpression" || !isFields(node.tag) || node.tag.name !== "$$render") {
      return javascript(node);
    }
    const { quasis, expressions } = node.quasi as { quasis: { value: { cooked: string } }[]; expressions: unknown[] };
    const markup = quasis.map(({ value }) => value.cooked).join("$hole").replace(INLINE, inlined);
    return { markup: markup.replace(/<!--[^]*?-->|\s+/g, ""), expressions };
  });
  const hoisted = scripts.map((entry) => entry.type === "inline" ? script(entry.code, "ts") : entry.src);
  return [module, css.map((sheet) => style(sheet)), hoisted];
}

export function html(text: string): unknown {
  return markup(parseHtml(text), { script, style });
}

/** A tree from parse5, with its scripts and styles as `readers` see them. */
export function markup(tree: unknown, readers: Record<"script" | "style", (text: string) => unknown>): unknown {
  return essence(tree, (node) => {
    if (node.nodeName === "#comment") return undefined;
    if (node.nodeName !== "#text") return node;
    const parent = node.parentNode as { nodeName: string; attrs?: { name: string; value: string }[] };
    const type = parent.attrs?.find(({ name }) => name === "type")?.value ?? "module";
    if (parent.nodeName === "style") return readers.style(String(node.value));
    const isScript = parent.nodeName === "script" && /module|javascript/.test(type);
    return isScript ? readers.script(String(node.value)) : node.value;
  });
}
