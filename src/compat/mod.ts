// Plans the operations of the adapters, by adjusting what goes into the engine and what comes out.
import { type Job, jobFor } from "../comment/job.ts";
import { closedAt } from "../comment/line_codec.ts";
import { rowList, sharedIndent } from "../comment/lines.ts";
import { isInline } from "../comment/marker.ts";
import { plan, styled } from "../comment/mod.ts";
import type { Operation, Plan, Scene } from "../comment/operation.ts";
import { deletion, endOf, indentOf, isBlank, spanOn } from "../comment/text.ts";
import type { Dialect } from "./dialect.ts";
import { withMiddle, withSide } from "./middle.ts";
import { planEmptyInline, planRight } from "./shapes.ts";
import { middleOf, withDashedCloser, withTcommentEscapes } from "./tcomment.ts";

export function plannerFor(dialect: Dialect): typeof plan {
  return (scene, operation) => planInDialect(scene, operation, dialect);
}

function planInDialect(given: Scene, asked: Operation, dialect: Dialect): Plan {
  const { shape } = dialect;
  let { middle } = dialect;
  let { language } = given;
  let operation = asked;
  if (dialect.tcomment) {
    language = withTcommentEscapes(language);
    middle ??= middleOf(language);
    const writesSlashes = language.line.open === "//" && asked.style === "line" && asked.motion !== "char";
    if (writesSlashes) operation = { ...operation, count: undefined };
  }
  if (middle !== undefined) language = withSide(language, middle);
  const scene = { ...given, language };
  const job = styled(scene, operation);

  let result = shape === "right" ? planRight(job) : shape === "inline" ? planEmptyInline(job) : undefined;
  if (!result && shape === "inline" && job.motion === "line" && isInline(job.markers.block) && language.block) {
    const also = [language.line, ...language.also ?? []];
    const rule = language.rule === "long-brackets" ? language.rule : undefined;
    const eachLine = { ...language, line: language.block, block: rule && language.block, also, rule };
    result = plan({ ...scene, language: eachLine }, { ...operation, style: "line" });
  }
  if (shape === "right") operation = { ...operation, motion: "line" };
  result ??= plan(scene, { ...operation, ignored: passedOver(jobFor(scene, operation), dialect) });

  if (middle && !language.side) result = withMiddle(job, result, middle);
  if (dialect.tcomment && language.rule === "long-brackets") result = withDashedCloser(job, result);
  return dialect.padsEmpty ? withPaddedEmpties(job, result) : result;
}

function passedOver(job: Job, { skipsShort, skipsComments }: Dialect): Operation["ignored"] {
  if (!skipsShort && !skipsComments) return job.ignored;
  const { lines, markers } = job;
  const rows = rowList(job);
  const margin = job.column ?? sharedIndent(lines, rows).length;
  const skipped = rows.filter((row) => {
    const line = lines[row] ?? "";
    if (isBlank(line)) return skipsShort && endOf(line) < margin;
    const marker = skipsComments ? markers.at(line, indentOf(line)) : undefined;
    return marker && closedAt(marker, lines, spanOn(row, indentOf(line), endOf(line)));
  });
  return new Set([...job.ignored ?? [], ...skipped]);
}

function withPaddedEmpties({ lines, markers }: Job, result: Plan): Plan {
  const { open, close, padsLeft, padsRight } = markers.line;
  const padded = open + (padsLeft ? " " : "") + (close && padsRight ? " " : "") + close;
  const splices = result.changes.splices.flatMap((splice) => {
    const line = lines[splice.row] ?? "";
    if (result.action === "uncomment" && line.slice(indentOf(line), endOf(line)) === padded) {
      return splice.start <= indentOf(line) ? [deletion(splice.row, 0, endOf(line))] : [];
    }
    const isBare = endOf(line) === 0 && splice.text.trimStart() === open + close;
    return [isBare ? { ...splice, text: splice.text.slice(0, indentOf(splice.text)) + padded } : splice];
  });
  return { ...result, changes: { ...result.changes, splices } };
}
