// A language that one key sets for all the blocks beside and below it, as `defaults.run.shell` does in a workflow.
import { indentOf, isBlank } from "../../engine/text.ts";
import { filetypeOfAlias } from "../../languages/table.ts";
import { lineOf, type Probe } from "../scanners/scan_state.ts";
import type { Setting } from "./declaration.ts";

/** How far the key is looked for on each side, and how many lines its value may have. */
const REACH = { key: 5_000, value: 20 };
/** The end of a YAML document, or of the fence that holds it. */
const EDGE = /^(?:---|```|~~~)/;

/** What the nearest key says, of those in the mappings round a block whose own key stands at `column`. */
export function languageSet(setting: Setting, column: number, probe: Probe): string | undefined {
  const keys = [...keysAround(probe, column, -1), ...keysAround(probe, column, 1)]
    .filter(({ text }) => text.startsWith(`${setting.key}:`))
    .sort((a, b) => b.indent - a.indent);
  for (const { row, indent } of keys) {
    const name = new RegExp(setting.value).exec(valueOf(probe, row, indent))?.groups?.language;
    if (name) return filetypeOfAlias(name);
  }
}

interface Key {
  readonly row: number;
  readonly indent: number;
  readonly text: string;
}

function* keysAround(probe: Probe, column: number, step: 1 | -1): Generator<Key> {
  let indent = column;
  for (let row = probe.row; Math.abs(row - probe.row) < REACH.key && row in probe.lines; row += step) {
    const line = lineOf(probe, row);
    if (EDGE.test(line)) return;
    if (!holdsData(line) || indentOf(line) > indent) continue;
    indent = indentOf(line);
    yield { row, indent, text: line.slice(indent) };
  }
}

function valueOf(probe: Probe, row: number, indent: number): string {
  const lines = Array.from({ length: REACH.value }, (_, index) => lineOf(probe, row + index)).filter(holdsData);
  const end = lines.findIndex((line, index) => index > 0 && indentOf(line) <= indent);
  return lines.slice(0, end < 0 ? undefined : end).join("\n");
}

function holdsData(line: string): boolean {
  return !isBlank(line) && line[indentOf(line)] !== "#";
}
