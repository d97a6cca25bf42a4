import { ancestorsOf, isVolume, isWithin, nameOf, parentOf } from "../paths.ts";
import { Timer } from "../system/timer.ts";
import type { Listing, Needs, Patch } from "./dir_entry.ts";
import type { Reader } from "./reader.ts";
import { Watcher } from "./watcher.ts";

/** News of one folder. */
export type Update =
  | { readonly type: "listed"; readonly folder: string; readonly listing: Listing }
  | { readonly type: "patched"; readonly folder: string; readonly patch: Patch };

interface UpdateListener {
  updated(updates: readonly Update[]): void;
  /** Something happened to a path, which need not change any listing. */
  touched(path: string): void;
  /** Anything may have happened. */
  missed(): void;
  exhausted(): void;
}

interface Folder {
  most: number;
  /** No fewer than the folder holds. */
  size: number;
  /** Whether all of it must be read again, or else which names. */
  isStale: boolean;
  readonly staleNames: Set<string>;
  readonly links: Set<string>;
  hasProblem: boolean;
  /** What `stampOf` gave just before it was last read in full. */
  stamp: string;
  update: Promise<void> | undefined;
}

/** Past this many names, reading the whole folder is quicker than asking for each. */
const MOST_PATCHED = 1000;

/** With more folders than this, Deno takes milliseconds over the event of each file that is removed. */
const MANY_FOLDERS = 100;

/** How long news waits for that of other folders which are being read. */
const BATCH_MILLISECONDS = 15;
const SECOND_LOOK_MILLISECONDS = 100;

/** Changes whenever an entry of the folder is made or removed. */
function stampOf(folder: string): string {
  try {
    const { ino, mtime } = Deno.statSync(folder);
    return `${ino} ${mtime?.getTime()}`;
  } catch {
    return "";
  }
}

/** Keeps the listings of the needed folders true to the disk. */
export class Listings {
  readonly #folders = new Map<string, Folder>();
  readonly #watcher: Watcher;
  #updates: Update[] = [];
  #reading = 0;
  readonly #batchTimer = new Timer(BATCH_MILLISECONDS, () => this.#deliver());
  readonly #secondLookTimer = new Timer(SECOND_LOOK_MILLISECONDS, () => {
    this.#checkLinks();
    if (this.#folders.size > MANY_FOLDERS) this.#overtakeEvents();
  });

  constructor(private readonly reader: Reader, private readonly listener: UpdateListener, pollingMilliseconds: number) {
    this.#watcher = new Watcher({
      modified: (path) => this.#modified(path),
      replaced: (path) => this.#replaced(path),
      missed: (folders) => this.#reread(folders),
      exhausted: () => listener.exhausted(),
    }, pollingMilliseconds);
  }

  need(needs: Needs, root: string): void {
    this.#watcher.root = root;
    const dropped = [...this.#folders.keys()].filter((path) => !needs.has(path));
    for (const path of dropped) this.#folders.delete(path);
    this.#watcher.remove(dropped);
    // Watching comes first, so that nothing falls between it and the listing.
    this.#watcher.add([...needs.keys()].filter((path) => !this.#folders.has(path)));
    for (const [path, most] of needs) {
      const folder = this.#folders.get(path) ?? this.#track(path);
      if (most <= folder.most) continue;
      folder.most = most;
      folder.isStale = true;
      this.#update(path, folder);
    }
  }

  #reread(paths: Iterable<string>): void {
    for (const path of paths) {
      const folder = this.#folders.get(path);
      if (!folder) continue;
      folder.isStale = true;
      this.#update(path, folder);
    }
    this.listener.missed();
  }

  /** Reads everything again, and watches whatever now stands at each path. */
  renew(paths = [...this.#folders.keys()]): void {
    this.#watcher.renew(paths);
    this.#reread(paths);
  }

  /** Finds the changes that raise no event: a link that loops, or another machine's work on a shared disk. */
  verify(): void {
    this.renew([...this.#folders].filter(([path, { stamp }]) => stamp !== stampOf(path)).map(([path]) => path));
  }

  /** Looks at paths that may have been made, removed or replaced, and resolves once the news is delivered. */
  async check(paths: readonly string[]): Promise<void> {
    // The folders above a path may be new as well.
    const folders = new Set(paths.flatMap(ancestorsOf));
    for (const folder of folders) this.#checkName(parentOf(folder), nameOf(folder));
    for (const path of paths) this.#replaced(path);
    await Promise.all(Array.from(folders, (path) => this.#folders.get(path)?.update));
    this.#deliver();
  }

  /** Resolves once the folders that are being read have been, and the news is delivered. */
  async caughtUp(): Promise<void> {
    await Promise.all(this.#folders.values().map(({ update }) => update));
    this.#deliver();
  }

  #track(path: string): Folder {
    const folder = {
      most: 0,
      size: 0,
      isStale: true,
      staleNames: new Set<string>(),
      links: new Set<string>(),
      hasProblem: false,
      stamp: "",
      update: undefined,
    };
    this.#folders.set(path, folder);
    return folder;
  }

  #replaced(path: string): void {
    this.#checkName(parentOf(path), nameOf(path));
    if (this.#folders.has(path)) this.renew([...this.#folders.keys()].filter((folder) => isWithin(folder, path)));
    this.#secondLookTimer.start();
    this.listener.touched(path);
  }

  #modified(path: string): void {
    // Some systems report a rename as a modification, and a change of mode can make a folder readable or not.
    this.#checkName(parentOf(path), nameOf(path));
    if (this.#folders.has(path)) this.#reread([path]);
    this.listener.touched(path);
  }

  /** No event comes for a link when its target appears or goes. */
  #checkLinks(): void {
    for (const [path, { links }] of this.#folders) {
      if (links.size <= MOST_PATCHED) links.forEach((name) => this.#checkName(path, name));
    }
  }

  /** Reads the small folders that have changed, without waiting for their events. */
  #overtakeEvents(): void {
    const changed = [...this.#folders].filter(([path, { size, stamp }]) =>
      size <= MOST_PATCHED && stamp !== stampOf(path)
    );
    if (changed.length > 0) this.#reread(changed.map(([path]) => path));
  }

  #checkName(path: string, name: string): void {
    const folder = this.#folders.get(path);
    const isAddressable = !isVolume(name) && name.isWellFormed();
    if (!folder || !isAddressable) return;
    folder.staleNames.add(name);
    this.#update(path, folder);
  }

  #update(path: string, folder: Folder): void {
    folder.update ??= this.#catchUp(path, folder);
  }

  async #catchUp(path: string, folder: Folder): Promise<void> {
    const isNeeded = () => this.#folders.get(path) === folder;
    // Lets the caller name more of the folder first.
    await undefined;
    while (isNeeded() && (folder.isStale || folder.staleNames.size > 0)) {
      this.#reading++;
      const update = await this.#read(path, folder);
      this.#reading--;
      if (isNeeded()) this.#updates.push(update);
      if (this.#reading === 0) this.#deliver();
      else this.#batchTimer.start();
    }
    folder.update = undefined;
  }

  async #read(path: string, folder: Folder): Promise<Update> {
    const names = [...folder.staleNames];
    const mayOverflow = folder.size + names.length > folder.most;
    const needsAll = folder.isStale || folder.hasProblem || mayOverflow || names.length > MOST_PATCHED;
    folder.staleNames.clear();
    folder.isStale = false;
    if (needsAll || !path.isWellFormed()) {
      return { type: "listed", folder: path, listing: await this.#list(path, folder) };
    }
    const entries = await Promise.all(names.map((name) => this.reader.find(path, name)));
    folder.size += names.length;
    for (const entry of entries) if (entry?.isLink) folder.links.add(entry.name);
    return { type: "patched", folder: path, patch: new Map(names.map((name, index) => [name, entries[index]])) };
  }

  async #list(path: string, folder: Folder): Promise<Listing> {
    folder.stamp = stampOf(path);
    const listing = await this.reader.list(path, folder.most);
    folder.size = listing.entries.length;
    folder.hasProblem = listing.problem !== undefined;
    folder.links.clear();
    for (const entry of listing.entries) if (entry.isLink) folder.links.add(entry.name);
    return listing;
  }

  #deliver(): void {
    const updates = this.#updates.filter(({ folder }) => this.#folders.has(folder));
    this.#updates = [];
    this.#batchTimer.stop();
    if (updates.length > 0) this.listener.updated(updates);
  }
}
