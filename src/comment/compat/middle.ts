// A user's own prefix for the lines inside a box.
import type { Language } from "../engine/language.ts";
import { columnAfter } from "../engine/line_codec.ts";
import type { Operation, Plan } from "../engine/operation.ts";
import { deletion, endOf, indentOf, insertion, type Splice } from "../engine/text.ts";

/** A prefix such as ` * ` is what the engine calls a side. With any other, the language is left without one. */
export function withSide(language: Language, middle: string): Language {
  const side = middle.trim();
  const fits = side !== "" && middle === ` ${side} ` && language.block?.open.includes(side);
  if (language.side === (fits ? side : undefined)) return language;
  return { ...language, side: fits ? side : undefined };
}

/** Adds the prefix to a box that is being written, and takes it from one that is being removed. */
export function withMiddle({ lines }: Operation, plan: Plan, middle: string): Plan {
  const [top, bottom] = plan.changes.rows;
  if (!top || !bottom || plan.cursor) return plan;
  const opener = top.insert[0] ?? lines[top.row] ?? "";
  const margin = opener.slice(0, indentOf(opener));
  const bare = middle.trim() === "" ? "" : margin + middle.trimEnd();
  const splices: Splice[] = [];
  for (let row = top.row + top.remove; row < bottom.row; row++) {
    const line = lines[row] ?? "";
    const column = columnAfter(margin, line);
    if (plan.action === "comment") splices.push(insertion({ row, column }, endOf(line) === 0 ? bare : middle));
    else if (line.slice(0, endOf(line)) === bare) splices.push(deletion(row, 0, bare.length));
    else {
      const start = line.indexOf(middle, Math.max(0, Math.min(column, indentOf(line) - indentOf(middle))));
      if (start < 0 || start > column) return plan;
      splices.push(deletion(row, start, start + middle.length));
    }
  }
  const all = [...splices, ...plan.changes.splices].sort((a, b) => a.row - b.row);
  return { ...plan, changes: { ...plan.changes, splices: all } };
}
