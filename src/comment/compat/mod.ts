// Plans the operations of the adapters, by adjusting what goes into the engine and what comes out.
import type { Language } from "../engine/language.ts";
import { closedAt } from "../engine/line_codec.ts";
import { rowList, sharedIndent } from "../engine/lines.ts";
import { isInline } from "../engine/marker.ts";
import { MarkerSet } from "../engine/marker_set.ts";
import type { Operation, Plan } from "../engine/operation.ts";
import { plan } from "../engine/plan.ts";
import { styled } from "../engine/styled.ts";
import { deletion, endOf, indentOf, isBlank, spanOn } from "../engine/text.ts";
import type { Dialect } from "./dialect.ts";
import { withMiddle, withSide } from "./middle.ts";
import { planEmptyInline, planRight } from "./shapes.ts";
import { middleOf, withDashedCloser, withTcommentEscapes } from "./tcomment.ts";

export function planInDialect(asked: Operation, dialect: Dialect): Plan {
  let { middle } = dialect;
  let { language } = asked.markers;
  let { count } = asked;
  if (dialect.tcomment) {
    language = withTcommentEscapes(language);
    middle ??= middleOf(language);
    const writesSlashes = language.line.open === "//" && asked.style === "line" && asked.motion !== "char";
    if (writesSlashes) count = undefined;
  }
  if (middle !== undefined) language = withSide(language, middle);
  const operation = inLanguage({ ...asked, count }, language);
  const asWritten = styled(operation);

  let result = planShape(operation, dialect) ?? planPlainly(operation, dialect);
  if (middle && !language.side) result = withMiddle(asWritten, result, middle);
  if (dialect.tcomment && language.rule === "long-brackets") result = withDashedCloser(asWritten, result);
  return dialect.padsEmpty ? withPaddedEmpties(asWritten, result) : result;
}

function inLanguage(operation: Operation, language: Language): Operation {
  return { ...operation, markers: MarkerSet.of(language, operation.markers.padding) };
}

/** Nothing, if the dialect has no shape or that does not fit the range. */
function planShape(operation: Operation, { shape }: Dialect): Plan | undefined {
  if (shape === "right") return planRight(styled(operation));
  if (shape === "inline") return planEmptyInline(styled(operation)) ?? planBlockOnEachLine(operation);
  return undefined;
}

function planBlockOnEachLine(operation: Operation): Plan | undefined {
  const { language } = operation.markers;
  if (operation.motion !== "line" || !language.block || !isInline(styled(operation).markers.block)) return undefined;
  const also = [language.line, ...language.also ?? []];
  const rule = language.rule === "long-brackets" ? language.rule : undefined;
  const eachLine = { ...language, line: language.block, block: rule && language.block, also, rule };
  return plan(inLanguage({ ...operation, style: "line" }, eachLine));
}

function planPlainly(operation: Operation, dialect: Dialect): Plan {
  const motion = dialect.shape === "right" ? "line" : operation.motion;
  return plan({ ...operation, motion, ignored: passedOver(operation, dialect) });
}

function passedOver(operation: Operation, { skipsShort, skipsComments }: Dialect): Operation["ignored"] {
  if (!skipsShort && !skipsComments) return operation.ignored;
  const { lines, markers } = operation;
  const rows = rowList(operation);
  const margin = operation.column ?? sharedIndent(lines, rows).length;
  const skipped = rows.filter((row) => {
    const line = lines[row] ?? "";
    if (isBlank(line)) return skipsShort && endOf(line) < margin;
    const marker = skipsComments ? markers.at(line, indentOf(line)) : undefined;
    return marker && closedAt(marker, lines, spanOn(row, indentOf(line), endOf(line)));
  });
  return new Set([...operation.ignored ?? [], ...skipped]);
}

function withPaddedEmpties({ lines, markers }: Operation, result: Plan): Plan {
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
