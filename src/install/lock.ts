// The packages that deno.lock pins.

export interface Package {
  readonly name: string;
  readonly version: string;
}

export const LOCK = Deno.readTextFileSync(new URL("../../deno.lock", import.meta.url));

function parseLock(): { npm: Record<string, object> } {
  return JSON.parse(LOCK);
}

/** A key may go on after `_` with the package's peers. */
function packageOf(key: string): Package {
  const at = key.indexOf("@", 1);
  return { name: key.slice(0, at), version: key.slice(at + 1).replace(/_.*/, "") };
}

export const PACKAGES: readonly Package[] = Object.keys(parseLock().npm).map(packageOf);

/** Where a registry keeps the package, below its own URL. */
export function tarballPath({ name, version }: Package): string {
  return `${name}/-/${name.replace(/.*\//, "")}-${version}.tgz`;
}

/** The lock file with each tarball's URL spelled out. Without it Deno 2.4 ignores the registry that is set. */
export function lockWithTarballs(registryOf: (name: string) => string | undefined): string {
  const lock = parseLock();
  for (const [key, entry] of Object.entries(lock.npm)) {
    const locked = packageOf(key);
    const registry = registryOf(locked.name);
    if (registry) lock.npm[key] = { ...entry, tarball: registry + tarballPath(locked) };
  }
  return JSON.stringify(lock);
}
