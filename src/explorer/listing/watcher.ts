import { nameOf, parentOf, prefixOf, withoutLinksSync } from "../paths.ts";
import { Timer } from "../system/timer.ts";
import { FsEvents } from "./fs_events.ts";

interface WatchListener {
  /** The content or the mode of a path has changed. */
  modified(path: string): void;
  /** A path may have been made, removed or replaced. */
  replaced(path: string): void;
  /** Changes in these folders may have gone unseen. */
  missed(folders: Iterable<string>): void;
  /** The system refuses a watch for a reason that is not the folder's. */
  exhausted(): void;
}

const MERGE_MILLISECONDS = 50;

function isFoldersFault(error: unknown): boolean {
  const { FilesystemLoop, NotADirectory, NotCapable, NotFound, PermissionDenied } = Deno.errors;
  return [FilesystemLoop, NotADirectory, NotCapable, NotFound, PermissionDenied].some((kind) => error instanceof kind);
}

/** Tells of changes in a set of folders, and polls those that cannot be watched. */
export class Watcher {
  root = "";
  /** The real path of each watched folder. Links can give several folders the same. */
  readonly #reals = new Map<string, string>();
  #foldersByReal = new Map<string, [folder: string, real: string][]>();
  readonly #polled = new Set<string>();
  /** Deno watches a folder that was made again only once every watch of the old one is closed. */
  readonly #renewing = new Set<string>();
  readonly #watches = new Set<FsEvents>();
  readonly #mergeTimer = new Timer(MERGE_MILLISECONDS, () => {
    this.#merged = this.#merged.then(() => this.#merge());
  });
  #merged = Promise.resolve();
  readonly #pollTimer: Timer;

  constructor(private readonly listener: WatchListener, pollingMilliseconds: number) {
    this.#pollTimer = new Timer(pollingMilliseconds, () => this.#retry(this.#polled));
  }

  add(folders: readonly string[]): void {
    const reals = new Map<string, string>();
    for (const folder of folders) {
      const real = this.#attempt(() => folder.isWellFormed() ? withoutLinksSync(folder) : undefined);
      if (real === undefined) this.#poll(folder);
      else if (this.#isLingering(real)) this.#renewing.add(folder);
      else reals.set(folder, real);
    }
    if (reals.size === 0 && this.#renewing.size === 0) return;
    const areWatched = reals.size === 0 || this.#open([...reals.values()]);
    for (const [folder, real] of reals) {
      if (areWatched || this.#open([real])) this.#reals.set(folder, real);
      else this.#poll(folder);
    }
    this.#reindex();
  }

  remove(folders: readonly string[]): void {
    if (folders.length === 0) return;
    for (const folder of folders) {
      this.#reals.delete(folder);
      this.#polled.delete(folder);
      this.#renewing.delete(folder);
    }
    this.#reindex();
  }

  /** Watches whatever now stands at these paths, and at those that lead to the same folders. */
  renew(folders: readonly string[]): void {
    const sharers = folders.flatMap((folder) => this.#foldersAt(this.#reals.get(folder) ?? folder));
    this.remove([...folders, ...sharers]);
    for (const folder of [...folders, ...sharers]) this.#renewing.add(folder);
  }

  #foldersAt(real: string): string[] {
    return this.#foldersByReal.get(real)?.map(([folder]) => folder) ?? [];
  }

  /** Whether a watch that awaits its end still holds the path, and perhaps a folder that is gone. */
  #isLingering(real: string): boolean {
    return !this.#foldersByReal.has(real) && this.#watches.values().some((watch) => watch.scope.folders.has(real));
  }

  #reindex(): void {
    this.#foldersByReal = Map.groupBy(this.#reals, ([, real]) => real);
    this.#mergeTimer.start();
  }

  #attempt<Result>(action: () => Result): Result | undefined {
    try {
      return action();
    } catch (error) {
      if (!isFoldersFault(error)) this.listener.exhausted();
      return undefined;
    }
  }

  #poll(folder: string): void {
    this.#polled.add(folder);
    this.#pollTimer.start();
  }

  #retry(waiting: Set<string>, folders = [...waiting]): void {
    if (folders.length === 0) return;
    for (const folder of folders) waiting.delete(folder);
    this.add(folders);
    this.listener.missed(folders);
  }

  #open(reals: readonly string[], above?: string): boolean {
    const watch = this.#attempt(() =>
      new FsEvents({ folders: new Set(reals), above }, {
        happened: (event) => this.#report(event),
        overflowed: () => this.listener.missed(this.#reals.keys()),
      })
    );
    if (watch) this.#watches.add(watch);
    return watch !== undefined;
  }

  /** Replaces the watches by one, since each costs time at every event. */
  async #merge(): Promise<void> {
    const old = [...this.#watches];
    const renewing = [...this.#renewing];
    const reals = [...this.#foldersByReal.keys()];
    if (reals.length > 0 && !this.#openAll(reals)) renewing.push(...this.#renewAll());
    await Promise.all(old.map((watch) => watch.close()));
    for (const watch of old) this.#watches.delete(watch);
    this.#retry(this.#renewing, renewing.filter((folder) => this.#renewing.has(folder)));
  }

  /** The folder above tells of the root's removal, which the root does not while it is some process's working folder. */
  #openAll(reals: readonly string[]): boolean {
    const root = this.#reals.get(this.root);
    return (root !== undefined && this.#open(reals, parentOf(root))) || this.#open(reals);
  }

  #renewAll(): string[] {
    const folders = [...this.#reals.keys()];
    this.renew(folders);
    return folders;
  }

  #report({ path: real, isInPlace }: { path: string; isInPlace: boolean }): void {
    const entries = this.#foldersAt(parentOf(real)).map((folder) => prefixOf(folder) + nameOf(real));
    for (const path of new Set([...entries, ...this.#foldersAt(real)])) {
      if (isInPlace) this.listener.modified(path);
      else this.listener.replaced(path);
    }
  }
}
