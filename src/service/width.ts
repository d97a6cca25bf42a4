import stringWidth from "string-width";

/** The screen cells that a text fills, when it starts a line. */
export function displayWidth(text: string, tabstop: number): number {
  const [head = "", ...rest] = text.split("\t");
  return rest.reduce((width, part) => width + tabstop - width % tabstop + stringWidth(part), stringWidth(head));
}
