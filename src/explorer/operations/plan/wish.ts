import { basename, dirname, extname, join, relative } from "node:path";
import { refuseOwnDescendant } from "./check.ts";
import { Forecast, realPath, type Survey } from "./forecast.ts";
import { GONE, NOT_UTF8, Obstacle } from "./obstacle.ts";
import { byDepth, Territory } from "./paths.ts";
import { parkedName, type Step } from "./step.ts";

export interface Transfer {
  readonly path: string;
  readonly to: string;
}

/** What a person asked for, once every name is known. */
export type Wish =
  | { readonly kind: "create"; readonly path: string; readonly isFolder: boolean }
  /** Each `to` is a new link that leads to its `path`. */
  | { readonly kind: "copy" | "move" | "link"; readonly transfers: readonly Transfer[] }
  | { readonly kind: "toggle_exec" | "trash" | "delete"; readonly paths: readonly string[] };

export function pathsIn(wish: Wish): readonly string[] {
  if (wish.kind === "create") return [wish.path];
  return "paths" in wish ? wish.paths : wish.transfers.flatMap(({ path, to }) => [path, to]);
}

/** The steps that fulfil a wish, yet to be checked. */
export function stepsFor(wish: Wish, survey: Survey): Step[] {
  const disk = new Forecast(survey);
  switch (wish.kind) {
    case "create":
      return [{ action: "create", path: wish.path, isFolder: wish.isFolder }];
    case "copy":
      return wish.transfers.map(({ path, to }) => ({ action: "copy", path, to }));
    case "move":
      return simultaneousMoves(wish.transfers, disk);
    case "link":
      return wish.transfers.map((transfer) => relativeLink(transfer, survey));
    case "toggle_exec":
      return toggledModes(wish.paths, disk);
    case "trash":
      return wish.paths.map((path) => ({ action: "trash", path }));
    case "delete":
      return wish.paths.map((path) => ({ action: "delete", path }));
  }
}

/**
 * Each `path` is a name of today and each `to` one of the end, so swaps and cycles need no care from the caller. An
 * entry that is in another's way, or in a folder that moves too, is first parked under a name of its own.
 */
function simultaneousMoves(transfers: readonly Transfer[], disk: Forecast): Step[] {
  const sources = new Territory(transfers.map(({ path }) => path));
  const targets = new Territory(transfers.map(({ to }) => disk.identity(to)));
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
      do from = join(dirname(carrier ?? path), parkedName(path, ++number)); while (disk.look(from));
      parkings.push({ action: "move", path, to: from });
    }
    arrivals.push({ action: "move", path: from, to });
  }
  return [...parkings.sort((a, b) => byDepth(b.path, a.path)), ...arrivals.sort((a, b) => byDepth(a.to, b.to))];
}

/** The system reads a link from the folder where it really lies, so the way is measured between real places. */
function relativeLink({ path, to }: Transfer, survey: Survey): Step {
  const target = relative(dirname(realPath(to, survey)), realPath(path, survey));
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
  const extension = disk.look(path)?.kind === "folder" ? "" : extname(path);
  const stem = basename(path).slice(0, basename(path).length - extension.length).replace(/-copy(-\d+)?$/, "");
  // The usual limit on a name is 255 bytes.
  const kept = new TextEncoder().encode(stem).length > 200 ? [...stem].slice(0, 50).join("") : stem;
  for (let number = 1;; number++) {
    const name = `${kept}-copy${number > 1 ? `-${number}` : ""}${extension}`;
    if (!disk.look(join(dirname(path), name))) return name;
  }
}
