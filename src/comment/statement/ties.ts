import type { Rows } from "../engine/text.ts";

/** Which rows cannot be commented without which others, because a bracket, a tag or a string joins them. */
export class Ties {
  readonly #reach = new Map<number, Rows>();
  readonly #pairs: Rows[] = [];

  /** Two rows hold the two ends of something. The rows between are free. */
  pair(first: number, last: number): void {
    if (first === last) return;
    this.#pairs.push({ first, last });
    this.#tie(first, { first, last });
    this.#tie(last, { first, last });
  }

  /** No row from `first` to `last` is anything without the rest. */
  bind(first: number, last: number): void {
    if (first === last) return;
    for (let row = first; row <= last; row++) this.#tie(row, { first, last });
  }

  /** The farthest rows that a row is tied to. */
  reachOf(row: number): Rows {
    return this.#reach.get(row) ?? { first: row, last: row };
  }

  /** The row that opens the innermost pair round some rows. */
  openerAround({ first, last }: Rows): number | undefined {
    let opener: number | undefined;
    for (const pair of this.#pairs) {
      if (pair.first < first && last <= pair.last) opener = Math.max(opener ?? 0, pair.first);
    }
    return opener;
  }

  #tie(row: number, rows: Rows): void {
    const { first, last } = this.reachOf(row);
    this.#reach.set(row, { first: Math.min(first, rows.first), last: Math.max(last, rows.last) });
  }
}
