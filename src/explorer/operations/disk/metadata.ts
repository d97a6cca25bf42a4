// What a file is besides its content.

const SET_ID = 0o6000;
const USER = Deno.uid();

export function permissionsOf(info: Deno.FileInfo): number {
  return (info.mode ?? 0) & 0o7777;
}

export function timesOf({ atime, mtime }: Deno.FileInfo): [Date, Date] {
  return [atime ?? new Date(), mtime ?? new Date()];
}

/** Stays the same for as long as this is the same file. */
export function stampOf({ ino, birthtime }: Deno.FileInfo): string {
  return `${ino} ${birthtime?.getTime()}`;
}

/** Stays the same only until the file is written. */
export function versionOf({ ino, size, mtime }: Deno.FileInfo): string {
  return `${ino} ${size} ${mtime?.getTime()}`;
}

/** Whether `Deno.copyFile` alone gives a copy the right owner and mode. */
export function isOrdinary(info: Deno.FileInfo): boolean {
  return info.isFile && info.uid === USER && !(permissionsOf(info) & SET_ID);
}

/** Only root can give a file away. A copy that changes hands must not run with the rights of its new owner. */
export async function keepOwnerAndMode(path: string, info: Deno.FileInfo): Promise<void> {
  const hasItsOwner = info.uid === USER || await Deno.chown(path, info.uid, info.gid).then(() => true, () => false);
  await Deno.chmod(path, permissionsOf(info) & (hasItsOwner || info.isDirectory ? ~0 : ~SET_ID));
}
