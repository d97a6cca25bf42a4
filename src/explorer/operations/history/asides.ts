// What a delete has put aside, until the time in which it can be undone is over.
import { isWithin, join, lineage, parentOf, withoutLinks } from "../../paths.ts";
import { deviceOf } from "../disk/devices.ts";
import { asObstacle, ignore, isMissing } from "../disk/errors.ts";
import { purge } from "../disk/remove.ts";
import { surveyDisk } from "../disk/survey.ts";
import { hideFromGit } from "../disk/trash/folders.ts";
import { mountOf } from "../disk/trash/mounts.ts";
import type { System } from "../disk/work.ts";
import type { Locks } from "../locks.ts";
import { realPath } from "../plan/forecast.ts";
import { PathSet } from "../plan/path_set.ts";
import { shortName, type Step } from "../plan/step.ts";
import { readAside } from "./format.ts";
import { type Journal, newId, type Page } from "./journal.ts";

interface Place {
  readonly page: Page;
  readonly folder: string;
}

/** Steps whose deletes have been given places. The places last until they are disposed of, and then for the grace. */
export interface Placed extends Disposable {
  readonly steps: readonly Step[];
}

export class Asides {
  /** Those whose operations have ended, with the timers of their ends. */
  readonly #waiting = new Map<Place, ReturnType<typeof setTimeout>>();

  constructor(
    private readonly journal: Journal,
    private readonly locks: Locks,
    readonly graceSeconds: number,
    private readonly warn: (message: string) => void,
  ) {}

  /** A delete stays final if no folder can be made for it on its own disk. */
  async place(steps: readonly Step[], root: string, system: System): Promise<Placed> {
    const survey = surveyDisk();
    const deleted = new PathSet(
      steps.filter(({ action }) => action === "delete").map(({ path }) => realPath(path, survey)),
    );
    const byHolder = new Map<string, Place | undefined>();
    const byParent = new Map<string, Place | undefined>();
    const placeFor = async (parent: string) => {
      for (const holder of await this.#holdersFor(parent, survey.follow(root) ?? root, system)) {
        if (deleted.outermostAbove(join(holder, "aside"))) continue;
        if (!byHolder.has(holder)) byHolder.set(holder, await this.#make(holder));
        if (byHolder.get(holder)) return byHolder.get(holder);
      }
    };

    const placed: Step[] = [];
    for (const [index, step] of steps.entries()) {
      if (step.action !== "delete") {
        placed.push(step);
        continue;
      }
      const parent = parentOf(realPath(step.path, survey));
      if (this.graceSeconds > 0 && !byParent.has(parent)) byParent.set(parent, await placeFor(parent));
      const place = byParent.get(parent);
      placed.push({ ...step, aside: place && join(place.folder, `${index}-${shortName(step.path)}`) });
    }
    const dispose = () => {
      for (const place of byHolder.values()) if (place) this.#startGrace(place);
      this.removeEmpty();
    };
    return { steps: placed, [Symbol.dispose]: dispose };
  }

  /** Goes on with a page that an earlier process left. That of an editor which has ended has no time left. */
  resume(page: Page): void {
    const aside = readAside(this.journal.read(page));
    if (!aside) return;
    const isOurs = page.editor === this.journal.editor;
    const ours = isOurs ? page : this.journal.takeOver(page);
    if (ours) this.#wait({ page: ours, folder: aside.folder }, isOurs ? aside.until - Date.now() : 0);
  }

  /** A place is empty once its delete has been declined or undone. */
  removeEmpty(): void {
    for (const place of this.#waiting.keys()) if (isEmpty(place.folder)) this.#wait(place, 0);
  }

  async removeAll(): Promise<void> {
    await Promise.all([...this.#waiting.keys()].map((place) => this.#remove(place, { isWatched: false })));
  }

  /**
   * Where a folder for what lies in `parent` may be made, best first: beside the journal, or else as high on the same
   * mount as we may write. Inside the root it could be moved or deleted itself, unless it is at the mount's top.
   */
  async #holdersFor(parent: string, root: string, system: System): Promise<string[]> {
    const mounts = await system.mounts() ?? [];
    const device = await deviceOf(parent);
    const isNear = async (folder: string) =>
      await deviceOf(folder) === device && mountOf(folder, mounts) === mountOf(parent, mounts);
    const above: string[] = [];
    for (const folder of lineage(parent)) {
      if (!await isNear(folder)) break;
      above.unshift(folder);
    }
    const state = await withoutLinks(this.journal.folder).catch(ignore);
    const outside = above.filter((folder, index) => index === 0 || folder === root || !isWithin(folder, root));
    return state && await isNear(state) ? [state, ...outside] : outside;
  }

  /** The page comes first, so that no kill can leave a folder which nobody knows of. */
  async #make(holder: string): Promise<Place | undefined> {
    const id = newId();
    const place: Place = {
      page: { editor: this.journal.editor, id, kind: "aside" },
      folder: join(holder, `.sotto-${id}.deleted`),
    };
    if (!this.#write(place)) return undefined;
    try {
      await Deno.mkdir(place.folder, { mode: 0o700 });
      await hideFromGit(place.folder);
      return place;
    } catch {
      await purge(place.folder).catch(ignore);
      this.journal.remove(place.page);
    }
  }

  #write({ page, folder }: Place): boolean {
    return this.journal.write(page, { folder, until: Date.now() + 1000 * this.graceSeconds });
  }

  #startGrace(place: Place): void {
    this.#write(place);
    this.#wait(place, 1000 * this.graceSeconds);
  }

  #wait(place: Place, milliseconds: number): void {
    clearTimeout(this.#waiting.get(place));
    this.#waiting.set(place, setTimeout(() => this.#remove(place), Math.max(0, milliseconds)));
  }

  /** It is renamed first, so that an undo finds all of it or none. A failure that nobody sees is left to the next start. */
  async #remove(place: Place, { isWatched = true } = {}): Promise<void> {
    const { page, folder } = place;
    clearTimeout(this.#waiting.get(place));
    this.#waiting.delete(place);
    const doomed = folder.replace(/deleted$/, "part");
    try {
      await this.locks.take([folder], ignore, () => Promise.try(Deno.renameSync, folder, doomed)).catch((error) => {
        if (!isMissing(error)) throw error;
      });
      await purge(doomed);
      // Its disk may only be unplugged.
      if (await Deno.stat(parentOf(folder)).catch(ignore)) this.journal.remove(page);
    } catch (error) {
      if (!isWatched) return;
      const cause = asObstacle(error, doomed).message;
      this.warn(`removing what was deleted ${cause}; the rest is in ${doomed}, for sudo rm -r`);
      this.journal.remove(page);
    }
  }
}

function isEmpty(folder: string): boolean {
  try {
    return Iterator.from(Deno.readDirSync(folder)).every(({ name }) => name === ".gitignore");
  } catch {
    return false;
  }
}
