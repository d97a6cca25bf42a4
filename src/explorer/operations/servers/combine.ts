// Some servers work out each rename of a request as if it were the only one. So when a file and what it imports both
// move, neither of their edits to the import is right. Relative paths can be put right by arithmetic. Pure.
import { isWithin, nameOf, parentOf, rebased, relative, resolve } from "../../paths.ts";
import type { Changes } from "../plan/changes.ts";
import { rangeOf, type TextEdit } from "./text_edits.ts";

const RELATIVE_PATH = /^(["'`]?)(\.\.?(?:\/.*)?)\1$/;

/** What a server would do to one file if this were the only change. */
export interface Alone {
  readonly change: { readonly path: string; readonly to?: string };
  readonly edits: readonly TextEdit[];
}

interface Candidate extends TextEdit {
  /** Of two paths for one import, the one with the higher rank is right. Absent for any other text. */
  readonly rank?: number;
}

/** The edits to a file for all the changes at once. Those that cannot be reconciled still overlap. */
export function combined(file: string, answers: readonly Alone[], changes: Changes): TextEdit[] {
  const byRange = new Map<string, Candidate[]>();
  for (const { change, edits } of answers) {
    for (const edit of edits.map((edit) => rerouted(edit, file, change, changes))) {
      const others = byRange.get(rangeOf(edit)) ?? [];
      const rival = others.find(({ text, rank }) =>
        text === edit.text || (rank !== undefined && edit.rank !== undefined && rank !== edit.rank)
      );
      const winner = rival && (rival.rank ?? 0) >= (edit.rank ?? 0) ? rival : edit;
      const causes = [...new Set([...rival?.causes ?? [], ...edit.causes])];
      byRange.set(rangeOf(edit), [...others.filter((other) => other !== rival), { ...winner, causes }]);
    }
  }
  return [...byRange.values()].flat();
}

/** The server wrote a path from where this change alone would leave the file. It must lead from where they all do. */
function rerouted(edit: TextEdit, file: string, { path, to }: Alone["change"], changes: Changes): Candidate {
  const [, quote, written] = RELATIVE_PATH.exec(edit.text) ?? [];
  if (to === undefined || written === undefined) return edit;
  const carriesFile = isWithin(file, path);
  const assumed = parentOf(carriesFile ? rebased(file, path, to) : file);
  const folder = parentOf(changes.after(file) ?? file);
  const named = resolve(assumed, written);
  // The change that moves what is imported knows its new name. One that only moves the importer knows the old one.
  const carrier = carriesFile && !isWithin(named, to) ? changes.departure(named) : undefined;
  const target = carrier?.isFolder ? changes.after(named) ?? named : named;
  const rank = carriesFile && !isWithin(named, to) ? -1 / path.length : path.length;
  if (assumed === folder && target === named) return { ...edit, rank };

  // The last part may be a file without its extension, which only looks like a folder of that name.
  const way = [relative(folder, parentOf(target)), nameOf(target)].filter(Boolean).join("/");
  const text = quote + (way.startsWith("../") ? way : `./${way}`) + quote;
  const others = [changes.departure(file), carrier].flatMap((change) => change?.path ?? []);
  return { ...edit, text, rank, causes: [...new Set([...edit.causes, ...others])] };
}
