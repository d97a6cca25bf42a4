import { literal, type Piece, type Splice } from "./text.ts";

export type Escapes = Pick<Escaper, "escape" | "unescape">;

/** Two kinds of escape that never touch the same text. */
export function bothEscapes(a: Escapes, b: Escapes): Escapes {
  const inOrder = (splices: Splice[][]) => splices.flat().sort((x, y) => x.start - y.start);
  return {
    escape: (piece, keepBare) => inOrder([a.escape(piece, keepBare), b.escape(piece, keepBare)]),
    unescape: (piece) => inOrder([a.unescape(piece), b.unescape(piece)]),
  };
}

/**
 * Makes text harmless inside a comment, reversibly.
 *
 * A tilde goes after the first character of each dangerous sequence. One that has tildes there already gets one more,
 * so taking one away always gives back the original. A backslash would be more usual, but it stands in that very
 * place in many a regular expression that other tools have commented out, and must not be taken from those.
 * A sequence of one character has no inside, so it is written as its code (`~7d;`), and gains zeros instead.
 */
export class Escaper {
  readonly #mark: string;
  /** What ends a character's code. */
  readonly #stop: string;
  readonly #pattern: RegExp;
  readonly #single: ReadonlySet<string>;

  constructor(sequences: readonly string[], options: { atLineStart: boolean; caseless: boolean }) {
    const mark = [..."~^|_§"].find((mark) => !sequences.some((sequence) => sequence.includes(mark))) ?? "¤";
    const stop = this.#stop = sequences.includes(";") ? "." : ";";
    const marks = `${literal(mark)}*`;
    const choices = sequences.map((sequence) => {
      const [head = "", ...tail] = [...sequence].map(literal);
      if (tail.length > 0) return `${head}(?=${marks}${tail.join(marks)})`;
      return `${head}|${literal(mark)}0*${codeOf(sequence)}${literal(stop)}`;
    });
    const anchor = options.atLineStart ? "^([ \\t]*)" : "()";
    this.#mark = mark;
    this.#pattern = new RegExp(`${anchor}(${choices.join("|")})`, options.caseless ? "gi" : "g");
    this.#single = new Set(sequences.filter((sequence) => [...sequence].length === 1));
  }

  /** With `keepBare`, only what looks escaped already is touched: a nested comment can stay as it is. */
  escape(piece: Piece, keepBare: boolean): Splice[] {
    const { row } = piece;
    const splices: Splice[] = [];
    for (const { found, start, next } of this.#matches(piece)) {
      const end = start + found.length;
      if (found.startsWith(this.#mark)) splices.push({ row, start: start + 1, end: start + 1, text: "0" });
      else if (this.#single.has(found)) {
        if (!keepBare) splices.push({ row, start, end, text: `${this.#mark}${codeOf(found)}${this.#stop}` });
      } else if (!keepBare || next === this.#mark) splices.push({ row, start: end, end, text: this.#mark });
    }
    return splices;
  }

  unescape(piece: Piece): Splice[] {
    const { row } = piece;
    const splices: Splice[] = [];
    for (const { found, start, next } of this.#matches(piece)) {
      const end = start + found.length;
      if (found.startsWith(this.#mark + "0")) splices.push({ row, start: start + 1, end: start + 2, text: "" });
      else if (found.startsWith(this.#mark)) {
        splices.push({ row, start, end, text: String.fromCodePoint(parseInt(found.slice(1), 16)) });
      } else if (next === this.#mark && !this.#single.has(found)) {
        splices.push({ row, start: end, end: end + 1, text: "" });
      }
    }
    return splices;
  }

  #matches({ text, column }: Piece): { found: string; start: number; next: string | undefined }[] {
    const matches = [];
    this.#pattern.lastIndex = 0;
    for (let match; (match = this.#pattern.exec(text));) {
      const found = match[2] ?? "";
      const end = this.#pattern.lastIndex;
      matches.push({ found, start: column + end - found.length, next: text[end] });
    }
    return matches;
  }
}

function codeOf(character: string): string {
  return (character.codePointAt(0) ?? 0).toString(16);
}
