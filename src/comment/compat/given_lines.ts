// The functions of `Comment.utils`, which work on lines and markers that the caller supplies.
import { columnOfByte, columnPast, encode } from "../../rpc/bytes.ts";
import type { Fields } from "../../rpc/fields.ts";
import { applyChanges } from "../engine/changes.ts";
import { MarkerSet } from "../engine/marker_set.ts";
import { endOf, indentOf, insertion, type Span, type Splice, trimmedEnd, trimSpan } from "../engine/text.ts";

/** One comment is put round the lines or taken off. `first` and `last` are bytes of the first and the last line. */
export function transform(fields: Fields): { lines: Uint8Array[]; commented: boolean } {
  const lines = fields.optionalStrings("lines") ?? [];
  const line = { open: fields.string("left"), close: fields.string("right") };
  const marker = MarkerSet.of({ name: "", line }, fields.flag("padding") ? "both" : "none").line;
  const first = fields.optionalCount("first");
  const last = fields.optionalCount("last");
  const head = lines[0] ?? "";
  const tail = lines.at(-1) ?? "";
  const start = { row: 0, column: first === undefined ? indentOf(head) : columnOfByte(head, first) };
  const end = { row: lines.length - 1, column: last === undefined ? endOf(tail) : columnPast(tail, last) };
  const span: Span = { start, end: end.row === 0 && end.column < start.column ? start : end };

  const text = trimSpan(lines, span);
  const closes = text && marker.opensAt(lines[text.start.row] ?? "", text.start.column)
    ? marker.endOf(lines, text.start, text.end.row)
    : undefined;
  const fills = closes && (!line.close || (closes.row === text?.end.row && closes.column === text.end.column));
  const comment = text && fills ? { start: text.start, end: closes } : undefined;

  const splices: Splice[] = [];
  const action = fields.oneOf("action", ["comment", "uncomment", "test"]);
  const bare = line.open + line.close;
  if (action === "comment" && lines.length === 1 && head === "") {
    splices.push(insertion(start, (fields.flag("tabbed") ? "\t" : " ").repeat(first ?? 0) + bare));
  } else if (action === "comment") marker.wrap(lines, span, splices);
  else if (action === "uncomment" && comment) {
    const isBare = lines.length === 1 && head.slice(indentOf(head), trimmedEnd(head)) === bare && last === undefined;
    if (isBare) splices.push({ row: 0, start: 0, end: endOf(head), text: "" });
    else marker.unwrap(lines, comment, splices);
  }
  return { lines: applyChanges(lines, { splices, rows: [] }).map(encode), commented: comment !== undefined };
}
