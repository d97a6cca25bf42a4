import type { OperationSettings } from "../settings/settings.ts";
import { FileHooks } from "./file_hooks.ts";
import { Asides } from "./history/asides.ts";
import { History } from "./history/history.ts";
import { Journal } from "./history/journal.ts";
import { Locks } from "./locks.ts";

/** What outlives an operation. */
export class Shared {
  readonly locks = new Locks();
  readonly hooks = new FileHooks();
  readonly journal: Journal;
  readonly history: History;
  readonly asides: Asides;
  readonly cp: string | undefined;
  /** The ids of earlier editors' operations that were found impossible to take back, and said to be. */
  readonly refused = new Set<string>();
  hasToldOfJournal = false;

  constructor({ journal, editor, deleteGrace, cp }: OperationSettings, warn: (message: string) => void) {
    this.journal = new Journal(journal, editor);
    this.history = new History(this.journal.storeOf(editor));
    this.asides = new Asides(this.journal, this.locks, deleteGrace, warn);
    this.cp = cp;
  }
}
