import type { LineRange } from "../line_codec.ts";
import { isContinued } from "./continuation.ts";

/** Ruby looks past line comments for the dot that carries on a chain of calls, but not past `=begin`. */
export function breaksRubyStatement({ lines, first, last }: LineRange): boolean {
  let below = last + 1;
  while (/^\s*#/.test(lines[below] ?? "")) below++;
  return /^\s*&?\.(?!\.)/.test(lines[below] ?? "") || isContinued(lines, first);
}
