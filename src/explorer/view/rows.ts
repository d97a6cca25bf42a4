// Rows as they cross the wire. Beside each line the editor keeps the entry's name and kind, in pieces of
// consecutive rows, so that a key names its entry by path and a file opens without a word from us.
import { encode } from "../../rpc/bytes.ts";
import type { Fields } from "../../rpc/fields.ts";
import { printable } from "../details/printable.ts";
import type { Entry } from "../disk/entry.ts";
import { nameOf } from "../paths.ts";
import type { Settings } from "../settings.ts";
import type { Theme } from "../theme/theme.ts";
import type { Item } from "../tree.ts";
import { forkOf, type Run } from "./diff.ts";
import type { Fork } from "./layout.ts";

export interface Piece {
  readonly prefix: Uint8Array;
  readonly count: number;
  /** For each row a NUL, the name, `//` and the kind. No name holds either. */
  readonly records: Uint8Array;
}

export class Renderer {
  /** A slash follows the name of a folder where icons are too plain to tell it from a file. */
  readonly #folderEnding: string;

  constructor(private readonly theme: Theme, private readonly settings: Settings) {
    this.#folderEnding = settings.theme.icon_glyph_set.startsWith("ascii") ? "/\n" : "\n";
  }

  /** Each line ends in a newline. */
  render({ branch, from, to }: Run): { text: string; piece: Piece } {
    const indent = "  ".repeat(branch.depth);
    // Joining parts once makes less garbage than a string for each row.
    const text: string[] = [];
    const records: string[] = [];
    for (const entry of branch.entries.slice(from, to)) {
      const fork = forkOf(branch, entry);
      const name = fork?.name ?? entry.name;
      const label = printable(branch.depth === 0 ? nameOf(name) : name);
      const ending = entry.kind === "folder" && name !== "/" ? this.#folderEnding : "\n";
      text.push(indent, this.#iconOf(entry, fork), " ", label, ending);
      records.push("\0", name, "//", this.#kindOf(entry, fork));
    }
    const piece = { prefix: encode(branch.prefix), count: to - from, records: encode(records.join("")) };
    return { text: text.join(""), piece };
  }

  #iconOf({ name, kind }: Entry, fork: Fork | undefined): string {
    if (kind !== "folder") return this.theme.icon(name);
    return fork?.branch ? this.theme.signs.open : this.theme.signs.closed;
  }

  /** A `Kind`, `barred`, or the type of a file that is opened only after a question. */
  #kindOf({ name, kind }: Entry, fork: Fork | undefined): string {
    if (fork?.isBarred) return "barred";
    return kind === "file" ? this.settings.mediaType(name) ?? kind : kind;
  }
}

/** The entries of pieces that the editor sends back. */
export function itemsOf(pieces: readonly Fields[]): Item[] {
  return pieces.flatMap((piece) => {
    const prefix = piece.string("prefix");
    return piece.string("records").split("\0").slice(1).map((record) => ({
      path: prefix + record.slice(0, record.lastIndexOf("//")),
      isFolder: record.endsWith("//folder"),
    }));
  });
}
