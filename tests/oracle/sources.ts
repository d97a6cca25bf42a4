import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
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
export async function sourcesOf(kind: Pick<Kind, "name">): Promise<Source[]> {
  // npm has no Django templates, so they are those that come with its judge.
  if (kind.name === "django") {
    return filesIn(unpackedPaths("usr/lib/python3/dist-packages/django/contrib")[0], "django", /templates\/.*\.html$/);
  }
  const sources: Source[] = [];
  for (const pinned of packages) {
    const pattern = pinned.files[kind.name];
    if (pattern) sources.push(...filesIn(await unpacked(pinned), pinned.spec, new RegExp(pattern)));
  }
  return sources;
}

/** The folder that holds a pinned package. */
export function folderOf(name: string): Promise<string> {
  return unpacked(packages.find(({ spec }) => spec.startsWith(`${name}@`)));
}

function filesIn(folder: string, spec: string, pattern: RegExp): Source[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => pattern.test(name) && statSync(join(folder, name), { throwIfNoEntry: false })?.isFile());
  return names.sort().map((name) => {
    const path = join(folder, name);
    return { name: `${spec}/${name}`, path, lines: Deno.readTextFileSync(path).replace(/\r?\n$/, "").split(/\r?\n/) };
  });
}

/** Only the text is wanted, so the tarball is fetched alone: as an import it would bring hundreds of dependencies. */
async function unpacked({ spec, sha256, debian }: (typeof packages)[number]): Promise<string> {
  const folder = join(tools, "oracle", sha256);
  if (existsSync(folder)) return folder;
  await Deno.mkdir(join(tools, "oracle"), { recursive: true });
  const scratch = await Deno.makeTempDir({ dir: join(tools, "oracle") });
  try {
    const tarball = debian
      ? await run(scratch, fileURLToPath(new URL("debian.sh", import.meta.url)), debian, spec.replace(/@.*/, ""))
      : await run(scratch, "npm", "pack", "--silent", spec);
    const digest = createHash("sha256").update(await Deno.readFile(join(scratch, tarball))).digest("hex");
    assert.equal(digest, sha256, `${spec} is not the package that was pinned`);
    await Deno.mkdir(join(scratch, "package"));
    if (debian === "binary") await run(scratch, "dpkg-deb", "-x", tarball, "package");
    else await run(scratch, "tar", "xf", tarball, "-C", debian ? "package" : ".");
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
