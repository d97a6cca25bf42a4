// Formats that hold code. Code that parses counts by its meaning, and any other by its text.
import { createProcessor } from "@mdx-js/mdx";
import { HtmlRenderer, Parser } from "commonmark";
import { parseFragment } from "parse5";
import { parseAllDocuments } from "yaml";
import { essence, isFields } from "./essence.ts";
import { shell } from "./shell.ts";
import { javascript, markup, script } from "./web.ts";

const FENCES = [
  { info: /^(?:[cm]?jsx?|javascript|tsx)\b/, judge: (text) => script(text) },
  { info: /^(?:ts|typescript)\b/, judge: (text) => script(text, "ts") },
  { info: /^(?:sh|bash|shell)\b/, judge: shell },
  { info: /^ya?ml\b/, judge: yaml },
];

/** A trial changes one piece of code at most, so the meanings of the others are kept. */
const meanings = new Map<string, Promise<unknown>>();

function code(info: string, text: string): Promise<unknown> {
  const key = `${info}\n${text}`;
  if (!meanings.has(key)) meanings.set(key, judgeCode(info, text));
  return meanings.get(key);
}

async function judgeCode(info: string, text: string): Promise<unknown> {
  try {
    return await FENCES.find((fence) => fence.info.test(info))?.judge(text) ?? text;
  } catch {
    return text;
  }
}

const SHELL_KEYS = /^(?:run|(?:before_|after_)?script)$/;

export async function yaml(text: string): Promise<unknown> {
  const documents = parseAllDocuments(text);
  if (documents.some(({ errors }) => errors.length > 0)) throw new Error("rejected");
  return await withScripts(documents.map((document) => document.toJS()), "");
}

async function withScripts(value: unknown, key: string): Promise<unknown> {
  if (typeof value === "string" && SHELL_KEYS.test(key) && value.includes("\n")) {
    // A workflow's expressions are filled in before the shell starts.
    return await code("sh", value.replace(/\$\{\{(.*?)\}\}/g, (_, expression) => expression.replace(/\W/g, "_")));
  }
  if (Array.isArray(value)) return await Promise.all(value.map((item) => withScripts(item, key)));
  if (!isFields(value)) return value;
  return await Promise.all(Object.entries(value).map(async ([name, field]) => [name, await withScripts(field, name)]));
}

function splitFrontMatter(text: string): { matter: string; body: string } {
  const [whole = "", matter = ""] = /^---\n([^]*?)^---\n/my.exec(text) ?? [];
  return { matter, body: text.slice(whole.length) };
}

export async function markdown(text: string): Promise<unknown> {
  const { matter, body } = splitFrontMatter(text);
  const tree = new Parser().parse(body);
  const fences = [];
  const walker = tree.walker();
  for (let step; (step = walker.next());) {
    if (step.node.type !== "code_block") continue;
    fences.push(await code(step.node.info ?? "", step.node.literal));
    step.node.literal = "";
  }
  const page = parseFragment(new HtmlRenderer().render(tree));
  return [await yaml(matter), markup(page, { script: String, style: String }), fences];
}

export async function mdx(text: string): Promise<unknown> {
  const { matter, body } = splitFrontMatter(text);
  const fences = [];
  const tree = essence(createProcessor().parse(body), (node) => {
    const { type, value, data, lang } = node;
    if (type === "text") return value;
    if (data?.estree) return data.estree.body.length === 0 ? undefined : { program: data.estree.body };
    if (type !== "code") return javascript(node);
    fences.push(code(lang ?? "", value));
    return { ...node, value: undefined };
  });
  return [await Promise.all([yaml(matter), ...fences]), tree];
}
