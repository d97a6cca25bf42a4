import type { Channel } from "../channel/to_editor.ts";
import { prefixOf } from "../paths.ts";
import { IS_OLD_DENO } from "../system/deno_version.ts";
import { byKey, type DirEntry, type Kind, type Listing, type Rules } from "./dir_entry.ts";
import { type Batches, kindOf, listedByDeno, listedByEditor } from "./scan.ts";

/** What Deno puts in place of a byte that is not UTF-8. */
const REPLACEMENT = "\ufffd";

/** Other systems allow no name that is not Unicode. */
const OMITS_NAMES = IS_OLD_DENO && Deno.build.os === "linux";

const LOOKS_AT_ONCE = 256;

export const MISSING = "missing";

/** Deno has listed a name that may not be UTF-8. */
class DoubtfulName extends Error {}

function problemOf(error: unknown): string {
  const { NotADirectory, NotCapable, NotFound, PermissionDenied } = Deno.errors;
  if (error instanceof NotFound || error instanceof NotADirectory) return MISSING;
  if (error instanceof PermissionDenied) return "permission denied";
  if (error instanceof NotCapable) return "outside Deno's sandbox";
  return "unreadable";
}

async function* ifText(batches: Batches): Batches {
  for await (const batch of batches) {
    if (batch.some(({ name }) => name.includes(REPLACEMENT))) throw new DoubtfulName();
    yield batch;
  }
}

/** Reads entries from the disk. */
export class Reader {
  constructor(private readonly rules: Rules, private readonly editor: Channel) {}

  /** Never throws: a listing tells its own problem. */
  async list(folder: string, most: number): Promise<Listing> {
    const throughEditor = () => this.#listing(folder, listedByEditor(folder, this.editor), most);
    const throughDeno = () => this.#listing(folder, ifText(listedByDeno(folder, most)), most);
    try {
      if (!folder.isWellFormed()) return await throughEditor();
      // Only Deno's error tells what is wrong with a folder.
      if (OMITS_NAMES) return await Deno.stat(folder).then(throughEditor).catch(throughDeno);
      return await throughDeno().catch((error) =>
        error instanceof DoubtfulName ? throughEditor() : Promise.reject(error)
      );
    } catch (error) {
      return { entries: [], isCut: false, problem: problemOf(error) };
    }
  }

  /** Undefined if there is no such name. */
  async find(folder: string, name: string): Promise<DirEntry | undefined> {
    const prefix = prefixOf(folder);
    const info = await Deno.lstat(prefix + name).catch(() => undefined);
    if (!info) return undefined;
    const kind = info.isSymlink ? await Deno.stat(prefix + name).then(kindOf, () => "broken" as const) : kindOf(info);
    return this.#entry(prefix, name, { kind, isLink: info.isSymlink });
  }

  /** Sorting batch by batch keeps each pause short, and leaves the last sort only runs to merge. */
  async #listing(folder: string, batches: Batches, most: number): Promise<Listing> {
    const prefix = prefixOf(folder);
    const runs: DirEntry[][] = [];
    const unknown: string[] = [];
    let count = 0;
    for await (const batch of batches) {
      const run: DirEntry[] = [];
      for (const { name, kind, isLink } of batch.slice(0, most - count)) {
        if (kind) run.push(this.#entry(prefix, name, { kind, isLink }));
        else unknown.push(name);
      }
      runs.push(run.sort(byKey));
      count += batch.length;
      if (count > most) break;
    }
    for (let start = 0; start < unknown.length; start += LOOKS_AT_ONCE) {
      const found = await Promise.all(
        unknown.slice(start, start + LOOKS_AT_ONCE).map((name) => this.find(folder, name)),
      );
      runs.push(found.filter((entry) => entry !== undefined));
    }
    const entries = runs.length === 1 && runs[0] ? runs[0] : ([] as DirEntry[]).concat(...runs).sort(byKey);
    return { entries, isCut: count > most };
  }

  #entry(prefix: string, name: string, { kind, isLink }: { kind: Kind; isLink: boolean }): DirEntry {
    return { name, kind, isLink, isHidden: this.rules.isHidden(prefix, name), key: this.rules.keyOf(name, kind) };
  }
}
