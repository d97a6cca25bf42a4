import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import packages from "./packages.json" with { type: "json" };

/** A file that nobody here wrote. */
export interface Source {
  readonly name: string;
  readonly extension: string;
  readonly filetype: string;
  readonly lines: readonly string[];
}

export const EXTENSIONS = [...new Set(packages.map(({ extension }) => extension))];

const tools = Deno.env.get("SOTTO_TOOLS") ??
  join(Deno.env.get("XDG_CACHE_HOME") ?? join(homedir(), ".cache"), "sotto-tools");

/** Every file of one kind in the pinned packages, in a fixed order. */
export async function sourcesOf(extension: string): Promise<Source[]> {
  const sources: Source[] = [];
  for (const { spec, sha256 } of packages.filter((entry) => entry.extension === extension)) {
    const folder = await unpacked(spec, sha256);
    const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
    for (const path of paths.filter((path) => path.endsWith(`.${extension}`)).sort()) {
      const lines = (await Deno.readTextFile(join(folder, path))).replace(/\r?\n$/, "").split(/\r?\n/);
      const filetype = extension === "tsx" ? "typescriptreact" : extension;
      sources.push({ name: `${spec}/${path}`, extension, filetype, lines });
    }
  }
  return sources;
}

/** Only the text is wanted, so the tarball is fetched alone: as an import it would bring hundreds of dependencies. */
async function unpacked(spec: string, sha256: string): Promise<string> {
  const folder = join(tools, "oracle", sha256);
  if (existsSync(folder)) return folder;
  await Deno.mkdir(join(tools, "oracle"), { recursive: true });
  const scratch = await Deno.makeTempDir({ dir: join(tools, "oracle") });
  try {
    const tarball = await run(scratch, "npm", "pack", "--silent", spec);
    const digest = createHash("sha256").update(await Deno.readFile(join(scratch, tarball))).digest("hex");
    assert.equal(digest, sha256, `${spec} is not the package that was pinned`);
    await run(scratch, "tar", "xzf", tarball);
    if (!existsSync(folder)) await Deno.rename(join(scratch, "package"), folder);
  } finally {
    await Deno.remove(scratch, { recursive: true });
  }
  return folder;
}

async function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  const { success, stdout } = await new Deno.Command(program, { args, cwd, stderr: "inherit" }).output();
  assert.ok(success, `${program} ${args.join(" ")} failed`);
  return new TextDecoder().decode(stdout).trim();
}
