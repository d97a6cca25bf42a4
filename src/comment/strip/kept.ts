// The comments that `strip` leaves: those that a tool, a lawyer or a reader of the API needs.
import data from "../../../grammars/directives.json" with { type: "json" };
import { isOrdinary } from "../engine/comment.ts";
import { indentOf, isBlank, piecesOf } from "../engine/text.ts";
import { filetypeOfAlias } from "../languages/table.ts";
import type { Found } from "./find.ts";

const anyOf = (patterns: readonly string[]) => `(?:${patterns.join("|")})`;

const LICENCE = new RegExp(anyOf(data.licences), "i");
const ANYWHERE = new RegExp(anyOf(data.anywhere), "m");
// The groups of `starts` only order the data: a tool's directives turn up in many kinds of file.
const STARTS = new RegExp(`^\\s*${anyOf(Object.values(data.starts).flat())}`, "i");
const STARTS_RUN = new RegExp(`^[#/]*?\\s*${anyOf(data.runs)}`);
/** For a language whose doc comments are ordinary ones, the code that they stand above. */
const DOCUMENTED = new Map(Object.entries(data.documented).map(([name, pattern]) => [name, new RegExp(pattern)]));

/** Lines that may come before a licence header. */
const PREAMBLE = /^\s*(?:<\?|<!doctype|<script|<template|---|["']use |#!|#pragma |package |@charset |$)/i;

/** A comment's text, from the end of its opening marker on. */
function textOf({ start, end, marker, operation }: Found): string {
  return piecesOf(operation.lines, { start, end }).map(({ text }) => text).join("\n").slice(marker.open.length);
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
    const isBelow = previous?.end.row === comment.start.row - 1 && startsLine(previous) && startsLine(comment);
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

function documentsCodeBelow({ end, operation }: Found): boolean {
  const below = operation.lines[end.row + 1] ?? "";
  return !isBlank(below) && (DOCUMENTED.get(operation.markers.language.name)?.test(below) ?? false);
}

/** A comment such as `--sql`, which tells the language of the string that it starts or stands before. */
function namesLanguage(comment: Found): boolean {
  const { start, end, marker, operation: { lines, firstRow } } = comment;
  const word = textOf(comment).replace(marker.close, "").trim();
  if (!/^\w+$/.test(word) || filetypeOfAlias(word) === undefined) return false;
  const following = (lines[end.row] ?? "").slice(end.column).trim() ||
    (startsLine(comment) && lines[end.row + 1] || "");
  return (firstRow > 0 && start.row <= firstRow && startsLine(comment)) ||
    /^["'`]|"{3}|'{2}|`|\[=*\[|<</.test(following);
}

function isKeptAlone(comment: Found): boolean {
  const text = textOf(comment);
  const isDirective = STARTS.test(text) || ANYWHERE.test(text) || namesLanguage(comment);
  return isDirective || !isOrdinary(comment.operation, comment);
}

/** Of all the comments on some rows, those that may go. */
export function withoutKept(lines: readonly string[], comments: readonly Found[]): Found[] {
  const firstRow = firstRowOfCode(lines, comments);
  return runsOf(comments).flatMap((run) => {
    const last = run.at(-1)!;
    const isLicence = last.start.row < firstRow && run.some((comment) => LICENCE.test(textOf(comment)));
    if (isLicence || (startsLine(last) && documentsCodeBelow(last))) return [];
    const keptFrom = run.findIndex((comment) => STARTS_RUN.test(textOf(comment)));
    return (keptFrom < 0 ? run : run.slice(0, keptFrom)).filter((comment) => !isKeptAlone(comment));
  });
}
