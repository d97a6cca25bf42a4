import type { Rows } from "../engine/text.ts";

/** Some rows as one string, to be searched from its start to its end across line breaks. */
export class JoinedLines {
  readonly #text: string;
  readonly #rowStarts: number[] = [];
  /** What has been looked for in vain, and would be again from anywhere further on. */
  readonly #missing = new Set<string>();

  constructor(lines: readonly string[], private readonly rows: Rows) {
    const own = lines.slice(rows.first, rows.last + 1);
    this.#text = own.join("\n");
    let start = 0;
    for (const line of own) {
      this.#rowStarts.push(start);
      start += line.length + 1;
    }
  }

  /** The pattern is global or sticky. */
  match(pattern: RegExp, from: number): RegExpExecArray | null {
    pattern.lastIndex = from;
    return pattern.exec(this.#text);
  }

  indexOf(text: string, from: number): number {
    const index = this.#missing.has(text) ? -1 : this.#text.indexOf(text, from);
    if (index < 0) this.#missing.add(text);
    return index;
  }

  rowOf(index: number): number {
    let low = 0;
    let high = this.#rowStarts.length - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((this.#rowStarts[middle] ?? 0) <= index) low = middle;
      else high = middle - 1;
    }
    return this.rows.first + low;
  }
}
