import type { OperationSettings } from "../settings.ts";
import { Asides } from "./asides.ts";
import { FileHooks } from "./file_hooks.ts";
import { History } from "./history.ts";
import { Journal } from "./journal/journal.ts";
import { Turns } from "./turns.ts";

/** What outlives an operation. */
export class Shared {
  readonly turns = new Turns();
  readonly hooks = new FileHooks();
  readonly journal: Journal;
  readonly history: History;
  readonly asides: Asides;
  readonly cp: string | undefined;
  hasToldOfJournal = false;

  constructor({ journal, editor, deleteGrace, cp }: OperationSettings, warn: (message: string) => void) {
    this.journal = new Journal(journal, editor);
    this.history = new History(this.journal.storeOf(editor));
    this.asides = new Asides(this.journal, this.turns, deleteGrace, warn);
    this.cp = cp;
  }
}
