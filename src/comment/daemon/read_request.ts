// Reads the shim's requests. Their columns are bytes, and the end of a range is included.
import { columnOfByte, columnPast } from "../../rpc/bytes.ts";
import type { Fields } from "../../rpc/fields.ts";
import { readDialect } from "../compat/dialect.ts";
import { ACTIONS, STYLES } from "../engine/language.ts";
import { LAST_COLUMN, MOST_REPEATS } from "../engine/operation.ts";
import { type Position, type Span, spanOn } from "../engine/text.ts";
import type { Definition } from "../languages/resolve.ts";
import type { Request } from "../request.ts";
import type { Excerpt } from "./reply.ts";

export function readDefinition(fields: Fields): Definition {
  return {
    line: fields.optionalString("line"),
    block: fields.optionalString("block"),
    doc: fields.optionalString("doc"),
    padding: fields.has("padding") ? fields.flag("padding") : undefined,
  };
}

export function readRequest(fields: Fields, { lines, offset }: Excerpt, languages: Request["languages"]): Request {
  const lineAt = (row: number) => {
    const line = lines[row - offset];
    if (line === undefined) throw new RangeError(`row ${row} is outside the buffer`);
    return line;
  };
  const position = (row: number, byte: number): Position => ({
    row: row - offset,
    column: columnOfByte(lineAt(row), byte),
  });
  const [firstRow = 0, firstByte = 0, lastRow = 0, lastByte = 0] = fields.counts("range", 4);
  const [cursorRow = 0, cursorByte = 0] = fields.counts("cursor", 2);
  if (firstRow > lastRow) throw new RangeError("the range ends before it starts");
  const motion = fields.oneOf("motion", ["line", "char", "block"]);
  const last = lineAt(lastRow);
  const range: Span = {
    start: position(firstRow, motion === "line" ? 0 : firstByte),
    end: { row: lastRow - offset, column: motion === "line" ? last.length : columnPast(last, lastByte) },
  };

  // A rectangle's bytes come as a start and an end, which is not included, for each row.
  const bytes = motion === "block" ? fields.counts("cells", 2 * (lastRow - firstRow + 1)) : undefined;
  const cells = bytes && Array.from({ length: bytes.length / 2 }, (_, index) => {
    const [start = 0, end = 0] = bytes.slice(2 * index, 2 * index + 2).map((byte) =>
      columnOfByte(lineAt(firstRow + index), byte)
    );
    return spanOn(firstRow + index - offset, start, Math.max(start, end));
  });

  return {
    action: fields.oneOf("action", ACTIONS),
    style: fields.oneOf("style", STYLES),
    motion,
    range,
    cells,
    cursor: position(cursorRow, cursorByte),
    filetype: fields.string("filetype"),
    filename: fields.optionalString("filename") ?? "",
    padding: fields.flag("padding"),
    exactPadding: fields.has("exact_padding")
      ? fields.oneOf("exact_padding", ["both", "left", "right", "none"])
      : undefined,
    commentEmpty: fields.flag("comment_empty"),
    ignored: fields.has("ignored") ? new Set(fields.counts("ignored").map((row) => row - offset)) : undefined,
    count: fields.optionalCount("count", MOST_REPEATS),
    column: fields.optionalCount("column", LAST_COLUMN),
    tabstop: fields.optionalCount("tabstop"),
    fallback: fields.optionalString("fallback"),
    statement: fields.flag("statement"),
    typing: fields.flag("typing"),
    insert: fields.has("insert") ? fields.oneOf("insert", ["above", "below", "eol"]) : undefined,
    as: fields.optionalString("as"),
    hook: fields.has("markers") ? readDefinition(fields.map("markers")) : undefined,
    dialect: fields.has("dialect") ? readDialect(fields.map("dialect")) : undefined,
    languages,
    commentstring: { value: fields.string("commentstring"), isOwn: fields.flag("own_commentstring") },
  };
}
