import type { FileChange } from "../../../hooks/api.ts";
import { nameOf } from "../../paths.ts";
import type { Fingerprint } from "./fingerprint.ts";

/** Where something lies in the trash or was put aside by a delete. */
export interface Trashed {
  readonly path: string;
  /** The file that tells other programs where it came from. */
  readonly record?: string;
  readonly isAside?: boolean;
}

/** By the end of each entry's path: "" or "/src/a.ts". */
export type Modes = readonly (readonly [end: string, mode: number])[];

/** One change to the disk, which happens whole or not at all. Only a final delete can stop halfway. */
export type Step =
  & {
    readonly path: string;
    readonly isFolder?: boolean;
    /** In a step that takes another back, the file that the other left. */
    readonly file?: Fingerprint;
  }
  & (
    | { readonly action: "create"; readonly content?: string }
    | { readonly action: "link"; readonly target: string }
    | { readonly action: "copy"; readonly to: string }
    // The way back from a disk that keeps no modes has those to put back.
    | { readonly action: "move"; readonly to: string; readonly modes?: Modes }
    | { readonly action: "chmod"; readonly mode: number; readonly previous: number }
    | { readonly action: "trash" }
    // With no path to be put aside under, a delete is final.
    | { readonly action: "delete"; readonly aside?: string }
    | { readonly action: "restore"; readonly trashed: Trashed }
    // A folder that is made only to hold something, and its removal if it is empty again.
    | { readonly action: "scaffold" | "prune" }
  );

/** A step that was taken, and the step that takes it back. */
export interface Taken {
  readonly step: Step;
  readonly inverse?: Step;
}

export function pathsOf(step: Step): string[] {
  return "to" in step ? [step.path, step.to] : [step.path];
}

/** Where the entry that a step acts on lies before it. */
export function sourceOf(step: Step): string {
  return step.action === "restore" ? step.trashed.path : step.path;
}

export function isFinal(step: Step): boolean {
  return step.action === "delete" && step.aside === undefined;
}

/** The steps that take these back, in the order in which to take them. */
export function inverseOf(taken: readonly Taken[]): Step[] {
  return taken.flatMap(({ inverse }) => inverse ?? []).reverse();
}

/** As much of an entry's name as leaves room for a few more words within the usual 255 bytes. */
export function shortName(path: string): string {
  return [...nameOf(path)].slice(0, 50).join("");
}

/** The name under which an entry waits for its new one to come free. It keeps the old one, in case of a crash. */
export function parkedName(path: string, number: number): string {
  return `${shortName(path)}.sotto-swap-${number}`;
}

export function isParked(path: string): boolean {
  return /\.sotto-swap-\d+$/.test(path);
}

/** What steps amount to, without parking and scaffolds. The moves among them count as simultaneous. */
export function changesOf(steps: readonly Step[]): FileChange[] {
  const changes: FileChange[] = [];
  const parked = new Map<string, FileChange>();
  for (const step of steps) {
    const { action, path, isFolder = false } = step;
    if (action === "scaffold" || action === "prune") continue;
    if (!("to" in step)) {
      changes.push({ action, path, isFolder });
      continue;
    }
    const change = { action, path: parked.get(path)?.path ?? path, to: step.to, isFolder };
    parked.delete(path);
    if (isParked(step.to)) parked.set(step.to, change);
    else changes.push(change);
  }
  return [...changes, ...parked.values()];
}
