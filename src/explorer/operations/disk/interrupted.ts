// Tidying up after a process that died while it took steps, from the lines that it wrote before each act.
import { type Fingerprint, isSameFile, UNKNOWN_FILE } from "../plan/fingerprint.ts";
import type { Obstacle } from "../plan/obstacle.ts";
import { isFinal, sourceOf, type Step } from "../plan/step.ts";
import { ignore, lookAt } from "./errors.ts";
import { Ledger, type Line, type Outcome, type Setting } from "./ledger.ts";
import { fingerprintOf, permissionsOf } from "./metadata.ts";
import { removeCopied } from "./move.ts";
import { discard } from "./remove.ts";
import { twinsOf } from "./twins.ts";
import type { Note } from "./work.ts";

/** A claim is made straight after its line is written. Some disks round times to two seconds. */
const CLAIM_MS = 5000;

/** What a dead process left of an operation. */
export interface Interruption {
  readonly plan: readonly Step[];
  readonly lines: readonly Line[];
  /** When the last line was written. */
  readonly time: number;
}

type Naming = Extract<Note, { kind: "naming" }>;

/** Leaves each step taken or not, and nothing parked or hidden. It can itself be interrupted, and then run again. */
export async function windUp({ plan, lines, time }: Interruption, setting: Setting): Promise<Outcome> {
  const ledger = new Ledger(plan, ignore, setting);
  const inverses = new Map<number, Step | undefined>();
  const count = ({ index, isBack }: Line, inverse?: Step) =>
    isBack ? inverses.delete(index) : inverses.set(index, inverse);
  const unfinished = new Map<string, Line[]>();
  for (const line of lines) {
    const key = `${line.index} ${line.isBack}`;
    if (line.note.kind === "taken") count(line, line.note.inverse);
    if (line.note.kind === "taken" || line.note.kind === "dropped") unfinished.delete(key);
    else if (line.note.kind === "begun") unfinished.set(key, [line]);
    else unfinished.get(key)?.push(line);
  }

  for (const [first, ...rest] of unfinished.values()) {
    const step = first && (first.isBack ? inverses.get(first.index) : plan[first.index]);
    if (!step || first.note.kind !== "begun") continue;
    const notes = rest.map(({ note }) => note);
    const hadBegunToLeave = await isLeaving(notes);
    const named = await tidy(notes, time, ledger.remarks);
    const inverse = await inverseIfTaken(step, first.note.inverse, { notes, named, hadBegunToLeave });
    if (inverse !== false) {
      setting.write?.({ ...first, note: { kind: "taken", inverse } });
      count(first, inverse);
    } else if (isFinal(step)) ledger.isPartlyDeleted ||= Boolean(step.isFolder);
    else setting.write?.({ ...first, note: { kind: "dropped" } });
  }
  for (const [index, inverse] of inverses) {
    const step = plan[index];
    if (step) ledger.add({ step, inverse });
  }
  return await ledger.close();
}

/** Removes what was spare, newest first. Gives the names that were really given. */
async function tidy(notes: readonly Note[], time: number, remarks: Obstacle[]): Promise<Map<string, Fingerprint>> {
  const named = new Map<string, Fingerprint>();
  for (const note of notes.toReversed()) {
    if (note.kind === "draft") await discard(note.path);
    if (note.kind === "naming" && await settleNaming(note, time)) named.set(note.to, note.file);
    if (note.kind === "leaving") {
      const remark = await removeCopied(note.path, note.from, await twinsOf(note.path, note.copy));
      if (remark) remarks.push(remark);
    }
  }
  return named;
}

/** Tells whether the name was given. If not, it removes the second link or the empty claim that held it. */
async function settleNaming({ path, to, file }: Naming, time: number): Promise<boolean> {
  const [before, after] = await Promise.all([lookAt(path), lookAt(to)]);
  if (!after) return false;
  if (!before || !isSameFile(file, fingerprintOf(before))) return !before || isSameFile(file, fingerprintOf(after));
  const isLink = before.ino === after.ino && before.dev === after.dev && (after.nlink ?? 0) > 1 && !after.isDirectory;
  const isClaim = (after.isDirectory || after.size === 0) && Math.abs(fingerprintOf(after).modified - time) < CLAIM_MS;
  if (isLink || isClaim) await Deno.remove(to).catch(ignore);
  return false;
}

/** What the lines and the disk tell of a step that has no last line. */
interface Traces {
  readonly notes: readonly Note[];
  /** By the names that were given, what got them. */
  readonly named: ReadonlyMap<string, Fingerprint>;
  readonly hadBegunToLeave: boolean;
}

/** Whether the last thing that was to leave is out of sight, or is being removed where it lies. */
async function isLeaving(notes: readonly Note[]): Promise<boolean> {
  const last = notes.at(-1);
  return last?.kind === "leaving" && !isDraft(last.from, notes) && await lookAt(last.path) !== undefined;
}

function isDraft(path: string, notes: readonly Note[]): boolean {
  return notes.some((note) => note.kind === "draft" && note.path === path);
}

/** False if the step was not taken, and then nothing of it is left. */
async function inverseIfTaken(
  step: Step,
  inverse: Step | undefined,
  { notes, named, hadBegunToLeave }: Traces,
): Promise<Step | undefined | false> {
  const source = sourceOf(step);
  const here = await lookAt(source);
  if (!inverse || step.action === "prune") return !here && inverse;
  if (step.action === "chmod") return here !== undefined && permissionsOf(here) === step.mode && inverse;
  // These make their entry in one act, so nothing tells it from an entry that came later.
  const isMadeAtOnce = ["create", "link", "scaffold"].includes(step.action) && notes.length === 0;
  if (isMadeAtOnce) return here !== undefined && { ...inverse, file: UNKNOWN_FILE };

  const arrival = sourceOf(inverse);
  const file = named.get(arrival);
  const wasCopied = notes.some((note) => note.kind === "naming" && note.to === arrival && isDraft(note.path, notes));
  const isDouble = step.action !== "create" && step.action !== "copy" && wasCopied && here && !hadBegunToLeave;
  if (file && isDouble) await removeCopied(arrival, arrival, await twinsOf(arrival, source));
  const isTaken = file !== undefined && !isDouble;
  const spent = isTaken ? step : inverse;
  const record = spent.action === "restore" ? spent.trashed.record : undefined;
  if (record && (isTaken || named.has(record))) await Deno.remove(record).catch(ignore);
  return isTaken && { ...inverse, file };
}
