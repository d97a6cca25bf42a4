// Puts what `stat` says into words.
import { messageOf } from "../system/thrown.ts";

/** By the top four bits of a mode: the letter in `ls -l`, and the name. */
const TYPES: Record<number, { letter: string; name: string }> = {
  0o01: { letter: "p", name: "named pipe" },
  0o02: { letter: "c", name: "character device" },
  0o04: { letter: "d", name: "folder" },
  0o06: { letter: "b", name: "block device" },
  0o10: { letter: "-", name: "file" },
  0o12: { letter: "l", name: "link" },
  0o14: { letter: "s", name: "socket" },
};

export function typeOf({ mode }: Deno.FileInfo): { letter: string; name: string } {
  return TYPES[(mode ?? 0) >> 12] ?? { letter: "?", name: "special file" };
}

/** The owner, the group and the others, each with the bit that changes its `x`. */
const CLASSES = [
  { shift: 6, special: 0o4000, letters: "-xSs" },
  { shift: 3, special: 0o2000, letters: "-xSs" },
  { shift: 0, special: 0o1000, letters: "-xTt" },
];

/** Such as `rwxr-xr-x`. */
export function permissionsOf(mode: number): string {
  return CLASSES.map(({ shift, special, letters }) => {
    const bits = mode >> shift;
    return (bits & 4 ? "r" : "-") + (bits & 2 ? "w" : "-") + letters.charAt((mode & special ? 2 : 0) + (bits & 1));
  }).join("");
}

/** As `ls -h` writes it: rounded up, with one decimal below ten. */
export function shortSize(bytes: number): string {
  if (bytes < 1024) return String(bytes);
  let size = bytes / 1024;
  let unit = 0;
  for (; Math.ceil(size) >= 1024; unit++) size /= 1024;
  const tenths = Math.ceil(size * 10);
  return (tenths < 100 ? (tenths / 10).toFixed(1) : Math.ceil(size)) + "KMGTPE".charAt(unit);
}

/** The system's own words in an error of Deno's, such as "permission denied". */
export function causeOf(error: unknown): string {
  // Deno keeps /dev, /proc and /sys from any process that lacks a permission.
  if (error instanceof Deno.errors.NotCapable) return "the explorer may not look into this part of the system";
  return messageOf(error).replace(/ \(os error .*/s, "").toLowerCase();
}
