import { encode } from "../../rpc/bytes.ts";
import { diff, rewrite, type Run, type Splice } from "./diff.ts";
import type { Branch } from "./layout.ts";
import type { Piece, Renderer } from "./rows.ts";

/** One call of `nvim_buf_set_lines`. */
interface Write {
  readonly row: number;
  readonly removed: number;
  readonly text: Uint8Array;
  readonly pieces: readonly Piece[];
}

/** As much as the editor can write without a stall. */
export interface Slice {
  readonly buffer: number;
  readonly writes: readonly Write[];
}

/** The work of a slice, in rows. The first only has to fill the screen. */
const FIRST_SLICE = 300;
const SLICE = 3000;
/** A write costs the editor as much as this many rows, and so does a piece. */
const WRITE_COST = 50;
const PIECE_COST = 5;

/** Takes up to so many rows off the front of the runs, which stand last first. */
function take(runs: Run[], most: number): { taken: Run[]; rows: number } {
  const taken: Run[] = [];
  let rows = 0;
  for (let run = runs.at(-1); run && rows + PIECE_COST * taken.length < most; run = runs.at(-1)) {
    const to = Math.min(run.to, run.from + most - rows);
    taken.push({ ...run, to });
    rows += to - run.from;
    runs.pop();
    if (to < run.to) runs.push({ ...run, from: to });
  }
  return { taken, rows };
}

function* slicesOf(splices: readonly Splice[], renderer: Renderer): Generator<Write[], Write[]> {
  let writes: Write[] = [];
  let budget = FIRST_SLICE;
  for (const splice of splices) {
    const runs = splice.added.toReversed();
    let { row, removed: toRemove } = splice;
    while (runs.length > 0 || toRemove > 0) {
      if (budget <= 0) {
        yield writes;
        writes = [];
        budget = SLICE;
      }
      const { taken, rows } = take(runs, budget);
      const removed = Math.min(toRemove, budget);
      const rendered = taken.map((run) => renderer.render(run));
      const text = encode(rendered.map((each) => each.text).join(""));
      writes.push({ row, removed, text, pieces: rendered.map((each) => each.piece) });
      row += rows;
      toRemove -= removed;
      budget -= Math.max(rows, removed) + WRITE_COST + PIECE_COST * taken.length;
    }
  }
  return writes;
}

/** Brings the buffer to the newest layout in slices, each sent when the editor has written the one before. */
export class Painter {
  #buffer = 0;
  /** What the buffer will hold once the slices in hand are written, or only its number of rows. */
  #painted: Branch | number = 0;
  #wanted: Branch | undefined;
  #slices: Generator<Write[], Write[]> | undefined;
  #next: IteratorResult<Write[], Write[]> | undefined;
  #isAwaitingEditor = false;

  constructor(private readonly renderer: Renderer, private readonly send: (slice: Slice) => void) {}

  /** Whether every row of the newest layout has been sent. */
  get isDone(): boolean {
    return !this.#slices && !this.#wanted;
  }

  /** Does nothing if it is the buffer in use. */
  use(buffer: number, rows: number): void {
    if (buffer === this.#buffer) return;
    this.#buffer = buffer;
    this.#painted = rows;
    this.#slices = undefined;
    this.#next = undefined;
    this.#isAwaitingEditor = false;
  }

  paint(top: Branch): void {
    this.#wanted = top;
    this.#advance();
  }

  written(buffer: number): void {
    if (buffer !== this.#buffer) return;
    this.#isAwaitingEditor = false;
    this.#advance();
  }

  #advance(): void {
    if (this.#isAwaitingEditor) return;
    const slices = this.#slices ?? this.#begin();
    if (!slices) return;
    const { value: writes, done = false } = this.#next ?? slices.next();
    this.#slices = done ? undefined : slices;
    this.#isAwaitingEditor = writes.length > 0;
    if (writes.length > 0) this.send({ buffer: this.#buffer, writes });
    // The next slice is made while the editor writes this one.
    this.#next = done ? undefined : slices.next();
  }

  #begin(): Generator<Write[], Write[]> | undefined {
    const before = this.#painted;
    const after = this.#wanted;
    if (!after) return undefined;
    this.#painted = after;
    this.#wanted = undefined;
    return slicesOf(typeof before === "number" ? rewrite(before, after) : diff(before, after), this.renderer);
  }
}
