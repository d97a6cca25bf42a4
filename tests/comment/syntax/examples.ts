export interface Example {
  readonly name: string;
  readonly filetype: string;
  readonly lines: string[];
}

/** The texts of some files of `tests/comment/cases/`. */
export function examplesIn(...names: string[]): Example[] {
  return names.flatMap((name) =>
    Deno.readTextFileSync(new URL(`../cases/${name}.jsonl`, import.meta.url)).trim().split("\n")
      .map((line): Example => JSON.parse(line))
  );
}
