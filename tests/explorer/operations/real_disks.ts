// Disks of other kinds, and the programs that show what Deno cannot see.
import assert from "node:assert/strict";
import { ROOT } from "../../support/editor.ts";
import { HAS_APT } from "./tools.ts";

const exists = (path) => new Deno.Command("test", { args: ["-e", path] }).outputSync().success;

/** Whether a test may mount a disk from a file, and give files away. */
export const IS_ROOT = HAS_APT && Deno.uid() === 0 && exists("/dev/fuse") && exists("/dev/loop-control");

/** Runs a script in which `tool NAME …` is a program of the packages acl, attr, exfatprogs and exfat-fuse. */
export function withTools(script, cwd) {
  const start = `set -e; . "$1/scripts/toolchain.sh"; dir=$tools/disks
    [ -e "$dir/.done" ] || { unpack "$dir" own acl attr exfatprogs exfat-fuse; touch "$dir/.done"; }
    tool() {
      "$(loader "$dir")" --library-path "$(libraries "$dir")" "$(ls "$dir"/{usr/,}{s,}bin/"$1" 2>&- | head -n 1)" "\${@:2}"
    }`;
  const { success, stdout, stderr } = new Deno.Command("bash", {
    args: ["-c", `${start}\n${script}`, "bash", ROOT],
    cwd,
  })
    .outputSync();
  assert.ok(success, new TextDecoder().decode(stderr));
  return new TextDecoder().decode(stdout);
}

/** Mounts a real exFAT disk at `far`, until the end of the scope. */
export function exfat(tree) {
  const device = withTools(
    `truncate -s 16M ../exfat; tool mkfs.exfat ../exfat >&2; mkdir -p far
    device=$(losetup --find --show ../exfat); tool mount.exfat-fuse "$device" far >&2; echo "$device"`,
    tree.root,
  ).trim();
  return { [Symbol.dispose]: () => tree.shell(`umount --lazy far; losetup --detach ${device}`) };
}
