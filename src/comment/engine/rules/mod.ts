import type { Form, Language, Rule } from "../language.ts";
import type { LineCodec, LineRange } from "../line_codec.ts";
import {
  cContinuation,
  continues,
  isContinued,
  isRecipe,
  make,
  MAKE_FORM,
  SHELL_FORM,
  shellContinuation,
  vimContinuation,
} from "./continuation.ts";
import { erbTags, php, phpTags } from "./tags.ts";

/** In fixed form, a `C` or `*` was typed over a blank, and the code must return to its column. */
function fixedForm(plain: LineCodec, { lines }: LineRange): LineCodec {
  return {
    comment: plain.comment,
    uncomment(row, out) {
      if (!/^[Cc*]/.test(lines[row] ?? "")) return plain.uncomment(row, out);
      out.push({ row, start: 0, end: 1, text: " " });
      return true;
    },
  };
}

const CODECS: Record<Rule, (plain: LineCodec, range: LineRange) => LineCodec> = {
  "c-continuation": cContinuation,
  "shell-continuation": shellContinuation,
  "vim-continuation": vimContinuation,
  "make": make,
  "fixed-form": fixedForm,
  "php": php,
  "php-tags": phpTags,
  "erb-tags": erbTags,
  "long-brackets": (plain) => plain,
};

export function withRule(plain: LineCodec, range: LineRange): LineCodec {
  const { rule } = range.markers.language;
  return rule ? CODECS[rule](plain, range) : plain;
}

export function hasTags({ rule }: Language): boolean {
  return rule === "php-tags" || rule === "erb-tags";
}

/** The form that a new comment needs before the final backslash of a row, if that joins it to the next. */
export function formBeforeBackslash(lines: readonly string[], row: number, language: Language): Form | undefined {
  if (language.rule === "c-continuation") return continues(lines[row]) ? language.block : undefined;
  if (!isContinued(lines, row + 1)) return undefined;
  if (language.rule === "make") return isRecipe(lines, row) ? SHELL_FORM : MAKE_FORM;
  return language.rule === "shell-continuation" ? SHELL_FORM : undefined;
}
