// What a file is besides its content.
import type { Fingerprint } from "../plan/fingerprint.ts";
import { ignoreRefusal } from "./errors.ts";

const SET_USER = 0o4000;
const SET_GROUP = 0o2000;

export const USER = Deno.uid();
export const FOLDER_VERSION = "folder";

export type Purpose = "copy" | "move";

export function permissionsOf(info: Deno.FileInfo): number {
  return (info.mode ?? 0) & 0o7777;
}

export function timesOf({ atime, mtime }: Deno.FileInfo): [Date, Date] {
  return [atime ?? new Date(), mtime ?? new Date()];
}

export function fingerprintOf({ ino, birthtime, size, mtime, isDirectory }: Deno.FileInfo): Fingerprint {
  return {
    inode: ino ?? 0,
    born: birthtime?.getTime() ?? 0,
    size: isDirectory ? 0 : size,
    modified: mtime?.getTime() ?? 0,
  };
}

/** Stays the same only until the file is written. */
export function versionOf(info: Deno.FileInfo): string {
  const { inode, born, size, modified } = fingerprintOf(info);
  // A disk that keeps no birth times is one whose inodes may be numbered anew at any time.
  return info.isDirectory ? FOLDER_VERSION : `${born && inode} ${size} ${modified} ${info.mode}`;
}

/** Whether a new file with this one's mode is a good copy of it. */
export function isOrdinary(info: Deno.FileInfo): boolean {
  return info.isFile && info.uid === USER && !(permissionsOf(info) & (SET_USER | SET_GROUP));
}

/**
 * Only root can give a file away, and a copy that changes hands must not run with the rights of its new owner or group.
 * A mere copy joins the group that a setgid folder hands down, as it does with `cp -r`.
 */
export async function keepOwnerAndMode(path: string, info: Deno.FileInfo, purpose: Purpose): Promise<void> {
  const made = await Deno.lstat(path);
  const give = (user: number | null, group: number | null) =>
    Deno.chown(path, user, group).then(() => true, () => false);
  let mode = permissionsOf(info);
  const handedDown = purpose === "copy" && made.isDirectory ? permissionsOf(made) & SET_GROUP : 0;
  const wantsGroup = purpose === "move" || (!handedDown && (mode & SET_GROUP || info.uid !== made.uid));
  if (made.gid !== info.gid && !(wantsGroup && await give(null, info.gid))) mode &= ~SET_GROUP;
  if (made.uid !== info.uid && !await give(info.uid, null)) mode &= ~SET_USER;
  await Deno.chmod(path, mode | handedDown).catch(ignoreRefusal);
}
