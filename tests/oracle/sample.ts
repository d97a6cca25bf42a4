import { indentOf, isBlank } from "../../src/comment/engine/text.ts";
import { meaningOf } from "./judges.ts";
import type { Source } from "./sources.ts";

/** A line to comment, and what its file means without it. */
export interface Trial {
  readonly source: Source;
  readonly row: number;
  readonly deleted: string;
}

const COMMENTS = ["// x", "/* x */", "{/* x */}", "<!-- x -->"];
/** Deleting one end of a block comment breaks the comment, which `gcc` must never do. */
const HALF_COMMENT = /^(?!.*(?:\/\*|<!--)).*(?:\*\/|-->)|^\s*(?:\{?\/\*|<!--)(?!.*(?:\*\/|-->))/;

/** Nothing if the line makes no fair trial: it is a comment already, cannot be deleted, or stands where no comment can. */
export async function trialOf(source: Source, row: number): Promise<Trial | undefined> {
  const { extension, lines } = source;
  const line = lines[row] ?? "";
  if (isBlank(line) || HALF_COMMENT.test(line)) return undefined;
  const whole = await meaningOf(extension, lines);
  const deleted = whole && await meaningOf(extension, lines.toSpliced(row, 1));
  if (deleted === undefined || deleted === whole) return undefined;
  for (const comment of COMMENTS) {
    const commented = lines.with(row, line.slice(0, indentOf(line)) + comment);
    if (await meaningOf(extension, commented) === deleted) return { source, row, deleted };
  }
  return undefined;
}

/** Draws files, and then a line of each, so that a few long files do not fill the sample. No line comes twice. */
export async function sample(sources: readonly Source[], count: number, random: () => number): Promise<Trial[]> {
  const trials: Trial[] = [];
  const left = sources.map((source) => ({ source, rows: [...source.lines.keys()] }));
  while (trials.length < count && left.length > 0) {
    const index = Math.floor(random() * left.length);
    const { source, rows } = left[index]!;
    const [row = 0] = rows.splice(Math.floor(random() * rows.length), 1);
    if (rows.length === 0) left.splice(index, 1);
    const trial = await trialOf(source, row);
    if (trial) trials.push(trial);
  }
  return trials;
}
