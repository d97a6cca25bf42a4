import { isVolume, join, lineage, nameOf, parentOf } from "../../paths.ts";
import type { Fingerprint } from "./fingerprint.ts";
import type { Step } from "./step.ts";

export interface Facts {
  readonly kind: "file" | "folder" | "link" | "special";
  readonly mode?: number;
  readonly file?: Fingerprint;
}

/** All that planning knows of the disk. */
export interface Survey {
  /** What is at a path, without following it if it is a link. Throws an Obstacle if that cannot be known. */
  look(path: string): Facts | undefined;
  /** Where a path leads in the end, through every link. Absent if nothing is there. */
  follow(path: string): string | undefined;
  ignoresCase(folder: string): boolean;
}

/** The path of an entry through no link, though the entry may be one. Neither it nor its folder need exist. */
export function realPath(path: string, survey: Survey): string {
  if (isVolume(path)) return path;
  const folder = parentOf(path);
  return join(survey.follow(folder) ?? realPath(folder, survey), nameOf(path));
}

/** What a step leaves at a path: nothing, something new, or what was at another path just before. */
interface Arrival {
  readonly time: number;
  readonly made?: Facts;
  readonly from?: string;
}

/** The disk as it will be after some steps, none of which has been taken. */
export class Forecast {
  readonly #arrivals = new Map<string, Arrival[]>();
  readonly #destinations = new Map<string, string>();
  #time = 0;

  constructor(private readonly survey: Survey) {}

  look(path: string): Facts | undefined {
    return this.#factsOf(this.identity(path));
  }

  /** The one spelling of all the paths that name an entry: through no link, and in lower case where case is ignored. */
  identity(path: string): string {
    if (isVolume(path)) return path;
    const folder = this.destination(parentOf(path));
    const name = nameOf(path);
    return join(folder, this.survey.ignoresCase(folder) ? name.normalize().toLowerCase() : name);
  }

  /** The identity of what a path leads to, which differs from its own if it is a link. */
  destination(path: string): string {
    const known = this.#destinations.get(path);
    if (known) return known;
    const identity = this.identity(path);
    const origin = this.#trace(identity, Infinity);
    const isLink = typeof origin === "string" && this.survey.look(origin)?.kind === "link";
    const end = isLink ? this.survey.follow(origin) : undefined;
    const destination = end === undefined ? identity : this.identity(end);
    this.#destinations.set(path, destination);
    return destination;
  }

  add(step: Step): void {
    const path = this.identity(step.path);
    const time = this.#time++;
    const leavesLinksAlone = this.#factsOf(path)?.kind === "file";
    switch (step.action) {
      case "move":
      case "copy":
        this.#arrive(this.identity(step.to), { time, from: path });
        if (step.action === "move") this.#arrive(path, { time });
        break;
      case "restore":
        this.#arrive(path, { time, from: this.identity(step.trashed.path) });
        break;
      case "create":
      case "scaffold":
        this.#arrive(path, { time, made: { kind: step.isFolder ? "folder" : "file" } });
        break;
      case "link":
        this.#arrive(path, { time, made: { kind: "link" } });
        break;
      case "trash":
      case "delete":
      case "prune":
        this.#arrive(path, { time });
    }
    if (!leavesLinksAlone) this.#destinations.clear();
  }

  #arrive(path: string, arrival: Arrival): void {
    this.#arrivals.set(path, [...this.#arrivals.get(path) ?? [], arrival]);
  }

  #factsOf(identity: string): Facts | undefined {
    const origin = this.#trace(identity, Infinity);
    return typeof origin === "string" ? this.survey.look(origin) : origin;
  }

  /** Goes back through the steps before a time, to the path on today's disk or to the step that makes the entry. */
  #trace(path: string, before: number): string | Facts | undefined {
    let latest: Arrival | undefined;
    let below = "";
    for (const above of lineage(path)) {
      const arrival = this.#arrivals.get(above)?.findLast(({ time }) => time < before);
      if (!arrival || (latest && latest.time > arrival.time)) continue;
      latest = arrival;
      below = path.slice(above.length);
    }
    if (!latest) return path;
    if (latest.from) return this.#trace(latest.from + below, latest.time);
    return below === "" ? latest.made : undefined;
  }
}
