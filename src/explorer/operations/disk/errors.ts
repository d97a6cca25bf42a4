import { messageOf } from "../../system/thrown.ts";
import { Obstacle, TAKEN } from "../plan/obstacle.ts";

/** The system's name for an error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

export function isMissing(error: unknown): boolean {
  return error instanceof Deno.errors.NotFound || codeOf(error) === "ENOTDIR";
}

/** An error of the system as a reason that a person can read. */
export function asObstacle(error: unknown, path: string): Obstacle {
  if (error instanceof Obstacle) return error;
  if (error instanceof Deno.errors.NotCapable) {
    return new Obstacle(
      path,
      "is out of reach: Deno keeps a process without all permissions from /dev, /proc and /sys",
    );
  }
  const words = messageOf(error).replace(/ \(os error \d+\)[^]*/, "");
  return new Obstacle(path, `failed: ${words.charAt(0).toLowerCase()}${words.slice(1)}`);
}

/** Waits for an attempt to make a path, and names that path if something else has it. */
export async function claiming(path: string, attempt: Promise<void>): Promise<void> {
  try {
    await attempt;
  } catch (error) {
    throw error instanceof Deno.errors.AlreadyExists ? new Obstacle(path, TAKEN) : error;
  }
}

/** What is at a path, if anything is. */
export async function lookAt(path: string): Promise<Deno.FileInfo | undefined> {
  try {
    return await Deno.lstat(path);
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

/** Many disks keep no owners, modes or times, and each has its own error to say so. `mv` goes on there too. */
export function ignoreRefusal(error: unknown): void {
  if (["ENOSPC", "EDQUOT", "EIO", "ENOENT"].includes(codeOf(error) ?? "")) throw error;
}

/** For tidying after a failure, whose own error is the one to report. */
export function ignore(): undefined {}
