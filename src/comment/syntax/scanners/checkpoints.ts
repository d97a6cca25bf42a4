import { indentOf, type Position } from "../../engine/text.ts";
import { LimitExceeded, LIMITS } from "../limits.ts";
import { splice } from "../splice.ts";
import { Cursor } from "./cursor.ts";
import { isSameState, type Place, type ScanState } from "./scan_state.ts";

/** Rows between looks at the clock, and between comparisons with states from before an edit. */
const STRIDE = 16;

/** The scanner's state at the start of each line, mended after an edit only as far as it differs. */
export class Checkpoints {
  readonly #top: ScanState;
  readonly #states: ScanState[];
  /** States up to this row are right. */
  #valid = 0;
  /** Old states from this row on still follow from one another: if one turns out right, so are the rest. */
  #intact = 0;
  /** Rows known to start at `level` or deeper, from their region's first row on. */
  #run = { level: 0, first: 0, last: -1 };

  /** `lines` is the mirror itself. Report each change to it with `edited`. */
  constructor(readonly lines: readonly string[], top: ScanState, readonly options: { untimed?: boolean } = {}) {
    this.#top = top;
    this.#states = [this.#top];
  }

  get complete(): boolean {
    return this.#valid >= this.lines.length;
  }

  /** Rows `first` up to `end` have become `count` rows. */
  edited(first: number, end: number, count: number): void {
    const states = this.#states;
    // The last state written need not lead to the old one after it.
    const intact = this.#valid < states.length - 1 ? Math.max(this.#intact, this.#valid + 1) : 0;
    this.#run.last = Math.min(this.#run.last, first);
    this.#valid = Math.min(this.#valid, first);
    if (end + 1 >= states.length) {
      states.length = Math.min(states.length, first + 1);
      this.#intact = intact;
      return;
    }
    if (count !== end - first) splice(states, first + 1, end + 1, new Array<ScanState>(count).fill(this.#top));
    this.#intact = Math.max(intact > end ? intact + count - (end - first) : 0, first + count + 1);
  }

  /** Scans up to the start of `row`. False if the deadline came first. */
  advance(row: number, deadline: number): boolean {
    const states = this.#states;
    for (let count = 1; this.#valid < row; count++) {
      const line = this.lines[this.#valid] ?? "";
      const state = (states[this.#valid] ?? this.#top).scan(new Cursor(line + "\n"));
      const next = ++this.#valid;
      const compare = next >= this.#intact && (next < this.#intact + 2 || next % STRIDE === 0);
      if (compare && isSameState(state, states[next])) this.#valid = states.length - 1;
      else states[next] = state;
      if ((count % STRIDE === 0 || line.length > 1_000) && performance.now() > deadline) return this.#valid >= row;
    }
    return true;
  }

  placeAt({ row, column }: Position, lastRow: number): Place {
    if (lastRow < row) return this.#placeAbove(row);
    const { lines } = this;
    const line = lines[row] ?? "";
    const before = this.#stateAt(row);
    const state = before.scan(new Cursor(line + "\n", column));
    const startsAtCloser = state.level < before.level && column <= indentOf(line);
    const joined = startsAtCloser && lastRow > row ? this.#joined(row, lastRow) : undefined;
    return joined ?? state.place({ lines, row, lastRow, margin: 0, rest: line.slice(column) });
  }

  /** The place of a line that is yet to be opened. */
  #placeAbove(row: number): Place {
    return this.#stateAt(row).place({ lines: this.lines, row, lastRow: row - 1, margin: 0, rest: "" });
  }

  /** Without the rows from one `</script>` into the next script, the two are one, and the rows must be its comments. */
  #joined(row: number, lastRow: number): Place | undefined {
    const above = this.#placeAbove(row);
    const isAlike = above.hostReads && String(above.hostReads) === String(this.#placeAbove(lastRow + 1).hostReads);
    // A template's tag among the rows still calls for the template's comment.
    const inside = this.#stateAt(row).place({ lines: this.lines, row, lastRow, margin: 0, rest: "" });
    return isAlike || inside.takesCloser ? inside : undefined;
  }

  /** The first row of the run, up to `row`, that starts in a region of this level. `row + 1` if `row` does not. */
  firstRowOf(level: number, row: number): number {
    if (level === 0) return 0;
    const run = this.#run;
    let first = row + 1;
    while (first > 0 && this.#stateAt(first - 1).level >= level) {
      first--;
      if (run.level === level && run.first <= first && first <= run.last) first = run.first;
      if (this.#stateAt(first).keptLevel < level) break;
    }
    if (first <= row) this.#run = { level, first, last: row };
    return first;
  }

  /** The first row from `row` on that leaves the region of this level, or the number of rows. */
  endRowOf(level: number, row: number): number {
    while (row < this.lines.length && this.#stateAt(row + 1).keptLevel >= level) row++;
    return row;
  }

  /** Whether a row starts in a comment or a string. */
  isOpaque(row: number): boolean {
    return this.#stateAt(row).opaque;
  }

  isOpaqueAt({ row, column }: Position): boolean {
    return this.#stateAt(row).scan(new Cursor(`${this.lines[row] ?? ""}\n`, column)).opaque;
  }

  #stateAt(row: number): ScanState {
    const allowed = this.options.untimed ? Infinity : LIMITS.scanMilliseconds;
    if (row > this.#valid && !this.advance(row, performance.now() + allowed)) {
      throw new LimitExceeded(`took over ${LIMITS.scanMilliseconds} ms to scan`);
    }
    return this.#states[row] ?? this.#top;
  }
}
