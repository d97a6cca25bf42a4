// Bytes to text and back with nothing lost. A byte that is no part of valid UTF-8 becomes the lone surrogate
// U+DC00 + byte, which valid UTF-8 can never produce.

const strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const encoder = new TextEncoder();
const STRAY = /([\udc80-\udcff])/u;

export function decode(bytes: Uint8Array): string {
  try {
    return strict.decode(bytes);
  } catch {
    return decodeMixed(bytes);
  }
}

function decodeMixed(bytes: Uint8Array): string {
  const parts: string[] = [];
  let start = 0;
  for (let at = 0; at < bytes.length;) {
    const length = sequenceAt(bytes, at);
    if (length > 0) at += length;
    else {
      if (start < at) parts.push(strict.decode(bytes.subarray(start, at)));
      parts.push(String.fromCharCode(0xdc00 + (bytes[at] ?? 0)));
      start = ++at;
    }
  }
  return parts.join("") + strict.decode(bytes.subarray(start));
}

/** The length of the valid sequence at an index, or 0. */
function sequenceAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at] ?? 0;
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // These bounds on the second byte shut out overlong forms, surrogates and anything past U+10FFFF.
  const low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  for (let index = 1; index < length; index++) {
    const byte = bytes[at + index] ?? 0;
    if (byte < (index === 1 ? low : 0x80) || byte > (index === 1 ? high : 0xbf)) return 0;
  }
  return length;
}

export function encode(text: string): Uint8Array {
  if (text.isWellFormed()) return encoder.encode(text);
  const bytes = new Uint8Array(3 * text.length);
  let length = 0;
  text.split(STRAY).forEach((part, index) => {
    if (index % 2 === 1) bytes[length++] = part.charCodeAt(0) - 0xdc00;
    else if (part !== "") length += encoder.encodeInto(part, bytes.subarray(length)).written;
  });
  return bytes.subarray(0, length);
}

function bytesOf(codePoint: number): number {
  if (codePoint < 0x80 || (codePoint >= 0xdc80 && codePoint <= 0xdcff)) return 1;
  return codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
}

/** The bytes that the text from column `from` up to `to` takes. */
export function byteLength(line: string, from: number, to: number): number {
  let bytes = 0;
  for (let column = from; column < to && column < line.length;) {
    const codePoint = line.codePointAt(column) ?? 0;
    bytes += bytesOf(codePoint);
    column += codePoint > 0xffff ? 2 : 1;
  }
  return bytes;
}

/** The column of the character that holds a byte; the line's length past its end. */
export function columnOfByte(line: string, byte: number): number {
  let column = 0;
  for (let bytes = 0; column < line.length;) {
    const codePoint = line.codePointAt(column) ?? 0;
    if ((bytes += bytesOf(codePoint)) > byte) break;
    column += codePoint > 0xffff ? 2 : 1;
  }
  return column;
}

/** A character with all that is drawn in its cell. Built on first use, since its classes take milliseconds. */
let cluster: RegExp | undefined;

/** The column after the character that holds a byte, and after the marks that combine with it. */
export function columnPast(line: string, byte: number): number {
  const column = columnOfByte(line, byte);
  if (line.charCodeAt(column + 1) < 0x80 || column + 1 >= line.length) return Math.min(column + 1, line.length);
  cluster ??= new RegExp(
    String.raw`\p{RI}\p{RI}|.(?:\p{M}|\p{Emoji_Modifier}|\u200d\p{Extended_Pictographic})*`,
    "suy",
  );
  cluster.lastIndex = column;
  return cluster.test(line) ? cluster.lastIndex : line.length;
}
