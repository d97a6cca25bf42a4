import { basename } from "node:path";
import type { FileChange } from "../../../hooks/api.ts";

/** Where something lies in the trash, and the file that says where it came from. */
export interface Trashed {
  readonly path: string;
  readonly record?: string;
  /** Tells it from a later file of that name, once the trash has been emptied. */
  readonly stamp?: string;
}

/** One change to the disk, which happens whole or not at all. Only `delete` can stop halfway. */
export type Step =
  & { readonly path: string; readonly isFolder?: boolean }
  & (
    | { readonly action: "create"; readonly content?: string }
    | { readonly action: "link"; readonly target: string }
    | { readonly action: "copy" | "move"; readonly to: string }
    | { readonly action: "chmod"; readonly mode: number; readonly previous: number }
    | { readonly action: "trash" | "delete" }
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

/** The steps that take these back, in the order in which to take them. */
export function inverseOf(taken: readonly Taken[]): Step[] {
  return taken.flatMap(({ inverse }) => inverse ?? []).reverse();
}

/** The name under which an entry waits for its new one to come free. It keeps the old one, in case of a crash. */
export function parkedName(path: string, number: number): string {
  return `${[...basename(path)].slice(0, 50).join("")}.sotto-swap-${number}`;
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
