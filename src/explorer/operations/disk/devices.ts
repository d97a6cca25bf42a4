import { dirname } from "node:path";

/** The device that a path is on, or will be on once it is made. */
export async function deviceOf(path: string): Promise<number> {
  try {
    return (await Deno.stat(path)).dev;
  } catch (error) {
    if (path === "/") throw error;
    return await deviceOf(dirname(path));
  }
}

export async function crossesDevices(path: string, to: string): Promise<boolean> {
  return dirname(path) !== dirname(to) && await deviceOf(dirname(path)) !== await deviceOf(dirname(to));
}
