/** Markdown's open blocks, outermost first: a block quote, or the width of a list item's indent. */
export type Containers = readonly (">" | number)[];

export interface Margin {
  /** The blocks that this line is in. */
  readonly containers: Containers;
  /** Where the line's own text starts. */
  readonly width: number;
}

const QUOTE = /[ \t]{0,3}> ?/y;
const ITEM = / {0,3}(?:[-+*:]|\d{1,9}[.)]|\[\^[^\]\s]{1,50}\]:)(?: {1,4}(?! )|[ \t]|(?=\r?\n))/y;
/** The admonitions and tabs of MkDocs, whose bodies are indented. */
const ADMONITION = /(?:!!!|\?\?\?\+?|===) +\S/y;
const MOST = 32;

function matchAt(pattern: RegExp, line: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.exec(line)?.[0].length ?? 0;
}

/** The leading `containers` that a line continues. A blank line continues list items. */
export function continued(containers: Containers, line: string): Margin {
  let width = 0;
  for (const [index, container] of containers.entries()) {
    const next = container === ">" ? width + matchAt(QUOTE, line, width) : pastIndent(line, width, container);
    if (next === undefined || (container === ">" && next === width)) {
      return { containers: containers.slice(0, index), width };
    }
    width = next;
  }
  return { containers, width };
}

function pastIndent(line: string, at: number, columns: number): number | undefined {
  for (; columns > 0; at++) {
    const character = line[at];
    if (character === " ") columns--;
    else if (character === "\t") columns -= 4;
    else return character === undefined || character === "\n" || character === "\r" ? at : undefined;
  }
  return at;
}

/** Adds the blocks that start on a line. */
export function opened({ containers, width }: Margin, line: string): Margin {
  while (containers.length < MOST) {
    const quote = matchAt(QUOTE, line, width);
    const item = quote || matchAt(ITEM, line, width);
    if (!item) break;
    containers = [...containers, quote ? ">" : line[width] === "[" ? 4 : Math.max(item, 2)];
    width += item;
  }
  return { containers: matchAt(ADMONITION, line, width) ? [...containers, 4] : containers, width };
}
