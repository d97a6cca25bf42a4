// One `Deno.watchFs`, without its traps.
import { fromSystem } from "../paths.ts";
import { IS_OLD_DENO } from "../system/deno_version.ts";
import { sleep, Timer } from "../system/timer.ts";

interface Scope {
  readonly folders: ReadonlySet<string>;
  /** A further folder, which is watched only for what happens to the others. */
  readonly above?: string;
}

interface EventListener {
  /** `isInPlace` says that the path was modified, and neither made nor removed. */
  happened(event: { readonly path: string; readonly isInPlace: boolean }): void;
  /** Some events were lost. */
  overflowed(): void;
}

/**
 * Deno passes on an event only if the real path of its file lies below a watched one, and pays some 30 µs for each
 * path that it tries. With `/` first, it is quick, and tells of a new link that leads elsewhere. Other systems than
 * Linux would watch all that is below `/`.
 */
const CATCH_ALL = Deno.build.os === "linux" && canList("/") ? ["/"] : [];

/** Deno holds this many events, and drops any more without saying so. */
const SILENT_CAPACITY = IS_OLD_DENO ? 16 : Infinity;
const BURST_MILLISECONDS = 100;
const QUIET_TURNS = 3;
const MOST_DRAIN_TURNS = 100;

function canList(folder: string): boolean {
  try {
    Deno.readDirSync(folder);
    return true;
  } catch {
    return false;
  }
}

export class FsEvents {
  readonly #source: Deno.FsWatcher;
  readonly #ended: Promise<void>;
  #isClosed = false;
  #events = 0;
  #eventsBeforeBurst = 0;
  readonly #burstTimer = new Timer(BURST_MILLISECONDS, () => this.#judgeBurst());

  /** Throws if any of the folders cannot be watched. */
  constructor(readonly scope: Scope, private readonly listener: EventListener) {
    this.#source = Deno.watchFs([...CATCH_ALL, ...scope.folders, ...scope.above ? [scope.above] : []], {
      recursive: false,
    });
    this.#ended = this.#listen();
  }

  /** Resolves once Deno has let go of the folders. */
  async close(): Promise<void> {
    // Closing drops the events that are still held. One quiet turn is no proof, as a timer can overtake an event.
    let quietTurns = 0;
    for (let turn = 0; turn < MOST_DRAIN_TURNS && quietTurns < QUIET_TURNS; turn++) {
      const seen = this.#events;
      await sleep(2);
      quietTurns = this.#events === seen ? quietTurns + 1 : 0;
    }
    this.#isClosed = true;
    this.#source.close();
    if (quietTurns < QUIET_TURNS) this.listener.overflowed();
    await this.#ended;
  }

  async #listen(): Promise<void> {
    const events = this.#source[Symbol.asyncIterator]();
    while (!this.#isClosed) {
      // An event about a name that is not UTF-8 is thrown, and does not say where it happened.
      const next = await events.next().catch(() => undefined);
      if (next?.done) return;
      this.#events++;
      if (SILENT_CAPACITY < Infinity) this.#burstTimer.start();
      if (!next || next.value.flag === "rescan") this.listener.overflowed();
      else if (next.value.kind !== "access") {
        const isInPlace = next.value.kind === "modify";
        for (const path of next.value.paths) this.listener.happened({ path: fromSystem(path), isInPlace });
      }
    }
  }

  #judgeBurst(): void {
    // A burst may straddle two calls, so half of the capacity is suspect.
    if (this.#events - this.#eventsBeforeBurst >= SILENT_CAPACITY / 2) this.listener.overflowed();
    this.#eventsBeforeBurst = this.#events;
  }
}
