import { causeOf, shortSize, typeOf } from "./inode.ts";
import { printable } from "./printable.ts";

const MOST_BYTES = 64 * 1024;
/** Highlighting a minified file's one line would stall the editor. */
const LONGEST_LINE = 500;
const MOST_NAMES = 10_000;
/** So that a row of the dump fits beside the tree in 80 columns. */
const BYTES_A_ROW = 8;

export interface Preview {
  readonly lines: string[];
  /** Whether the lines are the file's own, so that its syntax applies. */
  readonly isText: boolean;
}

function remark(text: string): Preview {
  return { lines: [text], isText: false };
}

async function headOf(path: string): Promise<Uint8Array> {
  using file = await Deno.open(path);
  const head = new Uint8Array(MOST_BYTES);
  let length = 0;
  while (length < head.length) {
    const count = await file.read(head.subarray(length));
    if (count === null) break;
    length += count;
  }
  return head.subarray(0, length);
}

/** Undefined for a binary file. Like Vim, it takes what is not UTF-8 for Latin-1. */
function decode(head: Uint8Array): string | undefined {
  // Streaming holds back a character that the end of the head has cut in two.
  const stream = head.length === MOST_BYTES;
  if (head[0] === 0xff && head[1] === 0xfe) return new TextDecoder("utf-16le").decode(head, { stream });
  if (head[0] === 0xfe && head[1] === 0xff) return new TextDecoder("utf-16be").decode(head, { stream });
  if (head.includes(0)) return undefined;
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(head, { stream });
  } catch {
    const controls = head.filter((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x1b));
    return controls.length > head.length / 100 ? undefined : new TextDecoder("latin1").decode(head);
  }
}

function textLines(text: string, mostLines: number): string[] {
  return text.replace(/\r?\n$/, "").split(/\r?\n/, mostLines)
    .map((line) => line.slice(0, LONGEST_LINE).toWellFormed().split("\t").map(printable).join("\t"));
}

function hexDump(head: Uint8Array, mostLines: number): string[] {
  const length = Math.min(mostLines, Math.ceil(head.length / BYTES_A_ROW));
  return Array.from({ length }, (_, row) => {
    const bytes = [...head.subarray(row * BYTES_A_ROW, (row + 1) * BYTES_A_ROW)];
    const digits = bytes.map((byte) => byte.toString(16).padStart(2, "0")).join(" ");
    const characters = String.fromCharCode(...bytes).replace(/[^ -~]/g, ".");
    return `${digits.padEnd(3 * BYTES_A_ROW)} ${characters}`;
  });
}

async function ofFile(path: string, size: number, mostLines: number): Promise<Preview> {
  const head = await headOf(path);
  if (head.length === 0) return remark("An empty file");
  const text = decode(head);
  if (text !== undefined) return { lines: textLines(text, mostLines), isText: true };
  const title = `A binary file of ${size < 1024 ? `${size} bytes` : shortSize(size)}`;
  return { lines: [title, ...hexDump(head, mostLines - 1)], isText: false };
}

async function ofFolder(path: string, mostLines: number): Promise<Preview> {
  const folders: string[] = [];
  const files: string[] = [];
  for await (const { name, isDirectory } of Deno.readDir(path)) {
    if (isDirectory) folders.push(`${name}/`);
    else files.push(name);
    if (folders.length + files.length === MOST_NAMES) break;
  }
  const lines = [...folders.sort(), ...files.sort()].slice(0, mostLines).map(printable);
  return lines.length > 0 ? { lines, isText: false } : remark("An empty folder");
}

/** The start of what a path holds, or why there is nothing to show. Only a plain file is opened: a pipe would block. */
export async function preview(path: string, mostLines: number): Promise<Preview> {
  try {
    const info = await Deno.stat(path);
    if (info.isFile) return await ofFile(path, info.size, mostLines);
    return info.isDirectory ? await ofFolder(path, mostLines) : remark(`A ${typeOf(info).name}`);
  } catch (error) {
    return remark(`Cannot be read: ${causeOf(error)}`);
  }
}
