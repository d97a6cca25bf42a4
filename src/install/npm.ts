// npm downloads the tarballs, and a registry on this machine hands them to Deno, which checks them against the lock.
import { PACKAGES, tarballPath } from "./lock.ts";
import { run } from "./program.ts";

/** Returns each tarball's bytes under its path in a registry. */
export async function packWithNpm(npm: string, folder: string): Promise<Map<string, Uint8Array<ArrayBuffer>>> {
  const project = await Deno.makeTempDir({ dir: folder });
  try {
    // This keeps npm from taking a folder further up, and its `.npmrc`, for the project.
    await Deno.writeTextFile(`${project}/package.json`, "{}");
    const specifiers = PACKAGES.map(({ name, version }) => `${name}@${version}`);
    const flags = [
      "--pack-destination=.",
      "--ignore-scripts",
      "--fetch-retries=0",
      "--loglevel=error",
      "--color=false",
    ];
    const env = { ...Deno.env.toObject(), NODE_OPTIONS: Deno.env.get("SOTTO_NODE_OPTIONS") ?? "" };
    await run(npm, ["pack", ...specifiers, ...flags], project, env);
    return new Map(PACKAGES.map((each) => {
      const file = `${each.name.replace("@", "").replace("/", "-")}-${each.version}.tgz`;
      return [`/${tarballPath(each)}`, Deno.readFileSync(`${project}/${file}`)];
    }));
  } finally {
    await Deno.remove(project, { recursive: true });
  }
}

export function serveTarballs(tarballs: ReadonlyMap<string, Uint8Array<ArrayBuffer>>): Deno.HttpServer<Deno.NetAddr> {
  return Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const bytes = tarballs.get(new URL(request.url).pathname);
    return new Response(bytes, { status: bytes ? 200 : 404 });
  });
}
