// The names in a folder, in batches, from Deno or from the editor.
import type { Channel } from "../channel/to_editor.ts";
import type { DirEntry, Kind } from "./dir_entry.ts";

/** Entries as the system lists them. One without a kind must still be looked at. */
type Batch = readonly (Pick<DirEntry, "name" | "isLink"> & Partial<Pick<DirEntry, "kind">>)[];

export type Batches = AsyncIterable<Batch>;

const BATCH = 20_000;

/**
 * A folder whose own size in bytes is in this range, some 500 to 100,000 entries, is read at one go, in half the time.
 * Smaller ones are read side by side, and a larger one would leave keys unanswered for too long.
 */
const LARGE = { from: 2 ** 14, to: 2 ** 22, entries: 500 };

export function kindOf(info: { isFile: boolean; isDirectory: boolean }): Kind {
  if (info.isFile) return "file";
  return info.isDirectory ? "folder" : "special";
}

function fromDeno(entry: Deno.DirEntry): Batch[number] {
  const { name, isSymlink } = entry;
  return { name, kind: isSymlink ? undefined : kindOf(entry), isLink: isSymlink };
}

/** The caller may stop after `wanted` names. */
export async function* listedByDeno(folder: string, wanted: number): Batches {
  const { size } = Deno.statSync(folder);
  const isLarge = size >= LARGE.from && size < LARGE.to && wanted >= LARGE.entries;
  if (isLarge) return yield Array.from(Deno.readDirSync(folder), fromDeno);
  let batch: Batch[number][] = [];
  for await (const entry of Deno.readDir(folder)) {
    batch.push(fromDeno(entry));
    if (batch.length < Math.min(BATCH, wanted + 1)) continue;
    yield batch;
    batch = [];
  }
  yield batch;
}

const KINDS: readonly Kind[] = ["file", "folder", "special", "broken"];

function fromEditor(record: string): Batch[number] {
  const slash = record.indexOf("/");
  const kind = KINDS.find((each) => record.startsWith(each, slash + 1));
  return { name: record.slice(0, slash), kind, isLink: record.endsWith("/link") };
}

let lastScan = 0;

/** Only the editor can read a name that is not UTF-8. */
export async function* listedByEditor(folder: string, editor: Channel): Batches {
  const request = { id: ++lastScan, folder };
  let isLast = false;
  try {
    while (!isLast) {
      const batch = await editor.request("scan", request);
      isLast = batch.flag("is_last");
      yield batch.string("records").split("\0").slice(1).map(fromEditor);
    }
  } finally {
    if (!isLast) editor.notify("drop_scan", { id: request.id });
  }
}
