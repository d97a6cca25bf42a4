// Where a statement of several lines can bear a comment, in the scripting languages that do not allow one everywhere.
import type { LineRange } from "../line_codec.ts";
import { isContinued } from "./continuation.ts";

/** What leads up to a comment below a continued line. */
export interface Continued {
  /** The text so far, without its comments and with a letter for each string. */
  readonly code: string;
  /** The commented lines are the last of the statement. */
  readonly isLast: boolean;
}

/** Within Python's brackets, lines are joined with or without a backslash. */
export function isInBrackets({ code }: Continued): boolean {
  return code.split(/[([{]/).length > code.split(/[)\]}]/).length;
}

/** A comment ends a statement of Ruby, which does no harm at its end and cannot happen after an operator. */
export function rubyReadsOn({ code, isLast }: Continued): boolean {
  return isLast || /(?:[-+*/%,.=<>&|([{]|\b(?:and|or))$/.test(code.trimEnd().slice(-4));
}

/** The nearest line that is no `#` comment from a row on, going up or down. */
function pastComments(lines: readonly string[], row: number, step: 1 | -1): string {
  while (/^\s*(?:#|$)/.test(lines[row] ?? "end")) row += step;
  return lines[row] ?? "";
}

/** Ruby looks past line comments for the dot that carries on a chain of calls, but not past `=begin`. */
export function breaksRubyStatement({ lines, first, last }: LineRange): boolean {
  return /^\s*&?\.(?!\.)/.test(pastComments(lines, last + 1, 1)) || isContinued(lines, first);
}

/** Perl takes `=pod` for a comment only where a statement could start. */
export function breaksPerlStatement({ lines, first }: LineRange): boolean {
  const above = pastComments(lines, first - 1, -1).replace(/\s#.*/, "").trimEnd();
  const endsStatement = /^$|^=|^__END__|[;{}]$/.test(above);
  const opensHash = /(?:[=>(,]|\breturn)\s*\{$/.test(above);
  const startsWithOperator = /^\s*(?:#\s*)?(?:->|[.?:]|&&|\|\||(?:and|or)\b)/.test(lines[first] ?? "");
  return !endsStatement || opensHash || startsWithOperator;
}
