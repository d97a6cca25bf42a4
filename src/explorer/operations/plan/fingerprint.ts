/** What tells a file from another that has its name later. Times are in milliseconds. */
export interface Fingerprint {
  readonly inode: number;
  /** 0 on a disk that does not keep it. */
  readonly born: number;
  /** 0 for a folder, whose size differs from disk to disk. */
  readonly size: number;
  readonly modified: number;
}

/** Stands for a file that nobody has looked at, and matches none. */
export const UNKNOWN_FILE: Fingerprint = { inode: 0, born: 0, size: -1, modified: 0 };

export function isUnchanged(then: Fingerprint, now: Fingerprint): boolean {
  return then.size === now.size && then.modified === now.modified;
}

/** False where it may be another file. An inode's number alone says little: the next new file is likely to get it. */
export function isSameFile(then: Fingerprint, now: Fingerprint): boolean {
  if (now.born === 0) return isUnchanged(then, now);
  // What was born after its last change is a faithful copy, such as a move to another disk makes.
  return (then.inode === now.inode && then.born === now.born) || (isUnchanged(then, now) && now.born > now.modified);
}
