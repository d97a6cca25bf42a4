import { join, lineage, parentOf, withoutLinks } from "../paths.ts";
import { messageOf } from "../system/thrown.ts";
import { Timer } from "../system/timer.ts";
import { Changes } from "./changes.ts";
import { gitIn } from "./command.ts";
import { watchRepository } from "./git_folder.ts";
import { readRepository } from "./read.ts";
import { GitStatus } from "./status.ts";
import { exists, topFinder } from "./top.ts";

/** How many repositories are read at once. */
const WIDTH = 4;

export interface GitListener {
  changed(status: GitStatus): void;
  failed(message: string): void;
}

interface Repository {
  readonly changes?: Changes;
  readonly submodules: readonly string[];
  readonly watch: Disposable;
}

interface Place {
  readonly real: string;
  readonly top: string | undefined;
}

interface Means {
  readonly program: string | undefined;
  readonly limitSeconds: number;
  readonly listener: GitListener;
  /** Asks for another update. */
  wake(): void;
}

/** The repositories of the shown folders, from the moment that the tree opens until it closes. */
export class Repositories {
  status = GitStatus.NONE;

  /** By shown folder. */
  #places = new Map<string, Place>();
  readonly #byTop = new Map<string, Repository>();
  /** The tops that nothing has touched since they were last read. */
  readonly #fresh = new Set<string>();
  readonly #closing = new AbortController();

  constructor(private readonly means: Means) {}

  /** Whether the path is in a repository, which the next update then reads again. */
  touch(path: string): boolean {
    const folder = parentOf(path);
    const real = this.#places.get(folder)?.real ?? folder;
    const top = lineage(real).find((each) => this.#byTop.has(each));
    if (top !== undefined) this.#fresh.delete(top);
    return top !== undefined;
  }

  /** Makes the next update find and read every repository anew. */
  forget(): void {
    this.#places = new Map();
    this.#fresh.clear();
  }

  /** Reads the outermost repositories first and their submodules afterwards, reporting after each level. */
  async update(folders: readonly string[]): Promise<void> {
    const places = await this.#locate(folders);
    const links = new Map([...places].flatMap(([folder, { real }]) => real === folder ? [] : [[folder, real]]));
    const reached = new Set<string>();
    let level = [...places.values()].flatMap(({ top }) => top ?? []);
    while (level.length > 0) {
      const tops = [...new Set(level).difference(reached)];
      for (const top of tops) reached.add(top);
      await this.#readAll(tops.filter((top) => !this.#fresh.has(top)));
      level = tops.flatMap((top) => this.#byTop.get(top)?.submodules ?? []);
      if (level.length > 0) this.#report(links);
    }
    for (const top of this.#byTop.keys()) if (!reached.has(top)) this.#drop(top);
    this.#report(links);
  }

  close(): void {
    this.#closing.abort();
    for (const top of this.#byTop.keys()) this.#drop(top);
  }

  async #locate(folders: readonly string[]): Promise<Map<string, Place>> {
    const known = this.#places;
    const findTop = topFinder();
    const located = new Map(
      await Promise.all(folders.map(async (folder): Promise<[string, Place]> => {
        const place = known.get(folder);
        if (place) return [folder, place];
        const real = await withoutLinks(folder).catch(() => folder);
        return [folder, { real, top: await findTop(real) }];
      })),
    );
    const wasForgotten = this.#places !== known;
    if (!wasForgotten) this.#places = located;
    return located;
  }

  async #readAll(tops: readonly string[]): Promise<void> {
    const queue = tops.values();
    const work = async () => {
      for (const top of queue) await this.#read(top);
    };
    await Promise.all(Array.from({ length: WIDTH }, work));
  }

  async #read(top: string): Promise<void> {
    // The watch comes first, so that no change falls between the two. It is made anew because the branch may be.
    const watch = await watchRepository(top, () => {
      // A commit in a submodule is a change to the repositories around it.
      for (const each of lineage(top)) this.#fresh.delete(each);
      this.means.wake();
    });
    if (this.#closing.signal.aborted) return watch[Symbol.dispose]();
    const before = this.#byTop.get(top);
    before?.watch[Symbol.dispose]();
    this.#byTop.set(top, { submodules: [], ...before, watch });
    this.#fresh.add(top);

    const reading = await this.#ask(top);
    if (this.#closing.signal.aborted) return;
    const isSame = reading?.porcelain === before?.changes?.porcelain;
    const changes = isSame ? before?.changes : reading && new Changes(reading.porcelain);
    this.#byTop.set(top, { changes, submodules: reading?.submodules ?? [], watch });
  }

  async #ask(top: string): ReturnType<typeof readRepository> {
    const { program, limitSeconds, listener } = this.means;
    const late = new AbortController();
    const limit = new Timer(limitSeconds * 1000, () => late.abort(new Error(`it took over ${limitSeconds} s`)));
    limit.start();
    try {
      if (program === undefined) listener.failed("git is not on PATH, so the tree shows no git marks");
      else return await readRepository(top, gitIn(top, program, AbortSignal.any([late.signal, this.#closing.signal])));
    } catch (error) {
      const isExpected = this.#closing.signal.aborted || !await exists(join(top, ".git"));
      if (!isExpected) listener.failed(`git gave no marks: ${messageOf(error)} (${top})`);
    } finally {
      limit.stop();
    }
  }

  #drop(top: string): void {
    this.#byTop.get(top)?.watch[Symbol.dispose]();
    this.#byTop.delete(top);
    this.#fresh.delete(top);
  }

  #report(links: ReadonlyMap<string, string>): void {
    const read = [...this.#byTop].flatMap(([top, { changes }]) => changes ? [[top, changes] as const] : []);
    const status = read.length > 0 ? new GitStatus(new Map(read), links) : GitStatus.NONE;
    if (this.#closing.signal.aborted || status.equals(this.status)) return;
    this.status = status;
    this.means.listener.changed(status);
  }
}
