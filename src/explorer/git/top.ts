import { isVolume, join, parentOf, withoutLinks } from "../paths.ts";

export function exists(path: string): Promise<boolean> {
  return Deno.stat(path).then(() => true, () => false);
}

/** Finds the nearest folder with a `.git`, at or above a path without links. It asks the disk once for each folder. */
export function topFinder(): (path: string) => Promise<string | undefined> {
  const known = new Map<string, Promise<string | undefined>>();
  async function search(path: string): Promise<string | undefined> {
    if (await exists(join(path, ".git"))) return path;
    return isVolume(path) ? undefined : find(parentOf(path));
  }
  function find(path: string): Promise<string | undefined> {
    const top = known.get(path) ?? search(path);
    known.set(path, top);
    return top;
  }
  return find;
}

/** The top of the repository that holds a file or folder, spelled with the same links where that is possible. */
export async function repositoryTop(path: string): Promise<string | undefined> {
  const find = topFinder();
  const real = await withoutLinks(path).catch(() => path);
  const top = await find(real);
  const spelled = await find(path);
  const agree = spelled !== undefined && await withoutLinks(spelled).catch(() => undefined) === top;
  return agree ? spelled : top;
}
