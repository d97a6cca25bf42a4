// The code behind each `rule` of the marker table.
import type { Language, Rule } from "../language.ts";
import type { LineCodec, LineRange } from "../line_codec.ts";
import type { Marker } from "../marker.ts";
import type { MarkerSet } from "../marker_set.ts";
import { fixedCobol, fixedFortran } from "./columns.ts";
import { cContinuation, continues, isContinued, powerShellContinuation } from "./continuation.ts";
import { breaksMarkdown, breaksMdx, withinItem } from "./markdown.ts";
import { make, makeMarkerBelow } from "./make.ts";
import { foldedShell, shellContinuation, shellMarkerBetween } from "./shell.ts";
import { breaksPerlStatement, breaksRubyStatement, type Continued, isInBrackets, rubyReadsOn } from "./statements.ts";
import { erbTags, php, phpTags } from "./tags.ts";
import { vimContinuation } from "./vim_continuation.ts";

interface Quirks {
  /** How lines are commented one by one. */
  readonly codec?: (plain: LineCodec, range: LineRange) => LineCodec;
  /** Whether a block comment round the range would break the code about it, where line comments would not. */
  readonly barsBlock?: (range: LineRange) => boolean;
  /** Whether a comment may stand below a continued line after all. */
  readonly allowsCommentAfter?: (above: Continued) => boolean;
  /** The marker that a new comment needs before the final mark of a row, if that joins it to the next. */
  readonly joining?: (lines: readonly string[], row: number, markers: MarkerSet) => Marker | undefined;
}

const QUIRKS: Partial<Record<Rule, Quirks>> = {
  "c-continuation": {
    codec: cContinuation,
    joining: (lines, row, { block }) => continues(lines[row]) ? block : undefined,
  },
  "powershell-continuation": {
    codec: powerShellContinuation,
    allowsCommentAfter: () => true,
    joining: (lines, row, { block }) => isContinued(lines, row + 1, "`") ? block : undefined,
  },
  "shell-continuation": {
    codec: shellContinuation,
    joining: (lines, row) => isContinued(lines, row + 1) ? shellMarkerBetween(lines, row, row + 1) : undefined,
  },
  "make": {
    codec: make,
    joining: (lines, row) => isContinued(lines, row + 1) ? makeMarkerBelow(lines, row) : undefined,
  },
  "folded-shell": { codec: foldedShell },
  "vim-continuation": { codec: vimContinuation },
  "fixed-form": { codec: fixedFortran },
  "fixed-cobol": { codec: fixedCobol },
  "php": { codec: php },
  "php-tags": { codec: phpTags },
  "erb-tags": { codec: erbTags },
  "python": { allowsCommentAfter: isInBrackets },
  "ruby": { barsBlock: breaksRubyStatement, allowsCommentAfter: rubyReadsOn },
  "perl": { barsBlock: breaksPerlStatement },
  "markdown": { codec: withinItem, barsBlock: breaksMarkdown },
  "mdx": { codec: withinItem, barsBlock: breaksMdx },
};

export function quirksOf({ rule }: Language): Quirks {
  return (rule && QUIRKS[rule]) ?? {};
}

export function hasTags({ rule }: Language): boolean {
  return rule === "php-tags" || rule === "erb-tags";
}
