// Linux's table of mounts, and which of them may have a trash of their own.
import { isWithin } from "../../../paths.ts";

export interface Mount {
  readonly path: string;
  /** The folder of the file system that shows there, which is its top unless this is a bind mount or a subvolume. */
  readonly shows: string;
  readonly type: string;
  readonly source: string;
  /** Those of /etc/fstab, since the kernel is not told of the ones that concern the trash. */
  readonly options: readonly string[];
}

/** GLib takes a disk that is mounted at one of these for a part of the system. */
const SYSTEM_PATHS = new Set(
  (`/ /bin /boot /etc /home /lib /lib64 /libexec /live/cow /live/image /media /mnt /net /opt /rescue /root /run /sbin
  /srv /tmp /usr /usr/X11R6 /usr/local /usr/obj /usr/ports /usr/src /usr/xobj /var /var/crash /var/local /var/log
  /var/log/audit /var/mail /var/run /var/tmp`).split(/\s+/),
);
/** Likewise these types, though they have a device. */
const SYSTEM_TYPES = ["adfs", "gfs", "gfs2", "ocfs2"];
/** Of the types that have no device, `trash-list` looks at only these. */
const LISTED_TYPES = ["nfs", "nfs4", "zfs", "fuse", "fuse.glusterfs", "fuse.mergerfs"];

/** Both files write a space in a field as `\040`. */
function fieldsOf(line: string): string[] {
  const unescaped = (_: string, octal: string) => String.fromCharCode(parseInt(octal, 8));
  return line.trim().split(/\s+/).map((field) => field.replace(/\\([0-7]{3})/g, unescaped));
}

/** From the texts of /proc/self/mountinfo and /etc/fstab. */
export function parseMounts(mountinfo: string, fstab: string): Mount[] {
  const entries = fstab.split("\n").filter((line) => !/^\s*#/.test(line)).map(fieldsOf);
  return mountinfo.split("\n").filter(Boolean).map(fieldsOf).map((fields) => {
    const [shows = "", path = ""] = fields.slice(3);
    const [type = "", source = ""] = fields.slice(fields.indexOf("-", 6) + 1);
    return { path, shows, type, source, options: entries.find((entry) => entry[1] === path)?.[3]?.split(",") ?? [] };
  });
}

/** The mount that a real path lies on. A later mount covers an earlier one. */
export function mountOf(path: string, mounts: readonly Mount[]): Mount | undefined {
  const above = mounts.filter((mount) => isWithin(path, mount.path));
  const deepest = Math.max(...above.map((mount) => mount.path.length));
  return above.findLast((mount) => mount.path.length === deepest);
}

/** Whether both a file manager and `trash-list` would look for a trash at a mount's top. */
export function mayHaveTrash({ path, shows, type, source, options }: Mount): boolean {
  const isListed = source.startsWith("/dev/") || LISTED_TYPES.includes(type);
  const isOfSystem = SYSTEM_PATHS.has(path) || SYSTEM_TYPES.includes(type) || source === "none" || shows !== "/";
  return isListed && (options.includes("x-gvfs-trash") || (!isOfSystem && !options.includes("x-gvfs-notrash")));
}
