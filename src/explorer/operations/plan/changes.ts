import type { FileChange } from "../../../hooks/api.ts";
import { lineage, rebased } from "../../paths.ts";

/** Simultaneous changes to files, as they bear on any one path. */
export class Changes {
  readonly #leaving = new Map<string, FileChange>();
  readonly #arriving = new Map<string, FileChange>();

  constructor(readonly all: readonly FileChange[]) {
    for (const change of all) {
      const { action, path, to } = change;
      if (action === "move" || action === "trash" || action === "delete") this.#leaving.set(path, change);
      if (action !== "trash" && action !== "delete" && action !== "chmod") this.#arriving.set(to ?? path, change);
    }
  }

  /** The change that takes away a path, or else the nearest folder above it. */
  departure(path: string): FileChange | undefined {
    return lineage(path).map((above) => this.#leaving.get(above)).find(Boolean);
  }

  /** The change that brings a path, or else the nearest folder above it. */
  arrival(path: string): FileChange | undefined {
    return lineage(path).map((above) => this.#arriving.get(above)).find(Boolean);
  }

  /** Where what was at a path is afterwards. Absent if it is gone. */
  after(path: string): string | undefined {
    const change = this.departure(path);
    return change ? change.to && rebased(path, change.path, change.to) : path;
  }

  /** Where what is moved or copied to a path comes from. */
  source(path: string): string | undefined {
    const change = this.arrival(path);
    return change?.to && rebased(path, change.to, change.path);
  }
}
