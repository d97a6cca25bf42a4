import { withoutLinks } from "../paths.ts";
import type { Entry } from "../state/state.ts";
import { type Decoration, decorationOf, type Inspection, type Scene } from "./decoration.ts";

async function inspectLink(path: string): Promise<Inspection> {
  const target = await Deno.readLink(path);
  return await Deno.stat(path).then(
    () => ({ kind: "link", target }),
    (error) => ({ kind: "broken", target, isLoop: error instanceof Deno.errors.FilesystemLoop }),
  );
}

function kindOf(info: Deno.FileInfo): Inspection["kind"] {
  if (info.isDirectory) return "folder";
  if (info.isFifo) return "fifo";
  if (info.isSocket) return "socket";
  if (info.isBlockDevice) return "block";
  return info.isCharDevice ? "character" : "file";
}

async function inspect({ path, isFolder }: Entry): Promise<Inspection> {
  const plain = { kind: isFolder ? "folder" : "file" } as const;
  if (!path.isWellFormed()) return plain;
  try {
    const [info, real] = await Promise.all([Deno.lstat(path), withoutLinks(path).catch(() => undefined)]);
    return { real, ...info.isSymlink ? await inspectLink(path) : { kind: kindOf(info), mode: info.mode ?? undefined } };
  } catch {
    return plain;
  }
}

/** Keeps the editor supplied with the decorations of the rows in sight. Only those are ever inspected. */
export class Decorator {
  #inSight: readonly Entry[] = [];
  #inspections = new Map<string, Promise<Inspection> | undefined>();
  #sent = "";
  #isStale = false;
  #isWorking = false;

  constructor(
    private readonly scene: () => Scene,
    private readonly send: (decorations: readonly (Decoration & { path: string })[]) => void,
  ) {}

  look(entries: readonly Entry[]): void {
    this.#inSight = entries;
    this.#inspections = new Map(entries.map(({ path }) => [path, this.#inspections.get(path)]));
    this.#sent = "";
    this.update();
  }

  /** Has a path inspected again. */
  touched(path: string): void {
    if (!this.#inspections.get(path)) return;
    this.#inspections.set(path, undefined);
    this.update();
  }

  touchedAll(): void {
    for (const path of this.#inspections.keys()) this.touched(path);
  }

  async update(): Promise<void> {
    this.#isStale = true;
    if (this.#isWorking) return;
    this.#isWorking = true;
    // Lets the caller finish with all its news.
    await undefined;
    while (this.#isStale) {
      this.#isStale = false;
      const rows = await Promise.all(this.#inSight.map((entry) => this.#inspected(entry)));
      const scene = this.scene();
      const decorations = rows.map(([entry, found]) => ({ path: entry.path, ...decorationOf(scene, entry, found) }));
      const text = JSON.stringify(decorations);
      if (text !== this.#sent && rows.length > 0) this.send(decorations);
      this.#sent = text;
    }
    this.#isWorking = false;
  }

  async #inspected(entry: Entry): Promise<[Entry, Inspection]> {
    const inspection = this.#inspections.get(entry.path) ?? inspect(entry);
    this.#inspections.set(entry.path, inspection);
    return [entry, await inspection];
  }
}
