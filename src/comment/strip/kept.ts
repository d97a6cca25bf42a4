// The comments that `strip` leaves: those that a tool, a lawyer or a reader of the API needs.
import data from "../../../grammars/directives.json" with { type: "json" };
import { isOrdinary } from "../engine/comment.ts";
import type { Operation } from "../engine/operation.ts";
import { indentOf, isBlank } from "../engine/text.ts";
import { filetypeOfAlias } from "../languages/table.ts";
import { textOf } from "./caution.ts";
import { bodyOf, isDirective, looksLikeDirective, patternsFor, startsDirective } from "./directives.ts";
import type { Found } from "./find.ts";
import { doubtingPromotions } from "./positions.ts";
import { holdingTags, trimsWhiteSpace } from "./templates.ts";
import { anyOf, type Traits, traitsOf } from "./traits.ts";

const LICENCE = new RegExp(anyOf(data.licences), "i");
const DOC_TAG = new RegExp(`^[#%;-]*\\s*${anyOf(data.docTags)}`);

/** Lines that may come before a licence header. */
const PREAMBLE = /^\s*(?:<\?|<!doctype|<script|<template|---|["']use |#!|#pragma |package |@charset |$)/i;

function traitsIn({ markers }: Operation): Traits {
  return traitsOf(markers.language.name);
}

function matches(comment: Found, field: "docs" | "keep"): boolean {
  return traitsIn(comment.operation)[field].test(textOf(comment.operation.lines, comment));
}

function startsLine({ start, operation }: Found): boolean {
  return start.column === indentOf(operation.lines[start.row] ?? "");
}

/** Comments on neighbouring lines that read as one. */
function runsOf(comments: readonly Found[]): Found[][] {
  const runs: Found[][] = [];
  for (const comment of comments) {
    const run = runs.at(-1);
    const previous = run?.at(-1);
    // A doc comment that follows code may go on below it.
    const isBelow = previous?.end.row === comment.start.row - 1 && startsLine(comment) &&
      (startsLine(previous) || matches(previous, "docs"));
    if (run && isBelow && !previous.marker.close === !comment.marker.close) run.push(comment);
    else runs.push([comment]);
  }
  return runs;
}

/** The first row that is neither a comment nor a preamble. */
function firstRowOfCode(lines: readonly string[], comments: readonly Found[]): number {
  let row = 0;
  for (const comment of comments) {
    while (row < comment.start.row && PREAMBLE.test(lines[row] ?? "")) row++;
    if (row < comment.start.row) break;
    row = comment.end.row + 1;
  }
  return row;
}

/** The line that opens the block in which a row is a member, going by the indent. */
function openerOf(lines: readonly string[], row: number): string {
  const member = lines[row] ?? "";
  if (!/^\s+[^\s)}]/.test(member)) return "";
  const indent = indentOf(member);
  for (let above = row - 1; above >= 0; above--) {
    const line = lines[above] ?? "";
    if (indentOf(line) < indent && !isBlank(line)) return line;
  }
  return "";
}

/** Whether a run is documentation as a whole: by the code beside it, or by a tag such as `@param`. */
function isDocumentation(run: readonly Found[]): boolean {
  const [first, last] = [run[0]!, run.at(-1)!];
  if (!startsLine(first)) return false;
  const { lines } = first.operation;
  const { above, below } = traitsIn(first.operation);
  const { above: readAbove, within } = patternsFor(first);
  const next = last.end.row + 1;
  return [above, readAbove].some((pattern) => pattern.test(lines[next] ?? "")) ||
    below.test(lines[first.start.row - 1] ?? "") || (within?.test(openerOf(lines, next)) ?? false) ||
    run.some((comment) => DOC_TAG.test(bodyOf(comment)));
}

/** A comment such as `--sql`, which tells the language of the string that it starts or stands before. */
function namesLanguage(comment: Found): boolean {
  const { start, end, marker, operation: { lines, firstRow } } = comment;
  const word = bodyOf(comment).replace(marker.close, "").trim();
  if (!/^\w+$/.test(word) || filetypeOfAlias(word) === undefined) return false;
  const following = (lines[end.row] ?? "").slice(end.column).trim() ||
    (startsLine(comment) && lines[end.row + 1] || "");
  return (firstRow > 0 && start.row <= firstRow && startsLine(comment)) ||
    /^["'`]|"{3}|'{2}|`|\[=*\[|<</.test(following);
}

/** A marker with nothing after it, in a language where that joins two lines. */
function onlyJoins(comment: Found): boolean {
  return (traitsIn(comment.operation).joins ?? false) && !startsLine(comment) && bodyOf(comment).trim() === "";
}

function isKeptAlone(comment: Found): boolean {
  return isDirective(comment) || matches(comment, "keep") || namesLanguage(comment) || onlyJoins(comment) ||
    trimsWhiteSpace(comment) || !isOrdinary(comment.operation, comment);
}

/** Comments whose braces count can go only together with those that pair up with them. Any others are in doubt. */
export function doubtingBraces(comments: readonly Found[]): Found[] {
  return runsOf(comments).flatMap((run) => {
    if (!traitsIn(run[0]!.operation).countsBraces) return run;
    const pairsUp = (comments: readonly Found[]) => {
      let depth = 0;
      const braces = comments.flatMap((comment) => bodyOf(comment).replace(/\\./g, "").match(/[{}]/g) ?? []);
      return braces.every((brace) => (depth += brace === "{" ? 1 : -1) >= 0) && depth === 0;
    };
    if (pairsUp(run.filter(({ isSure }) => isSure))) return run;
    return run.map((comment) => pairsUp([comment]) ? comment : { ...comment, isSure: false });
  });
}

/** Of all the comments on some rows, those that may go. Those that some tool may read come back in doubt. */
export function withoutKept(lines: readonly string[], comments: readonly Found[]): Found[] {
  const firstRow = firstRowOfCode(lines, comments);
  const languages = new Set(comments.map(({ operation }) => traitsIn(operation)));
  if ([...languages].some(({ literate }) => lines.some((line) => literate.test(line)))) return [];
  const ordinary = runsOf(comments).flatMap((run) => {
    const last = run.at(-1)!;
    const isLicence = last.start.row < firstRow && run.some((comment) => LICENCE.test(bodyOf(comment)));
    if (isLicence || isDocumentation(run)) return [];
    const keptFrom = run.findIndex((comment) => startsDirective(comment) || matches(comment, "docs"));
    const tagged = holdingTags(run);
    return (keptFrom < 0 ? run : run.slice(0, keptFrom)).filter((comment) => !isKeptAlone(comment))
      .map((comment) => tagged.has(comment) || looksLikeDirective(comment) ? { ...comment, isSure: false } : comment);
  });
  return doubtingPromotions(lines, ordinary);
}
