/** The stream is not msgpack, and nothing after this point can be trusted. */
export class CorruptStream extends Error {
  override name = "CorruptStream";
}

/** No buffer that Neovim can hold comes near this. */
const LONGEST_FRAME = 2 ** 30;

/** For each type byte from 0xc0: the bytes of its length field, and the fixed bytes that follow that. */
const LENGTH_BYTES = [0, 0, 0, 0, 1, 2, 4, 1, 2, 4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 2, 4, 2, 4];
const FIXED_BYTES = [0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 4, 8, 1, 2, 4, 8, 1, 2, 4, 8, 2, 3, 5, 9, 17, 0, 0, 0, 0, 0, 0, 0];

/**
 * Cuts a byte stream into whole msgpack values, however it was split or joined.
 * The library's own stream decoder copies all it holds for each chunk, which is quadratic in a large buffer's size.
 */
export class Frames {
  #bytes = new Uint8Array(0);
  #length = 0;
  /** How far the frame in hand has been measured, and how many values it still lacks. */
  #measured = 0;
  #missing = 1;

  /** The frames that a chunk completes. They may share its memory. */
  *push(chunk: Uint8Array): Generator<Uint8Array> {
    const bytes = this.#length === 0 ? chunk : this.#append(chunk);
    let start = 0;
    while (this.#measure(bytes, start)) {
      const end = start + this.#measured;
      [this.#measured, this.#missing] = [0, 1];
      yield bytes.subarray(start, end);
      start = end;
    }
    if (start === 0 && bytes !== chunk) return;
    this.#length = bytes.length - start;
    if (this.#length > 0 || this.#bytes.length > 0) this.#bytes = bytes.slice(start);
  }

  #append(chunk: Uint8Array): Uint8Array {
    const length = this.#length + chunk.length;
    if (length > this.#bytes.length) {
      const grown = new Uint8Array(2 * length);
      grown.set(this.#bytes.subarray(0, this.#length));
      this.#bytes = grown;
    }
    this.#bytes.set(chunk, this.#length);
    this.#length = length;
    return this.#bytes.subarray(0, length);
  }

  #measure(bytes: Uint8Array, start: number): boolean {
    while (this.#missing > 0) {
      const at = start + this.#measured;
      const type = bytes[at];
      if (type === undefined) return false;
      if (type === 0xc1) throw new CorruptStream("byte 0xc1 starts no msgpack value");
      const lengthBytes = LENGTH_BYTES[Math.max(0, type - 0xc0)] ?? 0;
      if (at + lengthBytes >= bytes.length) return false;
      let length = type < 0x80 || type >= 0xc0 ? 0 : type & (type < 0xa0 ? 0x0f : 0x1f);
      for (let index = 1; index <= lengthBytes; index++) length = length * 256 + (bytes[at + index] ?? 0);

      const isMap = (type & 0xf0) === 0x80 || type === 0xde || type === 0xdf;
      const isArray = (type & 0xf0) === 0x90 || type === 0xdc || type === 0xdd;
      this.#measured += 1 + lengthBytes + (FIXED_BYTES[Math.max(0, type - 0xc0)] ?? 0) +
        (isMap || isArray ? 0 : length);
      this.#missing += (isMap ? 2 * length : isArray ? length : 0) - 1;
      if (this.#measured + this.#missing > LONGEST_FRAME) {
        throw new CorruptStream("a frame claims to be over 1 GB long");
      }
    }
    return start + this.#measured <= bytes.length;
  }
}
