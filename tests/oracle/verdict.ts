import type { Editor } from "../support/editor.ts";
import type { Judge } from "./judge.ts";
import type { Trial } from "./sample.ts";

/** Why a trial fails, if it does: its keys must mean what deleting means, and the same keys must then undo that. */
export async function missOf(editor: Editor, judge: Judge, trial: Trial): Promise<string | undefined> {
  const { source: { name, lines }, operator, first, last, deleted } = trial;
  const keysTo = (row: number) => operator === "gcc" ? `${first + 1}Ggcc` : `${first + 1}G${operator}${row + 1}G`;
  await editor.open({ filetype: judge.kind.filetype, lines });
  await editor.type(keysTo(last));
  const commented = await editor.lines();
  const grownLast = last + commented.length - lines.length;
  await editor.type(keysTo(grownLast));
  const restored = await editor.lines();

  const where = `${operator} at ${name}:${first + 1}-${last + 1}`;
  if (await judge.meaningOf(trial.source, commented) !== deleted) {
    return [`${where} is not deleted by`, ...commented.slice(first, grownLast + 1)].join("\n");
  }
  if (restored.join("\n") === lines.join("\n")) return undefined;
  return [`${where} came back as`, ...restored.slice(first, grownLast + 1)].join("\n");
}
