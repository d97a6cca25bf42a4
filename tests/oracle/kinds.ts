import { c, postgres } from "./judges/compiled.ts";
import { markdown, mdx, yaml } from "./judges/documents.ts";
import { HAS_APT } from "./judges/programs.ts";
import { make, shell } from "./judges/shell.ts";
import { embeddedJavaScript, handlebars, nunjucksTemplate, template } from "./judges/templates.ts";
import { astro, html, script, svelte, vue } from "./judges/web.ts";

/** A kind of file. */
export interface Kind {
  readonly name: string;
  readonly filetype: string;
  /** Lines that are a comment somewhere in such a file. */
  readonly comments: readonly string[];
  /** Which program parses the text first, if one does. `judge` is then given its tree. */
  readonly interpreter?: "python" | "ruby" | "php";
  /** What a text means, as a value that JSON can hold. Throws if the parser rejects it. */
  readonly judge: (text: string, path: string) => unknown;
}

const WEB = ["// x", "/* x */", "{/* x */}", "<!-- x -->"];
const SHELL = ["# x", "`# x` \\"];
const same = (tree: unknown) => tree;
const page = (tree: unknown) => template(tree);

const FROM_NPM: readonly Kind[] = [
  { name: "tsx", filetype: "typescriptreact", comments: WEB, judge: (text) => script(text, "tsx") },
  { name: "vue", filetype: "vue", comments: WEB, judge: vue },
  { name: "svelte", filetype: "svelte", comments: WEB, judge: svelte },
  { name: "astro", filetype: "astro", comments: WEB, judge: astro },
  { name: "html", filetype: "html", comments: WEB, judge: html },
  { name: "sql", filetype: "sql", comments: ["-- x"], judge: postgres },
  { name: "ejs", filetype: "ejs", comments: ["<%# x %>", ...WEB], judge: embeddedJavaScript },
  { name: "handlebars", filetype: "handlebars", comments: ["{{! x }}"], judge: handlebars },
  { name: "nunjucks", filetype: "nunjucks", comments: ["{# x #}"], judge: nunjucksTemplate },
];

const FROM_APT: readonly Kind[] = [
  { name: "python", filetype: "python", comments: ["# x"], interpreter: "python", judge: same },
  { name: "ruby", filetype: "ruby", comments: ["# x"], interpreter: "ruby", judge: same },
  { name: "php", filetype: "php", comments: ["<?php /* x */ ?>", ...WEB], interpreter: "php", judge: page },
  { name: "shell", filetype: "sh", comments: SHELL, judge: shell },
  { name: "c", filetype: "c", comments: ["// x", "/* x */ \\"], judge: c },
  { name: "make", filetype: "make", comments: ["# x", "$(if ,x) \\"], judge: make },
  { name: "yaml", filetype: "yaml", comments: SHELL, judge: yaml },
  { name: "markdown", filetype: "markdown", comments: [...WEB, ...SHELL], judge: markdown },
  { name: "mdx", filetype: "mdx", comments: [...WEB, ...SHELL], judge: mdx },
  { name: "liquid", filetype: "liquid", comments: ["{% # x %}", "# x"], interpreter: "ruby", judge: page },
  { name: "django", filetype: "htmldjango", comments: ["{# x #}"], interpreter: "python", judge: page },
];

/** The kinds that this machine can judge. */
export const KINDS = HAS_APT ? [...FROM_NPM, ...FROM_APT] : FROM_NPM;
