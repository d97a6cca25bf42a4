import { ancestorsOf, isWithin, nameOf, parentOf, prefixOf } from "../paths.ts";
import { type Changes, summarise } from "./changes.ts";

function haveSameEntries<Value>(one: ReadonlyMap<string, Value>, other: ReadonlyMap<string, Value>): boolean {
  return one.size === other.size && [...one].every(([key, value]) => other.get(key) === value);
}

/** What git says of all the repositories in the tree, at one moment. */
export class GitStatus {
  static readonly NONE = new GitStatus(new Map(), new Map());

  constructor(
    /** By the real path of each repository's top. */
    private readonly repositories: ReadonlyMap<string, Changes>,
    /** The real path of each shown folder that is reached through a link. */
    private readonly realFolders: ReadonlyMap<string, string>,
  ) {}

  /** Git's two letters for a file, and a summary of all that is below a folder. */
  markOf(path: string): string | undefined {
    const real = this.#real(path);
    const holder = this.#holderOf(real);
    const codes = [...holder?.changes.codesOf(holder.relative) ?? []];
    const folder = this.realFolders.get(path) ?? real;
    // A root that is reached through a link has no shown parent to give its real path.
    if (!holder && folder !== real) return this.markOf(folder);
    for (const [top, changes] of this.repositories) {
      if (isWithin(top, folder)) codes.push(...changes.codesOf(""));
    }
    return summarise(codes);
  }

  isIgnored(path: string): boolean {
    const holder = this.#holderOf(this.#real(path));
    return holder?.changes.isIgnored(holder.relative) ?? false;
  }

  equals(other: GitStatus): boolean {
    return haveSameEntries(this.repositories, other.repositories) &&
      haveSameEntries(this.realFolders, other.realFolders);
  }

  /** Resolves the folders of a path but not its last part, since git tracks a link itself. */
  #real(path: string): string {
    const parent = this.realFolders.get(parentOf(path));
    return parent === undefined ? path : prefixOf(parent) + nameOf(path);
  }

  /** The innermost repository that has the path among its entries. */
  #holderOf(path: string): { changes: Changes; relative: string } | undefined {
    for (const top of ancestorsOf(path)) {
      const changes = this.repositories.get(top);
      if (changes) return { changes, relative: path.slice(prefixOf(top).length) };
    }
    return undefined;
  }
}
