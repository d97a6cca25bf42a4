import { isWithin, lineage, parentOf } from "../../paths.ts";
import { isSameFile } from "./fingerprint.ts";
import { type Facts, Forecast, type Survey } from "./forecast.ts";
import { GONE, Obstacle, TAKEN } from "./obstacle.ts";
import { sourceOf, type Step } from "./step.ts";

export interface Rules {
  /** The root and the working folder, which must stay where they are. */
  readonly anchors: readonly string[];
  /** Leaves out a step whose entry no longer exists, in place of refusing them all. */
  readonly skipGone?: boolean;
  /** Hears of each entry that may not be the one that its step remembers. Without it, no such entry is restored. */
  readonly doubt?: (doubt: Obstacle) => void;
}

/** The plan for some steps: all of them are possible, and missing folders are made first. Throws an Obstacle. */
export function check(steps: readonly Step[], survey: Survey, rules: Rules): Step[] {
  const planner = new Planner(survey, rules);
  for (const step of steps) planner.add(step);
  return planner.plan;
}

class Planner {
  readonly plan: Step[] = [];
  readonly #forecast: Forecast;
  readonly #anchored: ReadonlySet<string>;

  constructor(survey: Survey, private readonly rules: Rules) {
    const forecast = new Forecast(survey);
    const holders = rules.anchors.flatMap((anchor) => [...lineage(anchor), ...lineage(forecast.destination(anchor))]);
    this.#anchored = new Set(holders.map((path) => forecast.identity(path)));
    this.#forecast = forecast;
  }

  add(step: Step): void {
    switch (step.action) {
      case "scaffold":
        return this.#needFolder(step.path);
      case "prune":
        if (this.#forecast.look(step.path)?.kind === "folder" && !this.#isAnchored(step.path)) this.#accept(step);
        return;
      case "create":
      case "link":
        this.#needRoom(step.path);
        return this.#accept(step);
      default:
        return this.#addOnEntry(step);
    }
  }

  /** Adds a step that acts on something which must exist. */
  #addOnEntry(step: Step): void {
    const entry = this.#entryOf(step);
    if (!entry) {
      if (this.rules.skipGone) return;
      throw new Obstacle(step.path, GONE);
    }
    const takesAway = ["move", "trash", "delete"].includes(step.action);
    if (takesAway && this.#isAnchored(step.path)) {
      throw new Obstacle(step.path, "is or holds the root or the working folder");
    }
    if (step.action === "chmod" && entry.kind !== "file") throw new Obstacle(step.path, "is not a file");
    if (step.action === "copy" && entry.kind === "special") {
      throw new Obstacle(step.path, "is a FIFO, socket or device, which cannot be copied");
    }
    if (step.action === "restore") this.#needRoom(step.path);
    if ("to" in step) {
      refuseOwnDescendant(step, entry, this.#forecast);
      this.#needRoom(step.to);
    }
    this.#accept({ ...step, isFolder: entry.kind === "folder" });
  }

  #entryOf(step: Step): Facts | undefined {
    const entry = this.#forecast.look(sourceOf(step));
    const doubt = entry && doubtAbout(step, entry);
    if (doubt) this.rules.doubt?.(new Obstacle(step.path, doubt));
    return doubt && !this.rules.doubt && step.action === "restore" ? undefined : entry;
  }

  #isAnchored(path: string): boolean {
    return this.#anchored.has(this.#forecast.identity(path));
  }

  #needRoom(path: string): void {
    if (this.#forecast.look(path)) throw new Obstacle(path, TAKEN);
    this.#needFolder(parentOf(path));
  }

  #needFolder(path: string): void {
    const kind = this.#forecast.look(this.#forecast.destination(path))?.kind;
    if (kind === "folder") return;
    if (kind) throw new Obstacle(path, "is not a folder");
    this.#needRoom(path);
    this.#accept({ action: "scaffold", path, isFolder: true });
  }

  #accept(step: Step): void {
    this.#forecast.add(step);
    this.plan.push(step);
  }
}

function doubtAbout(step: Step, { file, mode }: Facts): string | undefined {
  // Nothing but the delete itself puts a file there.
  if (step.action === "restore" && step.trashed.isAside) return undefined;
  if (step.file && file && !isSameFile(step.file, file)) {
    return `may be another file by now${step.action === "restore" ? " in the trash" : ""}`;
  }
  return step.action === "chmod" && mode !== step.previous ? "has been given another mode since" : undefined;
}

/** A folder cannot go into itself, by any way that links offer. */
export function refuseOwnDescendant(
  { path, to }: { readonly path: string; readonly to: string },
  { kind }: Facts,
  forecast: Forecast,
): void {
  if (kind === "folder" && isWithin(forecast.destination(parentOf(to)), forecast.identity(path))) {
    throw new Obstacle(path, "cannot go into itself");
  }
}
