// Asks git about one repository, without letting it run a program that the repository names.
import { join, prefixOf, withoutLinks } from "../paths.ts";
import type { Git } from "./command.ts";
import { exists } from "./top.ts";

export interface Reading {
  /** The output of `git status --porcelain -z`. */
  readonly porcelain: string;
  /** The tops of the submodules that are checked out. */
  readonly submodules: readonly string[];
}

const FILTER = /^filter\.(.*)\.(?:clean|process)$/s;
/** Git LFS is the user's own filter, but runs the extensions that a repository names. */
const LFS_EXTENSION = /^lfs\.extension\./;
const USERS_SCOPES = ["system", "global", "command"];

/** Options that switch off all filters, if the repository has a say in any. `git status` runs them on touched files. */
async function withoutForeignFilters(git: Git): Promise<string[]> {
  const listing = await git("config", "--list", "--name-only", "--show-scope", "-z");
  const keys = [...listing.matchAll(/([^\0]*)\0([^\0]*)\0/g)].map(([, scope = "", key = ""]) => ({ scope, key }));
  const foreign = keys.filter(({ scope }) => !USERS_SCOPES.includes(scope));
  if (!foreign.some(({ key }) => FILTER.test(key) || LFS_EXTENSION.test(key))) return [];

  const names = new Set(keys.flatMap(({ key }) => FILTER.exec(key)?.slice(1) ?? []));
  return [...names].flatMap((name) => {
    // An option ends its key at the first `=`, and cannot spell bytes that are not UTF-8.
    if (name.includes("=") || !name.isWellFormed()) {
      throw new Error(`its filter ${JSON.stringify(name)} cannot be switched off`);
    }
    return ["clean=", "process=", "required=false"].flatMap((setting) => ["-c", `filter.${name}.${setting}`]);
  });
}

async function submodulesOf(top: string, git: Git): Promise<string[]> {
  if (!await exists(join(top, ".gitmodules"))) return [];
  // The file is malformed in the middle of a merge, for one.
  const listing = await git("config", "--file", ".gitmodules", "--list", "-z").catch(() => "");
  const paths = listing.split("\0").flatMap((entry) => /^submodule\..*\.path\n(.+?)\/*$/s.exec(entry)?.slice(1) ?? []);

  const found = await Promise.all(paths.map(async (path) => {
    // A path that leads through a link or a `..` could leave the repository, or come back to it for ever.
    const submodule = prefixOf(top) + path;
    const isPlain = await withoutLinks(submodule).catch(() => undefined) === submodule;
    return isPlain && await exists(`${submodule}/.git`) ? [submodule] : [];
  }));
  return found.flat();
}

/** A `.git` that git does not accept makes it look further up, or give up. */
async function isTop(git: Git): Promise<boolean> {
  try {
    return await git("rev-parse", "--is-inside-work-tree", "--show-cdup") === "true\n\n";
  } catch (error) {
    if (error instanceof Error && error.message.startsWith("not a git repository")) return false;
    throw error;
  }
}

/** Undefined if the folder is not the top of a repository after all. */
export async function readRepository(top: string, git: Git): Promise<Reading | undefined> {
  if (!await isTop(git)) return undefined;
  // Left to look into submodules, git would run their filters, so each is read as a repository of its own.
  const status = ["status", "--porcelain", "-z", "--ignored=matching", "-unormal", "--ignore-submodules=dirty"];
  const porcelain = await git(...await withoutForeignFilters(git), ...status);
  return { porcelain, submodules: await submodulesOf(top, git) };
}
