// Disks that are not at hand, and things that go wrong on them, made by replacing Deno's functions.
import { replacing } from "./scratch.ts";

function systemError(code, text) {
  return Object.assign(new Error(`${text} (os error 0)`), { code });
}

/** Makes a folder behave as a device of its own. */
export function mounted(folder) {
  const isThere = (path) => `${path}/`.startsWith(`${folder}/`);
  const sideOf = (path) => isThere(Deno.realPathSync(path.slice(0, path.lastIndexOf("/"))));
  const withinDevice = async (original, path, to) => {
    if (sideOf(path) !== sideOf(to)) throw systemError("EXDEV", "Invalid cross-device link");
    await original(path, to);
  };
  return replacing(Deno, {
    link: withinDevice,
    rename: withinDevice,
    stat: async (original, path) => ({ ...await original(path), dev: isThere(Deno.realPathSync(path)) ? 2 : 1 }),
  });
}

export function withoutHardLinks() {
  return replacing(Deno, { link: () => Promise.reject(systemError("EPERM", "Operation not permitted")) });
}

const CALLS = "mkdir link symlink rename remove writeFile writeTextFile copyFile chmod utime open lstat".split(" ");

/** Calls `before(count, name, args)` ahead of each call to the disk. What it throws, the call throws. */
export function watching(before) {
  let count = 0;
  return replacing(
    Deno,
    Object.fromEntries(CALLS.map((name) => [name, async (original, ...args) => {
      before(count++, name, args);
      return await original(...args);
    }])),
  );
}

/**
 * The call of that number fails, and a write gets halfway first. After a `kill` no later call has any effect either,
 * which leaves the disk as the death of the process would.
 */
export function mishap(kind, number) {
  const state = { happened: false };
  const watch = watching((count, name, [path, second]) => {
    if (count < number || (count > number && kind !== "kill")) return;
    if (count === number && name === "copyFile") Deno.writeTextFileSync(second, "half");
    if (count === number && name === "writeTextFile" && second !== "") Deno.writeTextFileSync(path, "half");
    state.happened = true;
    throw systemError("ENOSPC", "No space left on device");
  });
  return Object.assign(state, watch);
}
