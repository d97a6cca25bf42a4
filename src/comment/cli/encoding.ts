import { Buffer } from "node:buffer";
import { Refusal } from "../../refusal.ts";
import { decode, encode } from "../../rpc/bytes.ts";

export interface Decoded {
  readonly text: string;
  /** Gives a text the encoding that this one had. */
  encode(text: string): Uint8Array;
}

/** The byte order of UTF-16, from its mark or else from where the zero halves of ASCII characters fall. */
function byteOrderOf(bytes: Uint8Array): "little" | "big" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "little";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "big";
  const sample = bytes.subarray(0, 4096);
  const zeros = (parity: number) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (bytes.length % 2 === 1 || Math.abs(even - odd) * 4 <= sample.length) return undefined;
  return odd > even ? "little" : "big";
}

function utf16(bytes: Uint8Array, order: "little" | "big"): Decoded {
  if (bytes.length % 2 === 1) {
    throw new Refusal("this starts as UTF-16 but has an odd number of bytes; is it cut short?");
  }
  const inOrder = (buffer: Buffer) => order === "big" ? buffer.swap16() : buffer;
  // Unlike TextDecoder, Buffer keeps a lone surrogate.
  return {
    text: inOrder(Buffer.from(bytes)).toString("utf16le"),
    encode: (text) => inOrder(Buffer.from(text, "utf16le")),
  };
}

/** Markers are ASCII, so an 8-bit encoding need not be known: its other bytes only have to survive. */
export function decodeFile(bytes: Uint8Array): Decoded {
  const head = Buffer.from(bytes.subarray(0, 4)).toString("hex");
  if (head === "fffe0000" || head === "0000feff") {
    throw new Refusal("UTF-32 is not supported; convert it to UTF-8 first");
  }
  const order = byteOrderOf(bytes);
  const decoded = order ? utf16(bytes, order) : { text: decode(bytes), encode };
  if (decoded.text.includes("\0")) {
    throw new Refusal("this is a binary file (it holds a NUL byte), so it is left alone");
  }
  return decoded;
}
