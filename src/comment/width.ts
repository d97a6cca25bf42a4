import stringWidth from "string-width";

/** The screen cells that a text fills, when it starts a line. */
export function displayWidth(text: string, tabstop: number): number {
  // Each byte of a legacy encoding is one character to those who use it.
  const [head = "", ...rest] = text.toWellFormed().split("\t");
  return rest.reduce((width, part) => width + tabstop - width % tabstop + stringWidth(part), stringWidth(head));
}
