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
const SMALLEST_SLICE = 500;
const LARGEST_SLICE = 4000;
/** Slices are sized to take the editor this long, since a row costs more in a long buffer or on a slow machine. */
const SLICE_MICROSECONDS = 3500;
/** A write costs the editor as much as this many rows, and so does a piece. */
const WRITE_COST = 50;
const PIECE_COST = 5;

function rowsOf({ removed, pieces }: Write): number {
  return Math.max(removed, pieces.reduce((sum, { count }) => sum + count, 0));
}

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

function* slicesOf(splices: readonly Splice[], renderer: Renderer, size: () => number): Generator<Write[], Write[]> {
  let writes: Write[] = [];
  let budget = FIRST_SLICE;
  for (const splice of splices) {
    const runs = splice.added.toReversed();
    let { row, removed: toRemove } = splice;
    while (runs.length > 0 || toRemove > 0) {
      if (budget <= 0) {
        yield writes;
        writes = [];
        budget = size();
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
  /** The rows of the slice that the editor is writing. */
  #inFlight: number | undefined;
  #sliceSize = LARGEST_SLICE / 2;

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
    this.#inFlight = undefined;
  }

  paint(top: Branch): void {
    this.#wanted = top;
    this.#advance();
  }

  written(buffer: number, microseconds: number): void {
    if (buffer !== this.#buffer) return;
    // The time of a few rows is mostly the fixed cost of a slice.
    if (this.#inFlight !== undefined && this.#inFlight > FIRST_SLICE) {
      const fitting = Math.round(this.#inFlight * SLICE_MICROSECONDS / Math.max(1, microseconds));
      this.#sliceSize = Math.max(SMALLEST_SLICE, Math.min(fitting, LARGEST_SLICE));
    }
    this.#inFlight = undefined;
    this.#advance();
  }

  #advance(): void {
    if (this.#inFlight !== undefined) return;
    const slices = this.#slices ?? this.#begin();
    if (!slices) return;
    const { value: writes, done = false } = this.#next ?? slices.next();
    this.#slices = done ? undefined : slices;
    if (writes.length > 0) {
      this.#inFlight = writes.reduce((sum, write) => sum + rowsOf(write), 0);
      this.send({ buffer: this.#buffer, writes });
    }
    // The next slice is made while the editor writes this one.
    this.#next = done ? undefined : slices.next();
  }

  #begin(): Generator<Write[], Write[]> | undefined {
    const before = this.#painted;
    const after = this.#wanted;
    if (!after) return undefined;
    this.#painted = after;
    this.#wanted = undefined;
    const splices = typeof before === "number" ? rewrite(before, after) : diff(before, after);
    return slicesOf(splices, this.renderer, () => this.#sliceSize);
  }
}
