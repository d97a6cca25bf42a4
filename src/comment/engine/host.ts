// The language around a region reads it first, comments and all: `// </script>` still ends its element.
import { Escaper, type Escapes } from "./escape.ts";
import { MarkerSet } from "./marker_set.ts";
import type { Operation } from "./operation.ts";

const HOLE = "${";

/** Whether each `${…}` of a line ends on it, and no backtick outside them ends the template. */
function hasWholeHoles(line: string): boolean {
  let depth = 0;
  for (const [token] of line.matchAll(/\\.|\$\{|[{}`]/g)) {
    if (token === HOLE || (token === "{" && depth > 0)) depth++;
    else if (token === "}" && depth > 0) depth--;
    else if (token === "`" && depth === 0) return false;
  }
  return depth === 0;
}

/** An operation whose markers also escape what the host would act on. */
export function withinHost(operation: Operation): Operation {
  const { lines, range, markers, hostReads = [] } = operation;
  if (hostReads.length === 0) return operation;
  // A hole that is whole does the comment round it no harm, and is left as people expect to see it.
  const isHarmless = hostReads.every((sequence) => sequence === HOLE || sequence === "`") &&
    lines.slice(range.start.row, range.end.row + 1).every(hasWholeHoles);
  const escaper = new Escaper(hostReads, { atLineStart: false, caseless: true });
  const hostEscapes: Escapes = {
    escape: (piece) => escaper.escape(piece, isHarmless),
    unescape: (piece) => escaper.unescape(piece),
  };
  return { ...operation, markers: MarkerSet.of({ ...markers.language, hostEscapes }, markers.padding) };
}
