import { isVolume, parentOf } from "../../paths.ts";

/** The device that a path is on, or will be on once it is made. */
export async function deviceOf(path: string): Promise<number> {
  try {
    return (await Deno.stat(path)).dev;
  } catch (error) {
    if (isVolume(path)) throw error;
    return await deviceOf(parentOf(path));
  }
}

/** The highest folder that is on the same device as this one. */
export async function topOf(folder: string): Promise<string> {
  return isVolume(folder) || await deviceOf(parentOf(folder)) !== await deviceOf(folder)
    ? folder
    : topOf(parentOf(folder));
}

export async function crossesDevices(path: string, to: string): Promise<boolean> {
  return parentOf(path) !== parentOf(to) && await deviceOf(parentOf(path)) !== await deviceOf(parentOf(to));
}
