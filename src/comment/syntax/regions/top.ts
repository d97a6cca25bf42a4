import type { Cursor } from "../scanners/cursor.ts";
import { type Place, type Probe, ScanState } from "../scanners/scan_state.ts";
import { enter } from "./host.ts";
import { firstAt, type Rules } from "./rules.ts";

/** The top of a text that may start with front matter. It lasts through the lines that its rules pass over. */
export class Top extends ScanState {
  constructor(readonly rest: ScanState, readonly rules: Rules) {
    super(undefined, rest.scope);
  }

  step(cursor: Cursor): ScanState {
    const found = cursor.at === 0 ? firstAt(this.rules.list, cursor.text, 0) : undefined;
    if (!found) return this.rest;
    cursor.at = cursor.text.length;
    return found.rule.role === "skip" ? this : enter(this.rest, found, cursor);
  }

  override place(probe: Probe): Place {
    return this.rest.place(probe);
  }
}
