// Notices a commit, a `git add` or a checkout that is made outside the editor.
import { fromSystem, join, nameOf, parentOf, volumeOf, withoutLinks } from "../paths.ts";

/** Only these files count, so nothing that `git status` itself touches can set off another run. */
const TELLING = ["index", "HEAD", "ORIG_HEAD", "packed-refs", "tables.list", "config", "exclude"];

/** Follows one of the small files in which git keeps a path, absolute or relative to `base`. */
async function follow(file: string, { prefix = "", base = parentOf(file) } = {}): Promise<string | undefined> {
  try {
    const { isFile, size } = await Deno.stat(file);
    const text = isFile && size < 8192 ? await Deno.readTextFile(file) : undefined;
    if (!text?.startsWith(prefix)) return undefined;
    const path = fromSystem(text.slice(prefix.length).replace(/\r?\n$/, ""));
    // A `..` in it is left to the system, which knows the links on the way.
    return volumeOf(path) ? path : join(base, path);
  } catch {
    return undefined;
  }
}

/** The folders that hold a repository's state, and the names in them that matter. */
async function placesOf(top: string): Promise<{ folders: string[]; names: string[] }> {
  // A submodule or a worktree keeps its state elsewhere, and a worktree shares its branches with the main one.
  const own = await follow(join(top, ".git"), { prefix: "gitdir: " }) ?? join(top, ".git");
  const shared = await follow(`${own}/commondir`) ?? own;
  const branch = await follow(`${own}/HEAD`, { prefix: "ref: ", base: shared }) ?? `${own}/HEAD`;
  const wanted = [own, `${own}/logs`, shared, `${shared}/info`, `${shared}/reftable`, parentOf(branch)];
  const found = await Promise.all(wanted.map((folder) => withoutLinks(folder).catch(() => [])));
  return { folders: [...new Set(found.flat())], names: [...TELLING, nameOf(branch)] };
}

/** Where no watch can be had it reports nothing, which leaves the marks to the tree's own refreshes. */
export async function watchRepository(top: string, changed: () => void): Promise<Disposable> {
  const { folders, names } = await placesOf(top);
  let watcher: Deno.FsWatcher | undefined;
  async function listen(): Promise<void> {
    watcher = Deno.watchFs(folders, { recursive: false });
    for await (const { kind, paths, flag } of watcher) {
      const isTelling = kind !== "access" && paths.some((path) => names.includes(nameOf(fromSystem(path))));
      if (isTelling || flag === "rescan") changed();
    }
  }
  listen().catch(() => watcher = undefined);
  return { [Symbol.dispose]: () => watcher?.close() };
}
