import { prefixOf } from "../paths.ts";
import { byKey, type Entry, type Kind, type Listing, type Rules } from "./entry.ts";

/** A name as the system lists it. */
export interface Found {
  readonly name: string;
  readonly kind: Kind;
  readonly isLink: boolean;
}

/** Lists a folder through the editor, which unlike Deno can read and address names that are not UTF-8. */
export type ListBytes = (folder: string) => Promise<Found[]>;

/** What Deno puts in place of a byte that is not UTF-8. */
const REPLACEMENT = "\ufffd";

/**
 * A folder whose own size in bytes is in this range, some 500 to 100,000 entries, is read at one go, in half the time.
 * Smaller ones are read side by side, and a larger one would leave keys unanswered for too long.
 */
const LARGE_FOLDER = { from: 2 ** 14, to: 2 ** 22, entries: 500 };

const BATCH = 20_000;
const LINKS_AT_ONCE = 256;

export const MISSING = "missing";

function kindOf(info: { isFile: boolean; isDirectory: boolean }): Kind {
  if (info.isFile) return "file";
  return info.isDirectory ? "folder" : "special";
}

function kindOfTarget(link: string): Promise<Kind> {
  return Deno.stat(link).then(kindOf, () => "broken");
}

function problemOf(error: unknown): string {
  const { NotADirectory, NotCapable, NotFound, PermissionDenied } = Deno.errors;
  if (error instanceof NotFound || error instanceof NotADirectory) return MISSING;
  if (error instanceof PermissionDenied) return "permission denied";
  if (error instanceof NotCapable) return "outside Deno's sandbox";
  return "unreadable";
}

/** Sorting batch by batch keeps each pause short, and leaves the last sort only runs to merge. */
async function* batchesOf(folder: string, most: number): AsyncGenerator<Deno.DirEntry[]> {
  const { size } = Deno.statSync(folder);
  const isLarge = size >= LARGE_FOLDER.from && size < LARGE_FOLDER.to && most >= LARGE_FOLDER.entries;
  if (isLarge) return yield Array.from(Deno.readDirSync(folder)).slice(0, most);
  let batch: Deno.DirEntry[] = [];
  let count = 0;
  for await (const found of Deno.readDir(folder)) {
    batch.push(found);
    if (++count === most) break;
    if (batch.length < BATCH) continue;
    yield batch;
    batch = [];
  }
  yield batch;
}

/** Reads entries from the disk. */
export class Reader {
  constructor(private readonly rules: Rules, private readonly listBytes: ListBytes) {}

  /** Never throws: a listing tells its own problem. */
  async list(folder: string, most: number): Promise<Listing> {
    try {
      const entries = await this.#listText(folder, most + 1) ?? await this.#listThroughEditor(folder, most + 1);
      const isCut = entries.length > most;
      if (isCut) entries.length = most;
      return { entries: entries.sort(byKey), isCut };
    } catch (error) {
      return { entries: [], isCut: false, problem: problemOf(error) };
    }
  }

  /** Undefined if there is no such name. */
  async find(folder: string, name: string): Promise<Entry | undefined> {
    const prefix = prefixOf(folder);
    const info = await Deno.lstat(prefix + name).catch(() => undefined);
    if (!info) return undefined;
    const kind = info.isSymlink ? await kindOfTarget(prefix + name) : kindOf(info);
    return this.#entry(prefix, { name, kind, isLink: info.isSymlink });
  }

  /** Undefined if a name may not be UTF-8. */
  async #listText(folder: string, most: number): Promise<Entry[] | undefined> {
    if (!folder.isWellFormed()) return undefined;
    const prefix = prefixOf(folder);
    const runs: Entry[][] = [];
    const links: string[] = [];
    for await (const batch of batchesOf(folder, most)) {
      const run: Entry[] = [];
      for (const found of batch) {
        const { name } = found;
        if (name.includes(REPLACEMENT)) return undefined;
        if (found.isSymlink) links.push(name);
        else run.push(this.#entry(prefix, { name, kind: kindOf(found), isLink: false }));
      }
      runs.push(run.sort(byKey));
    }
    const follow = async (name: string) =>
      this.#entry(prefix, { name, kind: await kindOfTarget(prefix + name), isLink: true });
    for (let start = 0; start < links.length; start += LINKS_AT_ONCE) {
      runs.push(await Promise.all(links.slice(start, start + LINKS_AT_ONCE).map(follow)));
    }
    return ([] as Entry[]).concat(...runs);
  }

  async #listThroughEditor(folder: string, most: number): Promise<Entry[]> {
    const found = await this.listBytes(folder);
    return found.slice(0, most).map((each) => this.#entry(prefixOf(folder), each));
  }

  #entry(prefix: string, { name, kind, isLink }: Found): Entry {
    return { name, kind, isLink, isHidden: this.rules.isHidden(prefix, name), key: this.rules.keyOf(name, kind) };
  }
}
