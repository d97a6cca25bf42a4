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

/** The highest folder that is on the same device as this one. */
export async function topOf(folder: string): Promise<string> {
  return folder === "/" || await deviceOf(dirname(folder)) !== await deviceOf(folder) ? folder : topOf(dirname(folder));
}

export async function crossesDevices(path: string, to: string): Promise<boolean> {
  return dirname(path) !== dirname(to) && await deviceOf(dirname(path)) !== await deviceOf(dirname(to));
}
