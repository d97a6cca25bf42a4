// What changes to files mean for the editor's buffers. Neovim names a buffer by its real folder, so these are real too.
import type { Fields } from "../../../rpc/fields.ts";
import { Changes } from "../plan/changes.ts";
import type { Step } from "../plan/step.ts";

export type Restore = Extract<Step, { action: "restore" }>;

export interface Buffer {
  /** Absent for a file that only a mark names. */
  readonly number?: number;
  readonly name: string;
  /** Differs from the name if that is a link. */
  readonly real: string;
  readonly isModified: boolean;
  /** Only a buffer that belongs to no file has one: the name that it takes while no file does. */
  readonly home?: string;
}

/** Its file has moved; its file is gone; or it has no file, and something has happened where it wants to be. */
export interface Fate {
  readonly kind: "move" | "lose" | "wait";
  readonly buffer?: number;
  readonly name: string;
  readonly to: string;
  /** Where the link that it was opened by is now. */
  readonly link?: string;
  /** Where in the trash the file at `to` has come from. */
  readonly place?: string;
}

export function buffersOf(reply: Fields): Buffer[] {
  return reply.maps("buffers").map((buffer) => ({
    number: buffer.optionalCount("number"),
    name: buffer.string("name"),
    real: buffer.string("real"),
    isModified: buffer.flag("modified"),
    home: buffer.optionalString("home"),
  }));
}

/** `restored` has the steps that bring entries back, by their real paths. */
export function fateOf(buffer: Buffer, changes: Changes, restored: ReadonlyMap<string, Restore>): Fate | undefined {
  const { number, name, real, home } = buffer;
  if (home !== undefined) {
    const departure = changes.departure(home);
    // It goes along with a folder, but not with a file that merely had its name.
    const to = departure?.path === home ? home : changes.after(home) ?? home;
    const arrival = changes.arrival(to);
    if (!departure && !arrival && !changes.arrival(name)) return undefined;
    const restore = arrival && restored.get(arrival.path);
    return { kind: "wait", buffer: number, name, to, place: restore && placeOf(to, arrival.path, restore) };
  }
  if (!changes.departure(name) && !changes.departure(real)) return undefined;
  const [to, link] = [changes.after(real), changes.after(name)];
  if (to !== undefined && (link !== undefined || buffer.isModified)) {
    return { kind: "move", buffer: number, name, to, link: name === real ? undefined : link };
  }
  // A mark outlasts its file, which may come back.
  return number === undefined ? undefined : { kind: "lose", buffer: number, name, to: real };
}

/** Tells a file at or below a trashed entry from every other, also once a move to another disk has changed its inode. */
export function placeOf(path: string, entry: string, { trashed, file }: Restore): string {
  return JSON.stringify([trashed.path, file?.inode, file?.born, path.slice(entry.length)]);
}
