// Deno files each package under its registry, and takes the registry from the `.npmrc` beside its configuration before
// the user's. So the folder gets a configuration of its own, and an `.npmrc` that says where its packages came from.
import { existsSync } from "node:fs";
import { LOCK, lockWithTarballs, PACKAGES } from "./lock.ts";
import type { Settings } from "./npmrc.ts";
import { run } from "./program.ts";

/** What Deno needs of the user's environment in order to run at all. */
const INHERITED = ["SystemRoot", "SYSTEMROOT", "LD_LIBRARY_PATH", "NIX_LD", "NIX_LD_LIBRARY_PATH", "TMPDIR", "TEMP"];

function registryKey(name: string): string {
  return name.startsWith("@") ? name.replace(/\/.*/, ":registry") : "registry";
}

/** Nothing, if the choice is left to Deno. */
function registryOf(name: string, settings: Settings): URL | undefined {
  const text = settings.get(registryKey(name)) ?? settings.get("registry");
  if (text === undefined) return undefined;
  const url = URL.parse(text.replace(/\/?$/, "/"));
  if (!url) throw new Error(`the npm registry "${text}" is not a URL`);
  return url;
}

/** These stay on disk, so they leave out a URL's user and password. */
function registryLines(settings: Settings): string[] {
  const lines = PACKAGES.flatMap(({ name }) => {
    const url = registryOf(name, settings);
    if (!url) return [];
    const { host, origin, pathname } = url;
    // Deno 2.4 can reject a scope whose registry has no setting at all.
    return [`${registryKey(name)}=${origin}${pathname}\n`, `//${host}/:email=none\n`];
  });
  return [...new Set(lines)];
}

/** The settings with the registry that Deno chose, which is known from where it filed a package. */
function withChosenRegistry(settings: Settings, folder: string): Settings {
  const chosen = PACKAGES.find(({ name }) => !registryOf(name, settings));
  if (!chosen) return settings;
  const hosts = [...Deno.readDirSync(`${folder}/npm`)].map(({ name }) => name);
  const host = hosts.find((host) => existsSync(`${folder}/npm/${host}/${chosen.name}`));
  return host ? new Map([...settings, ["registry", `https://${host}/`]]) : settings;
}

function credentialLines(settings: Settings): string[] {
  return [...settings].filter(([key]) => key.startsWith("//")).map(([key, value]) => `${key}=${value}\n`);
}

/** Has Deno download the packages from the registries in `settings`. */
export async function fillCache(folder: string, settings: Settings, network: Record<string, string>): Promise<void> {
  const registries = registryLines(settings);
  const npmrc = `${folder}/.npmrc`;
  const inherited = Object.entries(Deno.env.toObject()).filter(([name]) => INHERITED.includes(name));
  const own = { HOME: folder, DENO_DIR: folder, DENO_NO_PACKAGE_JSON: "1", DENO_NO_UPDATE_CHECK: "1", NO_COLOR: "1" };
  await Deno.writeFile(`${folder}/deno.json`, await Deno.readFile(new URL("../../deno.json", import.meta.url)));
  await Deno.writeTextFile(`${folder}/deno.lock`, lockWithTarballs((name) => registryOf(name, settings)?.href));
  await Deno.writeTextFile(npmrc, [...registries, ...credentialLines(settings)].join(""), { mode: 0o600 });
  try {
    const env = { ...Object.fromEntries(inherited), ...own, ...network };
    await run(Deno.execPath(), ["install", "--quiet", "--config", "deno.json"], folder, env);
  } finally {
    await Deno.writeTextFile(npmrc, registries.join(""));
    await Deno.writeTextFile(`${folder}/deno.lock`, LOCK);
  }
  await Deno.writeTextFile(npmrc, registryLines(withChosenRegistry(settings, folder)).join(""));
}
