// A template is run before its text is read as code, so a comment does not hide a template's tag.
import { textOf } from "./caution.ts";
import { bodyOf } from "./directives.ts";
import type { Found } from "./find.ts";
import { anyOf } from "./traits.ts";

const TAG = new RegExp(
  anyOf([
    /\{%[-+~]?[ \t]*[a-z][^]{0,500}?%\}/,
    /<%[-=_]*\s[^]{0,500}?%>|<%[-=]?\w.{0,500}?%>/,
    // Not a fold marker, a nested initializer or an object in a JSX attribute.
    /(?<!\{)\{\{(?!\s*[\w.]+\s*[:,])[-~]?[ \t]*[#/^>]?[A-Za-z_.$][^{}]{0,500}\}\}/,
  ].map(({ source }) => source)),
  "g",
);
/** The template's own comments do hide tags. `touchesTemplateTag` decides on those of HTML. */
const OWN_MARKER = /^(?:\{[{#%*]|<[%#!]|@\*)/;
const TRIMS = /^\{[{#%][-~]|[-~][}#%]\}$/;
/** ERB and EJS trim no further than the line, so such a comment can go with a line of its own. */
const TRIMS_LINE = /^<%[-_]|[-_]%>$/;

/** Those of the comments on neighbouring lines that hold a tag, or a part of one. */
export function holdingTags(run: readonly Found[]): Set<Found> {
  const bodies = run.map((comment) => OWN_MARKER.test(comment.marker.open) ? "" : bodyOf(comment));
  const marked = bodies.join("\n").replace(TAG, (tag) => "\0".repeat(tag.length));
  let end = -1;
  return new Set(run.filter((_, index) => {
    const start = end + 1;
    end = start + bodies[index]!.length;
    return marked.slice(start, end) !== bodies[index];
  }));
}

/** Whether a template's comment removes the white space beside it, as `{#- a -#}` does. */
export function trimsWhiteSpace(comment: Found): boolean {
  const { start, end, marker, operation: { lines } } = comment;
  if (!OWN_MARKER.test(marker.open)) return false;
  const text = textOf(lines, comment);
  if (!TRIMS_LINE.test(text)) return TRIMS.test(text);
  return `${lines[start.row]?.slice(0, start.column)}${lines[end.row]?.slice(end.column)}`.trim() !== "";
}
