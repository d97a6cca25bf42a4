const UNTRACKED = "??";
const IGNORED = "!!";

/** The folder of a relative path. That of a name is the empty path, which is the top. */
function above(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

function hasAtOrAbove(paths: ReadonlySet<string>, path: string): boolean {
  for (let each = path; each !== ""; each = above(each)) if (paths.has(each)) return true;
  return false;
}

/** What `git status` says of one repository. Paths are relative to its top, and a code is git's two letters. */
export class Changes {
  /** For each path, the codes at or below it. */
  readonly #codes = new Map<string, readonly string[]>();
  readonly #ignored = new Set<string>();
  /** Git names an untracked folder, and not what is in it. */
  readonly #untrackedFolders = new Set<string>();

  constructor(readonly porcelain: string) {
    const records = porcelain.split("\0").slice(0, -1).values();
    for (const record of records) {
      const code = record.slice(0, 2);
      const isFolder = record.endsWith("/");
      const path = record.slice(3, isFolder ? -1 : undefined);
      if (code === IGNORED) this.#ignored.add(path);
      else this.#rollUp(path, code);
      if (code === UNTRACKED && isFolder) this.#untrackedFolders.add(path);
      // A rename or a copy is followed by its source.
      if (code.includes("R")) this.#rollUp(above(records.next().value ?? ""), code);
      else if (code.includes("C")) records.next();
    }
  }

  codesOf(path: string): readonly string[] {
    const isUntracked = hasAtOrAbove(this.#untrackedFolders, path) && !this.isIgnored(path);
    return this.#codes.get(path) ?? (isUntracked ? [UNTRACKED] : []);
  }

  isIgnored(path: string): boolean {
    return hasAtOrAbove(this.#ignored, path);
  }

  #rollUp(path: string, code: string): void {
    for (let each = path;; each = above(each)) {
      const codes = this.#codes.get(each) ?? [];
      if (codes.includes(code)) return;
      this.#codes.set(each, [...codes, code]);
    }
  }
}

function lettersOf(column: readonly string[]): string {
  // Reversed, so that the question mark comes last.
  return [...new Set(column)].filter((letter) => letter !== " ").sort().reverse().join("") || " ";
}

/** One code stays as it is. Several become all their staged letters, followed by all the others. */
export function summarise(codes: readonly string[]): string | undefined {
  if (new Set(codes).size <= 1) return codes[0];
  const staged = codes.filter((code) => code !== UNTRACKED).map((code) => code.charAt(0));
  return lettersOf(staged) + lettersOf(codes.map((code) => code.charAt(1)));
}
