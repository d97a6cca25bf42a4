/**
 * Control characters, line separators, the controls that reorder text and so can disguise a name, and the lone
 * surrogates that stand for bytes which are not UTF-8.
 */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069\udc80-\udcff]/u;
const EVERY_UNPRINTABLE = new RegExp(UNPRINTABLE, "gu");

function spelling(character: string): string {
  const code = character.charCodeAt(0);
  if (code < 0x80) return `^${String.fromCharCode(code ^ 0x40)}`;
  return `<${(code >= 0xdc80 ? code - 0xdc00 : code).toString(16)}>`;
}

/** The text on one line, with what cannot be shown spelled as Vim does: `^J`, `<ff>`. */
export function printable(text: string): string {
  return UNPRINTABLE.test(text) ? text.replace(EVERY_UNPRINTABLE, spelling) : text;
}
