// The comments that `strip` leaves: those that a tool, a lawyer or a reader of the API needs.
import data from "../../../grammars/directives.json" with { type: "json" };
import { isOrdinary } from "../engine/comment.ts";
import type { Operation } from "../engine/operation.ts";
import { indentOf } from "../engine/text.ts";
import { filetypeOfAlias } from "../languages/table.ts";
import { textOf } from "./caution.ts";
import type { Found } from "./find.ts";
import { anyOf, type Traits, traitsOf } from "./traits.ts";

const LICENCE = new RegExp(anyOf(data.licences), "i");
const ANYWHERE = new RegExp(anyOf(data.anywhere), "m");
// The groups of `starts` only order the data: a tool's directives turn up in many kinds of file.
const STARTS = new RegExp(`^\\s*${anyOf(Object.values(data.starts).flat())}`, "i");
const STARTS_RUN = new RegExp(`^[#/]*?\\s*${anyOf(data.runs)}`);
const DOC_TAG = new RegExp(`^[#%;-]*\\s*${anyOf(data.docTags)}`);

/** Lines that may come before a licence header. */
const PREAMBLE = /^\s*(?:<\?|<!doctype|<script|<template|---|["']use |#!|#pragma |package |@charset |$)/i;

/** A comment's text, from the end of its opening marker on. */
function bodyOf(comment: Found): string {
  return textOf(comment.operation.lines, comment).slice(comment.marker.open.length);
}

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

/** Whether a run is documentation as a whole: by the code beside it, or by a tag such as `@param`. */
function isDocumentation(run: readonly Found[]): boolean {
  const [first, last] = [run[0]!, run.at(-1)!];
  if (!startsLine(first)) return false;
  const { lines } = first.operation;
  const { above, below } = traitsIn(first.operation);
  return above.test(lines[last.end.row + 1] ?? "") || below.test(lines[first.start.row - 1] ?? "") ||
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
  const text = bodyOf(comment);
  const isDirective = STARTS.test(text) || ANYWHERE.test(text) || matches(comment, "keep") || namesLanguage(comment);
  return isDirective || onlyJoins(comment) || !isOrdinary(comment.operation, comment);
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

/** Of all the comments on some rows, those that may go. */
export function withoutKept(lines: readonly string[], comments: readonly Found[]): Found[] {
  const firstRow = firstRowOfCode(lines, comments);
  const languages = new Set(comments.map(({ operation }) => traitsIn(operation)));
  if ([...languages].some(({ literate }) => lines.some((line) => literate.test(line)))) return [];
  return runsOf(comments).flatMap((run) => {
    const last = run.at(-1)!;
    const isLicence = last.start.row < firstRow && run.some((comment) => LICENCE.test(bodyOf(comment)));
    if (isLicence || isDocumentation(run)) return [];
    const keptFrom = run.findIndex((comment) => STARTS_RUN.test(bodyOf(comment)) || matches(comment, "docs"));
    return (keptFrom < 0 ? run : run.slice(0, keptFrom)).filter((comment) => !isKeptAlone(comment));
  });
}
