import type { Fields } from "../../rpc/fields.ts";

/** What an adapter asks for beyond an ordinary operation. */
export interface Dialect {
  /** `right`: each cell takes the line marker. `inline`: the block marker, which opens a comment on a blank. */
  readonly shape?: "right" | "inline";
  /** tcomment's escapes and closers are removed, and a count leaves `//` as it is. */
  readonly tcomment: boolean;
  /** What starts each line between the markers of a box. */
  readonly middle?: string;
  /** An empty line gets the marker's padding too. */
  readonly padsEmpty: boolean;
  /** Blank lines that do not reach the marker's column are passed over. */
  readonly skipsShort: boolean;
  /** Lines that are comments already are passed over. */
  readonly skipsComments: boolean;
}

export function readDialect(fields: Fields): Dialect {
  return {
    shape: fields.has("shape") ? fields.oneOf("shape", ["right", "inline"]) : undefined,
    tcomment: fields.flag("tcomment"),
    middle: fields.optionalString("middle"),
    padsEmpty: fields.flag("pads_empty"),
    skipsShort: fields.flag("skips_short"),
    skipsComments: fields.flag("skips_comments"),
  };
}
