// A label is a language that the host names ahead of the region which has it: `/* sql */`, `[source,ruby]`.
import { indentOf, isBlank } from "../../engine/text.ts";
import { LIMITS } from "../limits.ts";
import { isComment, withoutMarkers } from "../scanners/embedded.ts";
import { lineOf, type Probe, type Scope } from "../scanners/scan_state.ts";
import type { Declaration } from "./declaration.ts";
import { languageNamedBy } from "./naming.ts";
import { firstAt, type Found } from "./rules.ts";

interface Label {
  readonly name: string;
  readonly language: string;
  readonly lasts: "this line" | "next line" | "block" | "file";
  /** A block ends at a line that is indented less. */
  readonly column: number;
}

export type Labels = readonly Label[];

/** The column that lines are measured against: the end of the group `indent`, or else the line's own indent. */
export function columnOf({ groups, input }: RegExpExecArray): number {
  return groups?.indent?.length ?? indentOf(input);
}

/** The language that a declaration has when its match names none. */
export function languageGiven({ labels: names = [], language }: Declaration, labels: Labels): string | undefined {
  for (const name of names) {
    const label = labels.find((label) => label.name === name);
    if (label) return label.language;
  }
  return language;
}

/** A match that names no known language clears its label. */
export function withLabel(labels: Labels, { rule: { declaration }, match }: Found): Labels {
  const { label: name = "", lasts = "next line" } = declaration;
  const language = languageNamedBy(match) ?? languageGiven(declaration, labels);
  const others = labels.filter((label) => label.name !== name);
  if (language) return [...others, { name, language, lasts, column: columnOf(match) }];
  return others.length === labels.length ? labels : others;
}

/** Those that outlast the opening of a region, which uses up the one that it needs. */
export function outlasting(labels: Labels, { needs }: Declaration): Labels {
  if (labels.length === 0) return labels;
  return labels.filter(({ name, lasts }) => name !== needs && (lasts === "block" || lasts === "file"));
}

/** Those that still hold on a new line of the host's language. Blank lines and comments end none. */
export function heldOn(labels: Labels, line: string, language: string): Labels {
  if (labels.length === 0) return labels;
  const text = line.trim();
  if (text === "" || isComment(text, language)) return labels;
  const indent = line.length - line.trimStart().length;
  return labels
    .filter(({ lasts, column }) => lasts !== "this line" && (lasts !== "block" || indent >= column))
    .map((label) => label.lasts === "next line" ? { ...label, lasts: "this line" } : label);
}

/** The keys of a block come in any order, so `shell: python` may stand below the `run:` that it is meant for. */
export function labelBelow(scope: Scope, names: readonly string[], column: number, probe: Probe): string | undefined {
  const wanted = scope.rulesOf(scope.language).list
    .filter(({ declaration: { label = "", lasts } }) => lasts === "block" && names.includes(label));
  if (wanted.length === 0) return undefined;
  const end = Math.min(probe.lines.length, probe.row + LIMITS.lookahead);
  let least = column;
  for (let row = probe.row + 1; row < end; row++) {
    const line = lineOf(probe, row);
    if (isBlank(line) || indentOf(line) > least) continue;
    least = indentOf(line);
    const restored = withoutMarkers(line, scope.language);
    const found = firstAt(wanted, restored ?? line, 0);
    if (!found || columnOf(found.match) !== least) continue;
    const language = withLabel([], found)[0]?.language;
    // A commented label counts only for the lines that a macro commented before it came to the label.
    if (restored === undefined || (language && isComment(probe.rest, language))) return language;
  }
}
