import type { Cursor } from "./cursor.ts";
import { type Place, type Probe, ScanState, type Scope } from "./scan_state.ts";

const FIXED_NAME = /\.(?:f|for|ftn|f77|fpp)$/i;
const FREE_NAME = /\.f(?:90|95|03|08|18|23)$/i;
/** Fixed form keeps the first five columns for labels and comments. */
const FREE_LINE = /^(?:[abe-z]| {1,4}[a-z])|^[^!c*#][^!]{0,70}&\s*$/i;
const FIXED_LINE = /^(?:[c*](?:\s(?!\s*=)|$|[-*=]{3})| {5}[^\s0!a-z]|(?: {6}|\t)[a-z])/i;
const SAMPLE = 200;

/** Fortran, whose form follows from the file's name and its first lines. */
export class Fortran extends ScanState {
  constructor(scope: Scope, readonly name: string) {
    super(undefined, scope);
  }

  step(cursor: Cursor): ScanState {
    cursor.finish();
    return this;
  }

  override place({ lines }: Probe): Place {
    return { scope: this.scope, language: this.#isFixed(lines) ? "fortran_fixed" : this.scope.language };
  }

  #isFixed(lines: readonly string[]): boolean {
    if (FREE_NAME.test(this.name)) return false;
    const sample = lines.slice(0, SAMPLE).map((line) => line.slice(0, 140));
    if (sample.some((line) => FREE_LINE.test(line))) return false;
    return FIXED_NAME.test(this.name) || sample.some((line) => FIXED_LINE.test(line) || /^! {5,}\S/.test(line));
  }
}
