import type { Form } from "./language.ts";

/**
 * Without padding, a marker and its text can spell something else, such as `///`. A space then goes in after all.
 * Spaces at the edge are disregarded, so that the test gives the same answer on the way back.
 */
export class Crowding {
  /** `rivals` are the other prefixes that mean something, and `hazards` what may not stand in the comment. */
  constructor(
    private readonly form: Form,
    private readonly rivals: readonly string[],
    private readonly hazards: readonly string[],
  ) {}

  atLeft(text: string): boolean {
    const { open } = this.form;
    const core = withoutSpaces(text);
    if (core === "") return true;
    const joined = open + core;
    return this.rivals.some((rival) => rival.length > open.length && joined.startsWith(rival)) ||
      this.hazards.some((hazard) => straddles(hazard, open, core));
  }

  atRight(text: string): boolean {
    return this.hazards.some((hazard) => straddles(hazard, withoutSpaces(text), this.form.close));
  }
}

function withoutSpaces(text: string): string {
  let start = 0;
  let end = text.length;
  while (text[start] === " ") start++;
  while (end > start && text[end - 1] === " ") end--;
  return text.slice(start, end);
}

function straddles(sequence: string, left: string, right: string): boolean {
  for (let cut = 1; cut < sequence.length; cut++) {
    if (left.endsWith(sequence.slice(0, cut)) && right.startsWith(sequence.slice(cut))) return true;
  }
  return false;
}
