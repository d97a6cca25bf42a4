import { Buffer } from "node:buffer";
import type { Progress } from "../progress.ts";

/** `Deno.copyFile` cannot be stopped, so a file of more bytes than this is copied in pieces. */
export const LARGE_FILE = 32 << 20;

const PIECE = 1 << 20;

/** Fills a file that is there already. Pieces that are all zero become holes, so a sparse file stays sparse. */
export async function copyInPieces(path: string, to: string, progress: Progress): Promise<void> {
  using source = await Deno.open(path);
  using copy = await Deno.open(to, { write: true, truncate: true });
  const size = Math.max(1, (await source.stat()).size);
  const buffer = new Uint8Array(PIECE);
  const zeros = new Uint8Array(PIECE);
  let copied = 0;
  for (let length; (length = await source.read(buffer)) !== null;) {
    progress.throwIfStopped();
    const piece = buffer.subarray(0, length);
    if (Buffer.compare(piece, zeros.subarray(0, length)) === 0) await copy.seek(length, Deno.SeekMode.Current);
    else for (let written = 0; written < length;) written += await copy.write(piece.subarray(written));
    copied += length;
    progress.done += length / size;
  }
  await copy.truncate(copied);
  // The caller counts the file once it is whole.
  progress.done -= copied / size;
}
