// Liquid parses the tags inside a comment, and rejects those that are not whole.
import type { Form } from "../language.ts";
import type { Piece } from "../text.ts";

const TAG = /\{\{[^{}]*\}\}|\{%-?\s*(\w+|#)[^]*?%\}|\{[{%]/g;

const SINGLE = /^(?:#|assign|break|continue|cycle|decrement|echo|include\w*|increment|layout|liquid|render|sections?)$/;
const BRANCH = /^(?:else|elsif|when)$/;

/** Whether a text can stand in a comment as it is. */
export function staysInComment({ close }: Form, pieces: readonly Piece[]): boolean {
  return close.includes("endcomment") && parsesAlone(pieces);
}

/** Whether a text could be a template by itself. */
function parsesAlone(pieces: readonly Piece[]): boolean {
  const open: string[] = [];
  for (const [tag, name] of pieces.map(({ text }) => text).join("\n").matchAll(TAG)) {
    if (name === undefined) {
      if (!tag.endsWith("}}")) return false;
    } else if (name === "comment" || name === "raw") return false;
    else if (name.startsWith("end")) {
      if (name !== `end${open.pop()}`) return false;
    } else if (BRANCH.test(name)) {
      if (open.length === 0) return false;
    } else if (!SINGLE.test(name)) open.push(name);
  }
  return open.length === 0;
}
