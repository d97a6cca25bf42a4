import type { Editor } from "../support/editor.ts";
import type { Judge } from "./judge.ts";
import type { Trial } from "./sample.ts";

export interface Miss {
  readonly story: string;
  /**
   * The range holds the end of a continued statement, so deleting it would make the next statement a part of that one.
   * The plugin ends the statement instead, as an empty line would. It is a miss in every figure, but fails no test.
   */
  readonly isMeant: boolean;
}

/** Why a trial fails, if it does: its keys must mean what deleting means, and the same keys must then undo that. */
export async function missOf(editor: Editor, judge: Judge, trial: Trial): Promise<Miss | undefined> {
  const { source: { name, lines }, operator, first, last, deleted } = trial;
  const keysTo = (row: number) => operator === "gcc" ? `${first + 1}Ggcc` : `${first + 1}G${operator}${row + 1}G`;
  await editor.open({ filetype: judge.kind.filetype, lines });
  await editor.type(keysTo(last));
  const commented = await editor.lines();
  const grownLast = last + commented.length - lines.length;
  await editor.type(keysTo(grownLast));
  const restored = await editor.lines();

  const story = (verdict: string, text: readonly string[]) =>
    [`${operator} at ${name}:${first + 1}-${last + 1} ${verdict}`, ...text.slice(first, grownLast + 1)].join("\n");
  if (restored.join("\n") !== lines.join("\n")) return { story: story("came back as", restored), isMeant: false };
  const meaning = await judge.meaningOf(trial.source, commented);
  if (meaning === deleted) return undefined;
  const emptied = lines.toSpliced(first, last - first + 1, "");
  const isContinued = lines[first - 1]?.endsWith("\\") ?? false;
  const isMeant = isContinued && meaning !== undefined && meaning === await judge.meaningOf(trial.source, emptied);
  return { story: story(isMeant ? "ends its statement" : "is not deleted by", commented), isMeant };
}
