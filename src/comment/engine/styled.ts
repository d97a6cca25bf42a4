// The doc style and a count are the other styles with other markers.
import type { Form } from "./language.ts";
import { MarkerSet } from "./marker_set.ts";
import type { Operation } from "./operation.ts";

/** An operation with the markers that its style and count call for. */
export function styled(operation: Operation): Operation {
  const documented = operation.style === "doc" ? withDocMarkers(operation) : operation;
  return withRepeatedMarkers(documented);
}

function withDocMarkers(operation: Operation): Operation {
  const { language, padding } = operation.markers;
  const { doc } = language;
  if (!doc) return { ...operation, style: "line" };
  const lookalikes = doc.close ? [] : [doc.open + doc.open.at(-1)];
  const docOnly = { ...language, line: doc, block: undefined, doc: undefined, also: [], lookalikes, rule: undefined };
  const isDocstring = doc.open === doc.close;
  if (isDocstring) return { ...operation, markers: MarkerSet.of(docOnly, "none"), parsedComments: undefined };
  return { ...operation, markers: MarkerSet.of(docOnly, padding) };
}

function withRepeatedMarkers(operation: Operation): Operation {
  const { count = 1, markers: { language, padding } } = operation;
  if (count <= 1) return operation;
  const { line, block, also = [] } = language;
  const plain = [line, block ?? [], also].flat();
  const longer = { ...language, line: repeated(line, count), block: block && repeated(block, count), also: plain };
  return { ...operation, markers: MarkerSet.of(longer, padding) };
}

/** Two openers would need two closers, so a two-sided marker grows by its last character. */
function repeated(form: Form, count: number): Form {
  const { open, close } = form;
  if (close) return /[*-]$/.test(open) ? { ...form, open: open + open.slice(-1).repeat(count - 1) } : form;
  return { ...form, open: Array(count).fill(open).join(/\w$/.test(open) ? " " : "") };
}
