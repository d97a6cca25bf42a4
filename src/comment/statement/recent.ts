// The constructs that were last found in each buffer. Commented code cannot always be told from a sentence above it,
// but one that is known by its text comes back exactly.
import type { Rows } from "../engine/text.ts";
import type { Document } from "../syntax/mod.ts";

export interface Construct {
  readonly lines: readonly string[];
  /** It had its lines to itself. */
  readonly linewise: boolean;
}

const MOST_CONSTRUCTS = 32;
const recent = new WeakMap<Document, Construct[]>();

export function remember(document: Document, construct: Construct): void {
  const text = construct.lines.join("\n");
  const others = (recent.get(document) ?? []).filter(({ lines }) => lines.join("\n") !== text);
  recent.set(document, [construct, ...others].slice(0, MOST_CONSTRUCTS));
}

/** Where the longest known construct that holds a row stands in some lines. */
export function recall(
  document: Document,
  lines: readonly string[],
  row: number,
): (Rows & Pick<Construct, "linewise">) | undefined {
  const known = (recent.get(document) ?? []).toSorted((a, b) => b.lines.length - a.lines.length);
  for (const { lines: own, linewise } of known) {
    for (let first = Math.max(0, row + 1 - own.length); first <= row; first++) {
      const fits = own.every((line, index) => line.trimEnd() === lines[first + index]?.trimEnd());
      if (fits) return { first, last: first + own.length - 1, linewise };
    }
  }
}
