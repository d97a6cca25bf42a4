// A shell has no comment that ends before its line does. An empty command substitution stands in for one, dressed as
// whatever the grammar wants at that place of the command.
import type { Form } from "../language.ts";
import { type LineCodec, type LineRange, plainCodec } from "../line_codec.ts";
import type { Marker } from "../marker.ts";
import { MarkerSet } from "../marker_set.ts";
import { beforeMark, bridging, firstFreeRow, isContinued, spansStatements } from "./continuation.ts";
import { type Place, placeInCommand } from "./shell_grammar.ts";

const SHELL = MarkerSet.of({ name: "sh", line: { open: "#", close: "" } }, "left");

function substitution(before = "", after = ""): Marker {
  const form: Form = { open: `${before}\`#`, close: `\`${after}`, stop: "`" };
  return SHELL.make(form);
}

export const EMPTY_WORD = substitution();

const MARKERS: Record<Place, Marker | undefined> = {
  word: EMPTY_WORD,
  // A line break may stand here, so the plain comment does.
  command: undefined,
  // An empty word above has begun a command, which must now be ended.
  afterEmptyCommand: substitution("", " ;"),
  afterEmptyCondition: substitution("", " &&"),
  // The shell overwrites `_` with each command.
  assignment: substitution("_="),
  redirection: substitution("2>&2"),
  // A range that runs backward matches nothing.
  patternBeforeBar: substitution("", "[z-a] |"),
  patternAfterBar: substitution("| [z-a]"),
  test: substitution("&& -z "),
};

const BRIDGE = SHELL.make({ open: "`#~", close: "` \\", stop: "`" });
const ALL = [BRIDGE, ...Object.values(MARKERS).filter((marker) => marker !== undefined)];

/** The marker for text that stands in a command, below the row `above` and before the row `below`. */
export function shellMarkerBetween(lines: readonly string[], above: number, below: number): Marker | undefined {
  return MARKERS[placeInCommand(lines, above, below)];
}

export function shellContinuation(plain: LineCodec, range: LineRange): LineCodec {
  const { lines, first, last } = range;
  const joinsCommands = isContinued(lines, first) && spansStatements(range);
  if (joinsCommands && shellMarkerBetween(lines, first - 1, last + 1) === EMPTY_WORD) {
    return bridging(beforeMark(plain, range, { markerFor: () => EMPTY_WORD, all: ALL }), range, BRIDGE);
  }
  const free = firstFreeRow(range);
  const marker = free > first ? shellMarkerBetween(lines, first - 1, free) : undefined;
  return beforeMark(plain, range, { markerFor: (row) => row < free ? marker : undefined, all: ALL });
}

/** Where the host joins the lines, as YAML does in a folded scalar, each is in the middle of a command. */
export function foldedShell(plain: LineCodec, range: LineRange): LineCodec {
  const leftPadded = plainCodec({ ...range, markers: MarkerSet.of(range.markers.language, "left") });
  return range.markers.padding === "both" ? leftPadded : plain;
}
