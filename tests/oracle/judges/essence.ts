export type Fields = Readonly<Record<string, unknown>>;

/** Gives what stands for a node: itself, something else, a string for text, or nothing for a comment. */
export type Rewrite = (node: Fields) => unknown;

const LAYOUT = new Set([
  ...["start", "end", "loc", "range", "extra", "innerLoc", "name_loc", "raw", "trailingComma", "parentNode"],
  ...["comments", "leadingComments", "trailingComments", "innerComments"],
  ...["position", "lineno", "colno"],
]);

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A syntax tree without positions and comments. Text that a comment split is joined, and loses its white space. */
export function essence(value: unknown, rewrite: Rewrite): unknown {
  if (Array.isArray(value)) return joinText(value.map((item) => essence(item, rewrite)));
  if (!isFields(value)) return typeof value === "bigint" ? String(value) : value;
  const node = rewrite(value);
  if (typeof node === "string") return node.replace(/\s+/g, "");
  if (!isFields(node)) return node;
  const fields = Object.entries(node).filter(([key]) => !LAYOUT.has(key));
  return Object.fromEntries(fields.map(([key, field]) => [key, essence(field, rewrite)]));
}

function joinText(items: readonly unknown[]): unknown[] {
  const joined: unknown[] = [];
  for (const item of items) {
    if (item === undefined || item === "") continue;
    if (typeof item === "string" && typeof joined.at(-1) === "string") joined.push(joined.pop() + item);
    else joined.push(item);
  }
  return joined;
}
