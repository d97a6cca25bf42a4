import { Buffer } from "node:buffer";
import { isUnchanged } from "../plan/fingerprint.ts";
import { lookAt } from "./errors.ts";
import { endsOf, lookAtAll, takeInventory, type Versions } from "./inventory.ts";
import { fingerprintOf, versionOf } from "./metadata.ts";
import { Progress } from "./progress.ts";
import { kindOf } from "./survey.ts";

const PIECE = 1 << 20;

/** The entries of a tree that another tree holds just the same. */
export async function twinsOf(top: string, other: string): Promise<Versions> {
  const twins: Versions = new Map();
  if (!await lookAt(top)) return twins;
  const progress = new Progress();
  const ends = endsOf(await takeInventory(top, progress));
  const others = await lookAtAll(other, ends, progress);
  for (const [end, info] of await lookAtAll(top, ends, progress)) {
    const twin = others.get(end);
    if (!twin || kindOf(twin) !== kindOf(info)) continue;
    const isSame = info.isSymlink
      ? await Deno.readLink(top + end) === await Deno.readLink(other + end)
      : !info.isFile || isUnchanged(fingerprintOf(info), fingerprintOf(twin)) ||
        (info.size === twin.size && await hasSameBytes(top + end, other + end));
    if (isSame) twins.set(end, versionOf(info));
  }
  return twins;
}

async function hasSameBytes(path: string, other: string): Promise<boolean> {
  using one = await Deno.open(path);
  using two = await Deno.open(other);
  const [first, second] = [new Uint8Array(PIECE), new Uint8Array(PIECE)];
  for (;;) {
    const [length, otherLength] = await Promise.all([one.read(first), two.read(second)]);
    if (length === null || length !== otherLength) return length === otherLength;
    if (Buffer.compare(first.subarray(0, length), second.subarray(0, length)) !== 0) return false;
  }
}
