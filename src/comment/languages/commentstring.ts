import type { Form } from "../engine/language.ts";
import { Refusal } from "../../refusal.ts";

/**
 * The markers on either side of the first `%s`. A newline next to `%s` puts that marker on a line of its own.
 *
 * As in Neovim, a percent sign is never an escape: `%%s` opens with `%`, and `%% %s` with `%%`.
 */
export function parseTemplate(template: string): Form {
  const hole = template.indexOf("%s");
  if (hole < 0) throw unusable(template, 'has no "%s"; put one where the text goes, as in "# %s"');

  const before = withoutBlanks(template.slice(0, hole));
  const after = withoutBlanks(template.slice(hole + "%s".length));
  const openAlone = before.endsWith("\n");
  const closeAlone = after.startsWith("\n");
  const open = openAlone ? withoutBlanks(before.slice(0, -1)) : before;
  const close = closeAlone ? withoutBlanks(after.slice(1)) : after;

  if (open === "") throw unusable(template, 'has no opening marker; put one before "%s", as in "# %s"');
  if (/[\r\n]/.test(open + close)) {
    throw unusable(template, 'has a line break inside a marker; keep only one on either side of "%s"');
  }
  if ((openAlone || closeAlone) && close === "") {
    throw unusable(template, "has a line break but no closing marker; add the marker or remove the break");
  }
  return { open, close, ...(openAlone && { openAlone }), ...(closeAlone && { closeAlone }) };
}

function withoutBlanks(text: string): string {
  return text.replace(/^[ \t]+|[ \t]+$/g, "");
}

function unusable(template: string, problem: string): Refusal {
  return new Refusal(`the commentstring ${JSON.stringify(template)} ${problem}`);
}
