// What the prompts and messages say.
import type { FileChange, FileOperation } from "../../hooks/api.ts";
import type { Channel } from "../channel/to_editor.ts";
import { printable } from "../details/printable.ts";
import { isWithin, parentOf, relative } from "../paths.ts";
import type { Outcome } from "./disk/carry_out.ts";
import type { Obstacle } from "./plan/obstacle.ts";
import { changesOf } from "./plan/step.ts";

/** So many characters of a path leave room in 80 columns for the rest of a message. */
const BRIEF = 22;

interface Words {
  readonly verb: string;
  readonly doing: string;
  readonly did: string;
  readonly noun: string;
}

const RENAME: Words = { verb: "rename", doing: "renaming", did: "renamed", noun: "rename" };
const COPY: Words = { verb: "copy", doing: "copying", did: "copied", noun: "copy" };
const LINK: Words = { verb: "link", doing: "linking", did: "made the link", noun: "linking" };

export const WORDS: Record<FileOperation, Words> = {
  new: { verb: "create", doing: "creating", did: "created", noun: "creation" },
  rename: RENAME,
  edit_names: RENAME,
  copy: COPY,
  duplicate: COPY,
  cut: { verb: "move", doing: "moving", did: "moved", noun: "move" },
  link: LINK,
  new_link: LINK,
  toggle_exec: { verb: "change", doing: "changing", did: "changed the mode of", noun: "mode change" },
  trash: { verb: "trash", doing: "trashing", did: "trashed", noun: "trashing" },
  delete: { verb: "delete", doing: "deleting", did: "deleted", noun: "deletion" },
  undo: { verb: "undo", doing: "undoing", did: "undid", noun: "undoing" },
  redo: { verb: "redo", doing: "redoing", did: "redid", noun: "redoing" },
};

/** How a message names a path: from the root if it lies there, and on one line. */
export function shown(path: string, root?: string): string {
  const short = root && isWithin(path, root) && path !== root ? relative(root, path) : path;
  return printable(short);
}

/** A path cut down to its end. */
export function brief(path: string, root?: string): string {
  const characters = [...shown(path, root)];
  return characters.length > BRIEF ? `…${characters.slice(1 - BRIEF).join("")}` : characters.join("");
}

export function explained({ path, message }: Obstacle, root?: string): string {
  return `${brief(path, root)} ${message}`;
}

/** "a.txt", or "3 entries". */
export function subjectOf(changes: readonly FileChange[], root: string): string {
  const [only] = changes;
  return only && changes.length === 1 ? brief(only.path, root) : `${changes.length} entries`;
}

/** One line of a list of changes. */
export function listed({ path, to, isFolder }: FileChange, root: string): string {
  const slash = isFolder ? "/" : "";
  return shown(path, root) + slash + (to === undefined ? "" : ` -> ${shown(to, root)}${slash}`);
}

/** "renamed a.txt to b.txt". The old name goes if both would crowd out what follows. */
export function success(operation: FileOperation, changes: readonly FileChange[], root: string): string {
  const { did } = WORDS[operation];
  const [only] = changes;
  if (only?.action === "link" && changes.length > 1) return `made ${changes.length} links`;
  const start = `${did} ${subjectOf(changes, root)}`;
  if (changes.length > 1 || only?.to === undefined) return start;
  const folder = parentOf(only.path) === parentOf(only.to) ? parentOf(only.to) : root;
  const both = `${did} ${brief(only.path, folder)} to ${brief(only.to, folder)}`;
  return both.length > 2 * BRIEF ? `${did} to ${brief(only.to, folder)}` : both;
}

/** "moved 1 of 3, then a.txt failed: permission denied; not a.txt and 1 more". A narrow screen shows the first part. */
export function shortfall(operation: FileOperation, outcome: Outcome, root: string): string {
  const done = changesOf(outcome.taken.map(({ step }) => step));
  const left = changesOf(outcome.left);
  const cause = outcome.failure ? explained(outcome.failure, root) : "stopped";
  const { isPartlyDeleted } = outcome;
  if (done.length === 0 && !isPartlyDeleted) return `${cause}; nothing was changed`;
  const rest = `${isPartlyDeleted ? "not all of" : "not"} ${brief(left[0]?.path ?? root, root)}`;
  const count = `${WORDS[operation].did} ${done.length} of ${done.length + left.length}`;
  return `${count}, then ${cause}; ${rest}${left.length > 1 ? ` and ${left.length - 1} more` : ""}`;
}

/** The key that the person has for it. */
export async function keyFor(action: "undo" | "redo", caller: Channel): Promise<string> {
  return (await caller.request("key_for", { action })).string("key");
}

/** "45 s", "10 min" or "3 days". */
export function duration(seconds: number): string {
  const units = [[86_400, "days"], [3600, "hours"], [60, "min"]] as const;
  const [size, unit] = units.find(([size]) => seconds >= 2 * size) ?? [1, "s"];
  return `${Math.max(1, Math.floor(seconds / size))} ${unit}`;
}
