// Checks what hooks return. Each throws a Refusal that names the field at fault.

import type { HookEdit, Markers, PostResult, PreResult } from "../../hooks/api.ts";
import { fields, flag, isAbsent, isRecord, mistyped } from "../../hooks/checks.ts";
import { Refusal } from "../../refusal.ts";
import type { Style } from "../engine/language.ts";
import type { Position } from "../engine/text.ts";
import { parseTemplate } from "../languages/commentstring.ts";

export type Choice = Exclude<PreResult, string>;

const MARKERS_OF: Record<Style, keyof Markers> = {
  line: "line",
  header: "line",
  block: "block",
  boxed: "block",
  doc: "doc",
};

/** A marker is written once a line, so its length is multiplied by the range's. */
const MAX_TEMPLATE = 1000;

export function checkPre(value: unknown, style: Style): Choice {
  if (isAbsent(value)) return {};
  if (typeof value === "string") return { markers: { [MARKERS_OF[style]]: template(value, "the template") } };
  if (!isRecord(value)) throw mistyped("the result", "a template or an object", value);
  const { markers, padding, cancel } = fields(value, "the result", ["markers", "padding", "cancel"]);
  const given = Object.entries(fields(markers ?? {}, "markers", ["line", "block", "doc"]))
    .filter(([, text]) => !isAbsent(text))
    .map(([key, text]) => [key, template(text, `markers.${key}`)]);
  return {
    markers: given.length > 0 ? Object.fromEntries(given) : undefined,
    padding: flag(padding, "padding"),
    cancel: flag(cancel, "cancel"),
  };
}

/** Checks the shape. Whether the positions exist is for `applyEdits` to say. */
export function checkPost(value: unknown): PostResult {
  const { edits, cursor } = fields(value ?? {}, "the result", ["edits", "cursor"]);
  if (!isAbsent(edits) && !Array.isArray(edits)) throw mistyped("edits", "an array", edits);
  return {
    edits: edits?.map((each, index) => edit(each, `edits[${index}]`)),
    cursor: isAbsent(cursor) ? undefined : position(cursor, "cursor"),
  };
}

function edit(value: unknown, name: string): HookEdit {
  const { start, end, text } = fields(value, name, ["start", "end", "text"]);
  if (typeof text !== "string") throw mistyped(`${name}.text`, "a string", text);
  return { start: position(start, `${name}.start`), end: position(end ?? start, `${name}.end`), text };
}

function position(value: unknown, name: string): Position {
  const { row, column } = fields(value, name, ["row", "column"]);
  return { row: index(row, `${name}.row`), column: index(column, `${name}.column`) };
}

function index(value: unknown, name: string): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 0) return value;
  throw mistyped(name, "a whole number from 0", value);
}

function template(value: unknown, name: string): string {
  if (typeof value !== "string") throw mistyped(name, 'a string such as "// %s"', value);
  if (value.length > MAX_TEMPLATE) throw new Refusal(`${name} is over ${MAX_TEMPLATE} characters long`);
  parseTemplate(value);
  return value;
}
