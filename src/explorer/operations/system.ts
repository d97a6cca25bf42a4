// What the steps need to know of the system, and only the editor can find out.
import type { Fields } from "../../rpc/fields.ts";
import type { Channel } from "../channel/to_editor.ts";
import { type Mount, parseMounts } from "./disk/trash/mounts.ts";
import { BARE_SYSTEM, type System } from "./disk/work.ts";
import type { History } from "./history/history.ts";
import type { Fingerprint } from "./plan/fingerprint.ts";

/** It remembers its answers, so each operation takes a new one. Deno keeps /proc from us. */
export function systemOf(cp: string | undefined, caller: Channel): System {
  let mounts: Promise<Mount[] | undefined> | undefined;
  async function readMounts(): Promise<Mount[] | undefined> {
    const table = (await caller.request("mounts", {})).optionalString("mountinfo");
    return table === undefined ? undefined : parseMounts(table, await Deno.readTextFile("/etc/fstab").catch(() => ""));
  }
  return { ...BARE_SYSTEM, cp, mounts: () => mounts ??= readMounts() };
}

/** Tells the history of the files that the editor has saved since the last time. */
export async function followSaves(history: History, caller: Channel): Promise<void> {
  for (const save of (await caller.request("saves", {})).maps("saves")) {
    history.saved(fingerprintIn(save, "before"), fingerprintIn(save, "after"));
  }
}

/** As text, since an inode's number may be too large to cross the wire as a whole number. */
function fingerprintIn(save: Fields, key: string): Fingerprint {
  const [inode = 0, born = 0, size = 0, modified = 0] = save.string(key).split(" ").map(Number);
  return { inode, born, size, modified };
}
