import { beside, nameOf, parentOf, relative, splitExtension } from "../../paths.ts";
import { refuseOwnDescendant } from "./check.ts";
import { Forecast, realPath, type Survey } from "./forecast.ts";
import { GONE, NOT_UTF8, Obstacle } from "./obstacle.ts";
import { byDepth, PathSet } from "./path_set.ts";
import { parkedName, type Step } from "./step.ts";

export interface Transfer {
  readonly path: string;
  readonly to: string;
}

/** What a person asked for, once every name is known. */
export type Intent =
  | { readonly kind: "create"; readonly path: string; readonly isFolder: boolean }
  /** Each `to` is a new link that leads to its `path`. */
  | { readonly kind: "copy" | "move" | "link"; readonly transfers: readonly Transfer[] }
  | { readonly kind: "toggle_exec" | "trash" | "delete"; readonly paths: readonly string[] };

export function pathsIn(intent: Intent): readonly string[] {
  if (intent.kind === "create") return [intent.path];
  return "paths" in intent ? intent.paths : intent.transfers.flatMap(({ path, to }) => [path, to]);
}

/** The steps that fulfil an intent, yet to be checked. */
export function stepsFor(intent: Intent, survey: Survey): Step[] {
  const disk = new Forecast(survey);
  switch (intent.kind) {
    case "create":
      return [{ action: "create", path: intent.path, isFolder: intent.isFolder }];
    case "copy":
      return intent.transfers.map(({ path, to }) => ({ action: "copy", path, to }));
    case "move":
      return simultaneousMoves(intent.transfers, disk);
    case "link":
      return intent.transfers.map((transfer) => relativeLink(transfer, survey));
    case "toggle_exec":
      return toggledModes(intent.paths, disk);
    case "trash":
      return intent.paths.map((path) => ({ action: "trash", path }));
    case "delete":
      return intent.paths.map((path) => ({ action: "delete", path }));
  }
}

/**
 * Each `path` is a name of today and each `to` one of the end, so swaps and cycles need no care from the caller. An
 * entry that is in another's way, or in a folder that moves too, is first parked under a name of its own.
 */
function simultaneousMoves(transfers: readonly Transfer[], disk: Forecast): Step[] {
  const sources = new PathSet(transfers.map(({ path }) => path));
  const targets = new PathSet(transfers.map(({ to }) => disk.identity(to)));
  const parkings: Step[] = [];
  const arrivals: (Step & Transfer)[] = [];
  let number = 0;
  for (const transfer of transfers) {
    const { path, to } = transfer;
    const carrier = sources.outermostAbove(path);
    if (path === to && !carrier) continue;
    const entry = disk.look(path);
    if (!entry) throw new Obstacle(path, GONE);
    refuseOwnDescendant(transfer, entry, disk);
    let from = path;
    if (carrier || targets.touches(disk.identity(path))) {
      do from = beside(carrier ?? path, parkedName(path, ++number)); while (disk.look(from));
      parkings.push({ action: "move", path, to: from });
    }
    arrivals.push({ action: "move", path: from, to });
  }
  return [...parkings.sort((a, b) => byDepth(b.path, a.path)), ...arrivals.sort((a, b) => byDepth(a.to, b.to))];
}

/** The system reads a link from the folder where it really lies, so the way is measured between real places. */
function relativeLink({ path, to }: Transfer, survey: Survey): Step {
  const target = relative(parentOf(realPath(to, survey)), realPath(path, survey));
  if (!target.isWellFormed()) throw new Obstacle(path, NOT_UTF8);
  return { action: "link", path: to, target: target || "." };
}

/** A link stands for its file here, as it does for `chmod`. Whoever may read a file may then run it. */
function toggledModes(paths: readonly string[], disk: Forecast): Step[] {
  const files = new Map(paths.map((path) => [disk.destination(path), path]));
  return [...files].flatMap(([file, named]): Step[] => {
    const entry = disk.look(file);
    if (!entry) throw new Obstacle(named, GONE);
    if (entry.kind !== "file") return [];
    const previous = entry.mode ?? 0;
    const mode = previous & 0o111 ? previous & ~0o111 : previous | 0o100 | (previous & 0o044) >> 2;
    return [{ action: "chmod", path: file === disk.identity(named) ? named : file, mode, previous }];
  });
}

/** A name beside a path that nothing has: `a-copy.txt`, then `a-copy-2.txt`. */
export function freeName(path: string, disk: Forecast): string {
  const [whole, extension] = disk.look(path)?.kind === "folder" ? [nameOf(path), ""] : splitExtension(nameOf(path));
  const stem = whole.replace(/-copy(-\d+)?$/, "");
  // The usual limit on a name is 255 bytes.
  const kept = new TextEncoder().encode(stem).length > 200 ? [...stem].slice(0, 50).join("") : stem;
  for (let number = 1;; number++) {
    const name = `${kept}-copy${number > 1 ? `-${number}` : ""}${extension}`;
    if (!disk.look(beside(path, name))) return name;
  }
}
