// Rows as they cross the wire. Beside each line the editor keeps the entry's name and kind, in pieces of
// consecutive rows, so that a key names its entry by path and a file opens without a word from us.
import { encode } from "../../rpc/bytes.ts";
import type { Fields } from "../../rpc/fields.ts";
import { printable } from "../details/printable.ts";
import type { DirEntry } from "../listing/dir_entry.ts";
import { isVolume, nameOf } from "../paths.ts";
import type { Settings } from "../settings/settings.ts";
import type { Entry } from "../state/state.ts";
import type { Theme } from "../theme/theme.ts";
import { forkOf, type Run } from "./diff.ts";
import type { Fork } from "./layout.ts";

export interface Piece {
  readonly prefix: Uint8Array;
  readonly count: number;
  /** For each row a NUL, the name, `//` and the kind. No name holds either. */
  readonly records: Uint8Array;
}

/** Consecutive rows that differ only in their names, so that one join writes them all. */
interface Alike {
  readonly icon: string;
  readonly kind: string;
  readonly isFolder: boolean;
  readonly names: string[];
}

function labelsOf(names: readonly string[]): readonly string[] {
  const all = names.join("");
  return printable(all) === all ? names : names.map(printable);
}

export class Renderer {
  /** What follows the name of a folder, where icons are too plain to tell it from a file. */
  readonly #slash: string;

  constructor(private readonly theme: Theme, private readonly settings: Settings) {
    this.#slash = settings.theme.icon_glyph_set.startsWith("ascii") ? "/" : "";
  }

  /** Each line ends in a newline. */
  render(run: Run): { text: string; piece: Piece } {
    const { depth, prefix } = run.branch;
    let text = "";
    let records = "";
    for (const { icon, kind, isFolder, names } of this.#group(run)) {
      const labels = labelsOf(depth === 0 ? names.map(nameOf) : names);
      const start = `${"  ".repeat(depth)}${icon} `;
      const end = isFolder && !isVolume(labels[0] ?? "") ? `${this.#slash}\n` : "\n";
      text += start + labels.join(end + start) + end;
      records += `\0${names.join(`//${kind}\0`)}//${kind}`;
    }
    return { text, piece: { prefix: encode(prefix), count: run.to - run.from, records: encode(records) } };
  }

  #group({ branch, from, to }: Run): Alike[] {
    const groups: Alike[] = [];
    let last: Alike | undefined;
    for (const entry of branch.entries.slice(from, to)) {
      const fork = forkOf(branch, entry);
      const icon = this.#iconOf(entry, fork);
      const kind = this.#kindOf(entry, fork);
      if (last?.icon !== icon || last.kind !== kind) {
        last = { icon, kind, isFolder: entry.kind === "folder", names: [] };
        groups.push(last);
      }
      last.names.push(fork?.name ?? entry.name);
    }
    return groups;
  }

  #iconOf({ name, kind }: DirEntry, fork: Fork | undefined): string {
    if (kind !== "folder") return this.theme.icon(name);
    return fork?.branch ? this.theme.signs.open : this.theme.signs.closed;
  }

  /** A `Kind`, `barred`, or the type of a file that is opened only after a question. */
  #kindOf({ name, kind }: DirEntry, fork: Fork | undefined): string {
    if (fork?.isBarred) return "barred";
    return kind === "file" ? this.settings.mediaType(name) ?? kind : kind;
  }
}

/** The entries of pieces that the editor sends back. */
export function entriesOf(pieces: readonly Fields[]): Entry[] {
  return pieces.flatMap((piece) => {
    const prefix = piece.string("prefix");
    return piece.string("records").split("\0").slice(1).map((record) => ({
      path: prefix + record.slice(0, record.lastIndexOf("//")),
      isFolder: record.endsWith("//folder"),
    }));
  });
}

/** Entries in the form of a piece with no prefix. */
export function recordsOf(entries: readonly Entry[]): string {
  return entries.map(({ path, isFolder }) => `\0${path}//${isFolder ? "folder" : "file"}`).join("");
}
