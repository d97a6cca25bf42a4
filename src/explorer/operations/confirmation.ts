import type { FileContext } from "../../hooks/api.ts";
import type { Tree } from "../tree.ts";
import { unsavedAmong } from "./buffers.ts";
import { surveyDisk } from "./disk/survey.ts";
import { shown } from "./plan/paths.ts";
import { listed, subjectOf, WORDS } from "./wording.ts";

/** More would stall the editor, and nobody reads them. */
const MOST_LINES = 1000;

/** Lists what an operation will do, and takes `y` or `n`. */
export async function confirmChanges({ operation, changes, root }: FileContext, tree: Tree): Promise<boolean> {
  const { verb } = WORDS[operation];
  const question = `${verb.charAt(0).toUpperCase()}${verb.slice(1)} ${subjectOf(changes, root)}?`;
  const lines = changes.slice(0, MOST_LINES).map((change) => listed(change, root));
  if (changes.length > MOST_LINES) lines.push(`and ${changes.length - MOST_LINES} more`);

  const survey = surveyDisk();
  const removals = changes.filter(({ action }) => action === "trash" || action === "delete");
  const realRoot = survey.follow(root) ?? root;
  const unsaved = await unsavedAmong(removals, survey, tree);
  const warnings = unsaved.map((name) => `${shown(name, realRoot)} has unsaved edits; its buffer stays`);
  const caution = operation === "delete" ? " This cannot be undone." : "";
  return await confirm(question + caution, { warnings, lines }, tree);
}

export async function confirm(
  question: string,
  details: { readonly warnings: readonly string[]; readonly lines: readonly string[] },
  tree: Tree,
): Promise<boolean> {
  return (await tree.ask("confirm", { question, ...details })).flag("yes");
}
