import type { Editor } from "./channel/editor.ts";
import { GitTracker } from "./git/tracker.ts";
import { Listings, type Update } from "./listing/listings.ts";
import { Reader } from "./listing/reader.ts";
import { prefixOf } from "./paths.ts";
import { Absences } from "./state/absences.ts";
import { selectedEntries } from "./state/selection.ts";
import type { SessionFile } from "./state/session.ts";
import { haveSameSnapshot, sessionOf, snapshotOf } from "./state/snapshot.ts";
import { type Effect, isOn, type Next, type State } from "./state/state.ts";
import { keepingOnly, updated } from "./state/updates.ts";
import { Timer } from "./system/timer.ts";
import { type Layout, layoutOf, laysOutSame } from "./view/layout.ts";
import { recordsOf } from "./view/rows.ts";
import { View } from "./view/view.ts";

/** The outside programs that the shim found. */
export interface Programs {
  readonly git: string | undefined;
  readonly opener: string | undefined;
}

const SAVE_MILLISECONDS = 200;

/** Holds the state, and keeps the disk, git, the view and the session in step with it. */
export class Explorer {
  readonly reader: Reader;
  readonly listings: Listings;
  readonly view: View;
  readonly #git: GitTracker;
  #layout: Layout;
  readonly #saveTimer = new Timer(SAVE_MILLISECONDS, () => this.save());
  readonly #absences = new Absences();
  #isSaved = true;

  constructor(
    public state: State,
    readonly editor: Editor,
    private readonly programs: Programs,
    private readonly session: SessionFile | undefined,
  ) {
    const { rules, pollingMilliseconds } = state.settings;
    this.#layout = layoutOf(state);
    this.view = new View(editor, () => this.state);
    this.reader = new Reader(rules, editor);
    this.listings = new Listings(this.reader, {
      updated: (updates) => this.#updated(updates),
      touched: (path) => this.touched(path),
      missed: () => this.#checkUnwatched(),
      exhausted: () => editor.warnOnce("the system has no file watches left, so the tree polls"),
    }, pollingMilliseconds);
    this.#git = new GitTracker(programs.git, {
      changed: (git) => this.apply({ state: { ...this.state, git } }),
      failed: (message) => editor.say(message, "warn"),
    });
  }

  apply({ state, effects = [] }: Next): void {
    const before = this.state;
    this.state = state;
    for (const effect of effects) this.#perform(effect).catch((error) => this.editor.report(error));
    if (!laysOutSame(before, state)) this.#layOut();
    if (state.isShown && !before.isShown) this.view.decorator.touchedAll();
    if (before !== state) this.view.decorator.update();
    if (!haveSameSnapshot(before, state)) {
      const selection = before.selection === state.selection ? undefined : recordsOf(selectedEntries(state));
      this.editor.notify("snapshot", { state: snapshotOf(state), glob: state.filter?.glob, selection });
    }
    if (before.open !== state.open || before.switched !== state.switched) this.#saveSoon();
  }

  /** A file has changed in a way that its colour or git's mark may show. */
  touched(path: string): void {
    this.view.decorator.touched(path);
    this.#git.touched(path);
  }

  /** Looks again at what no watcher covers, such as the files in closed folders. */
  #checkUnwatched(): void {
    this.view.decorator.touchedAll();
    this.#git.refresh();
  }

  save(): void {
    this.#isSaved = true;
    this.#saveTimer.stop();
    this.session?.save(sessionOf(this.state));
  }

  close(): void {
    if (!this.#isSaved) this.save();
    this.#git.stop();
  }

  #updated(updates: readonly Update[]): void {
    const { state, effects } = updated(this.state, updates);
    this.apply({ state: this.#absences.bridge(this.state, state), effects });
    // A link can come to life or break with no event of its own.
    for (const update of updates.filter((each) => each.type === "patched")) {
      for (const name of update.patch.keys()) this.view.decorator.touched(prefixOf(update.folder) + name);
    }
  }

  #layOut(): void {
    this.#layout = layoutOf(this.state);
    const { needs, isComplete } = this.#layout;
    this.view.show(this.#layout);
    this.listings.need(needs, this.state.root);
    this.state = keepingOnly(this.state, needs);
    if (!this.state.isShown || !isOn(this.state, "version_control")) this.#git.stop();
    // Git would compete with the listing for the disk and the processor.
    else if (isComplete) this.view.whenPainted(() => this.#trackGit());
  }

  #trackGit(): void {
    const { isShown, root, open } = this.state;
    const isTracked = (folder: string) => (folder === root || open.has(folder)) && folder.isWellFormed();
    if (isShown && isOn(this.state, "version_control")) {
      this.#git.show([...this.#layout.needs.keys()].filter(isTracked));
    }
  }

  #saveSoon(): void {
    this.#isSaved = false;
    this.#saveTimer.start();
  }

  async #perform(effect: Effect): Promise<void> {
    switch (effect.type) {
      case "refresh":
        return this.listings.renew();
      case "stat": {
        const { longListing } = await import("./details/long_listing.ts");
        return this.editor.say(await longListing(addressable(effect.path), this.state.settings.timeFormat), "info");
      }
      case "open_sys": {
        const { openWithSystem } = await import("./details/opener.ts");
        return await openWithSystem(this.programs.opener, addressable(effect.path));
      }
      default:
        return this.editor.notify(effect.type, effect);
    }
  }
}

/** Deno would take the path for that of another file. */
export function addressable(path: string): string {
  if (!path.isWellFormed()) throw new Error("this name is not UTF-8, so the file can only be opened");
  return path;
}
