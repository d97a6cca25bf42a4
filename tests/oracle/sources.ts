import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { unpackedPaths } from "./judges/programs.ts";
import type { Kind } from "./kinds.ts";
import packages from "./packages.json" with { type: "json" };

/** A file that nobody here wrote. */
export interface Source {
  /** Its package and its path there. */
  readonly name: string;
  readonly path: string;
  readonly lines: readonly string[];
}

const tools = Deno.env.get("SOTTO_TOOLS") ??
  join(Deno.env.get("XDG_CACHE_HOME") ?? join(homedir(), ".cache"), "sotto-tools");

/** Every file of one kind in the pinned packages, in a fixed order. */
export async function sourcesOf(kind: Kind): Promise<Source[]> {
  // npm has no Django templates, so they are those that come with its judge.
  if (kind.name === "django") {
    return filesIn(unpackedPaths("usr/lib/python3/dist-packages/django/contrib")[0], "django", /templates\/.*\.html$/);
  }
  const sources: Source[] = [];
  for (const { spec, sha256, files } of packages) {
    if (files[kind.name]) sources.push(...filesIn(await unpacked(spec, sha256), spec, new RegExp(files[kind.name])));
  }
  return sources;
}

function filesIn(folder: string, spec: string, pattern: RegExp): Source[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => pattern.test(name));
  return names.sort().map((name) => {
    const path = join(folder, name);
    return { name: `${spec}/${name}`, path, lines: Deno.readTextFileSync(path).replace(/\r?\n$/, "").split(/\r?\n/) };
  });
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
