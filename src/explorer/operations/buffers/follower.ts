import type { FileChange } from "../../../hooks/api.ts";
import type { Channel } from "../../channel/to_editor.ts";
import { messageOf } from "../../system/thrown.ts";
import type { Progress } from "../disk/progress.ts";
import { surveyDisk } from "../disk/survey.ts";
import { Changes } from "../plan/changes.ts";
import { realPath } from "../plan/forecast.ts";
import { changesOf, pathsOf, type Step, type Taken } from "../plan/step.ts";
import { applyEdits } from "../servers/apply.ts";
import { Asker } from "../servers/ask.ts";
import type { Edits, Trouble } from "../servers/edits.ts";
import { interestsOf, noticesFor } from "../servers/notices.ts";
import { brief } from "../wording.ts";
import { buffersOf, type Fate, fateOf, placeOf, type Restore } from "./fates.ts";
import { swapFileRenames, undoFileRenames } from "./undo_files.ts";

/** So many changes in one message keep the editor's share of the work within a frame. */
const BATCH = 500;
/** The log names the rest. */
const MOST_TROUBLES = 3;

/** Stands for a change in the editor's note of a run. */
export function keyOf({ path, to }: Pick<FileChange, "path" | "to">): string {
  return `${path}\0${to ?? ""}`;
}

/** Keeps the buffers, the undo files and the language servers in step with one run of the editor's. */
export class Follower {
  /** What the person should know, though it did not stop the operation. */
  readonly remarks: string[] = [];
  /** Found before the first step, which may move a link on the way. */
  readonly #realPaths: ReadonlyMap<string, string>;
  readonly #restored: ReadonlyMap<string, Restore>;
  readonly #root: string;
  /** Of the buffers whose files are gone. */
  readonly #losses: Fate[] = [];
  #asker: Asker | undefined;

  constructor(
    private readonly id: number,
    private readonly plan: readonly Step[],
    private readonly caller: Channel,
    root: string,
  ) {
    const survey = surveyDisk();
    this.#realPaths = new Map(plan.flatMap(pathsOf).map((path) => [path, realPath(path, survey)]));
    this.#restored = restoredBy(plan, (path) => this.#realPath(path));
    this.#root = survey.follow(root) ?? root;
  }

  /** The name of a language server that owes an answer. */
  get awaited(): string | undefined {
    return this.#asker?.awaited.values().next().value;
  }

  /** What the language servers want changed once the plan is carried out. */
  async ask(progress: Progress): Promise<Edits | undefined> {
    const asker = this.#asker = new Asker(this.id, this.#real(changesOf(this.plan)), this.caller, progress);
    const edits = await this.#shielded(() => asker.edits());
    this.remarks.push(...asker.remarks);
    return edits;
  }

  async record(changes: readonly FileChange[]): Promise<void> {
    for (let start = 0; start < changes.length; start += BATCH) {
      await this.caller.request("record", { id: this.id, changes: changes.slice(start, start + BATCH) });
    }
  }

  /** `areNew` is false if the editor may have followed these changes before, and has no note of it. */
  async follow(made: readonly FileChange[], { areNew = true } = {}): Promise<void> {
    const { id, caller } = this;
    const changes = this.#real(made);
    await this.#shielded(async () => {
      const editor = await caller.request("buffers", { id });
      const fates = buffersOf(editor).flatMap((buffer) => fateOf(buffer, changes, this.#restored) ?? []);
      this.#losses.push(...fates.filter(({ kind }) => kind === "lose"));
      // An undo file does not say whose it is, and a second swap would take the first back.
      const certain = areNew ? changes.all : changes.all.filter(({ path }) => !changes.arrival(path));
      const undo_files = await undoFileRenames(certain, editor.optionalStrings("undo_folders") ?? []);
      undo_files.push(...swapFileRenames(certain, editor.optionalStrings("swap_files") ?? []));
      const reply = await caller.request("follow_files", { id, fates, undo_files });
      this.remarks.push(...reply.optionalStrings("remarks") ?? []);
    });
  }

  /** Gives the edits that take back those which were made, and whether the person has typed since the beginning. */
  async finish(taken: readonly Taken[], edits?: Edits): Promise<{ inverse?: Edits; hasTyped: boolean }> {
    const { id, caller } = this;
    const changes = this.#real(changesOf(taken.map(({ step }) => step)));
    const applied = edits && await this.#shielded(() => applyEdits(edits, changes, id, caller));
    const refused = changes.all.length > 0 ? this.#asker?.troubles ?? [] : [];
    const moved = refused.flatMap(({ path, what }) =>
      [changes.after(path) ?? []].flat().map((path) => ({ path, what }))
    );
    this.#name([...moved, ...applied?.troubles ?? []]);

    const notices = await this.#shielded(async () =>
      noticesFor("did", changes.all, interestsOf(await caller.request("servers", {})))
    );
    const trashed = restoredBy(taken.flatMap(({ inverse }) => inverse ?? []), (path) => this.#realPath(path));
    const places = this.#losses.flatMap(({ buffer, to }) => {
      const entry = changes.departure(to)?.path ?? to;
      const place = trashed.get(entry);
      return place ? { buffer, place: placeOf(to, entry, place) } : [];
    });
    const reply = await this.#shielded(() => caller.request("finish", { id, notices: notices ?? [], places }));
    return { inverse: applied?.inverse, hasTyped: reply?.flag("has_typed") ?? false };
  }

  #name(troubles: readonly Trouble[]): void {
    if (troubles.length === 0) return;
    this.remarks.push(
      ...troubles.slice(0, MOST_TROUBLES).map(({ path, what }) => `${brief(path, this.#root)} ${what}`),
    );
    if (troubles.length > MOST_TROUBLES) this.remarks.push(`:Sotto log names ${troubles.length - MOST_TROUBLES} more`);
    this.caller.notify("log", { lines: troubles.map(({ path, what }) => `${path} ${what}`) });
  }

  #realPath(path: string): string {
    return this.#realPaths.get(path) ?? path;
  }

  #real(changes: readonly FileChange[]): Changes {
    return new Changes(
      changes.map((change) => ({
        ...change,
        path: this.#realPath(change.path),
        to: change.to && this.#realPath(change.to),
      })),
    );
  }

  /** A mistake in an autocommand or a server must not cost an operation its place in the history. */
  async #shielded<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      this.remarks.push(messageOf(error));
    }
  }
}

function restoredBy(steps: readonly Step[], real: (path: string) => string): Map<string, Restore> {
  return new Map(steps.flatMap((step) => step.action === "restore" ? [[real(step.path), step]] : []));
}
