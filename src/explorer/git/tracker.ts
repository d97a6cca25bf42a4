import { Timer } from "../system/timer.ts";
import { type GitListener, Repositories } from "./repositories.ts";

/** One git command or one save makes several events, which are gathered for so long. */
const GATHER_MS = 50;

/** Keeps git's marks current in the background. Every method returns at once, and one update runs at a time. */
export class GitTracker {
  #repositories?: Repositories;
  #folders: readonly string[] = [];
  #timer?: Timer;
  #isUpdating = false;
  #isWanted = false;
  /** When the next update may start. */
  #restsUntil = 0;
  readonly #said = new Set<string>();

  constructor(
    private readonly program: string | undefined,
    private readonly listener: GitListener,
    private readonly limitSeconds = 30,
  ) {}

  /** Takes the root and the open folders. */
  show(folders: Iterable<string>): void {
    const shown = [...folders];
    const isSame = shown.length === this.#folders.length && shown.every((each, at) => each === this.#folders[at]);
    if (this.#repositories && isSame) return;
    this.#folders = shown;
    this.#repositories ??= new Repositories({
      program: this.program,
      limitSeconds: this.limitSeconds,
      listener: { changed: (status) => this.listener.changed(status), failed: (message) => this.#sayOnce(message) },
      wake: () => this.#wake(),
    });
    // The user is waiting for these marks, however long the last ones took.
    this.#cancelTimer();
    this.#restsUntil = 0;
    this.#wake();
  }

  /** Takes a path that was made, changed or removed. */
  touched(path: string): void {
    if (path.endsWith("/.git")) return this.refresh();
    if (!this.#repositories || path.includes("/.git/")) return;
    const canMatter = path.endsWith("/.gitignore") || !this.#repositories.status.isIgnored(path);
    if (canMatter && this.#repositories.touch(path)) this.#wake();
  }

  refresh(): void {
    this.#repositories?.forget();
    this.#wake();
  }

  /** Kills git and drops every watch, until the next `show`. */
  stop(): void {
    this.#repositories?.close();
    this.#repositories = undefined;
    this.#cancelTimer();
  }

  #cancelTimer(): void {
    this.#timer?.stop();
    this.#timer = undefined;
  }

  #wake(): void {
    this.#isWanted = true;
    if (!this.#repositories || this.#isUpdating || this.#timer) return;
    const delay = Math.max(GATHER_MS, Math.ceil(this.#restsUntil - performance.now()));
    this.#timer = new Timer(delay, () => this.#update());
    this.#timer.start();
  }

  async #update(): Promise<void> {
    this.#timer = undefined;
    this.#isWanted = false;
    this.#isUpdating = true;
    const start = performance.now();
    await this.#repositories?.update(this.#folders);
    // Resting as long as it worked, git takes at most half the time while files keep changing.
    const end = performance.now();
    this.#restsUntil = end + (end - start);
    this.#isUpdating = false;
    if (this.#isWanted) this.#wake();
  }

  #sayOnce(message: string): void {
    if (!this.#said.has(message)) this.listener.failed(message);
    this.#said.add(message);
  }
}
