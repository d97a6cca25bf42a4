// The sampling rule. It asks only the judges, and never what the plugin would do.
//
// 1. Each kind of file gets an equal share of the trials, and each of `gcc`, `gc` and `gb` a third of that.
// 2. A file is drawn from those of at most 600 lines that their parser accepts, and then its first row. `gc` and `gb`
//    also draw a length from 2 to 6 lines. No range comes twice for the same keys.
// 3. The range is a fair trial if it starts and ends with text, and holds no lone end of a block comment; if the file
//    still parses without it, and means something else; and if some comment in its place means the same as that.
import type { Judge } from "./judge.ts";
import type { Source } from "./sources.ts";

export const OPERATORS = ["gcc", "gc", "gb"] as const;

/** Rows to comment, the last one included, and what their file means without them. */
export interface Trial {
  readonly source: Source;
  readonly operator: typeof OPERATORS[number];
  readonly first: number;
  readonly last: number;
  readonly deleted: string;
}

const MOST_LINES = 600;
const LENGTHS = { gcc: [1], gc: [2, 3, 4, 5, 6], gb: [2, 3, 4, 5, 6] };

const BLOCK_COMMENTS = [
  { open: /(?<![\w.*/"'}$)])\/\*/, close: /\*\/(?![\w.*"'$])/ },
  { open: /<!--/, close: /-->/ },
  { open: /\{#/, close: /#\}/ },
  { open: /\{\{!--/, close: /--\}\}/ },
  { open: /\{%-? *comment\b/, close: /\bendcomment\b/ },
  { open: /^=begin/m, close: /^=end/m },
];

/** Deleting one end of a block comment breaks the comment, which commenting must never do. */
function cutsComment(text: string): boolean {
  return BLOCK_COMMENTS.some(({ open, close }) => {
    const rest = text.replace(new RegExp(`${open.source}[^]*?${close.source}`, "gm"), "");
    return open.test(rest) || close.test(rest);
  });
}

/** What a file means without some rows, if they make a fair trial. */
async function withoutRows(judge: Judge, source: Source, whole: string, first: number, length: number) {
  const { lines } = source;
  const range = lines.slice(first, first + length);
  const isText = (line: string | undefined) => /\S/.test(line ?? "");
  if (!isText(range[0]) || !isText(range[length - 1]) || cutsComment(range.join("\n"))) return undefined;
  const deleted = await judge.meaningOf(source, lines.toSpliced(first, length));
  if (deleted === undefined || deleted === whole) return undefined;
  for (const comment of judge.kind.comments) {
    const commented = lines.toSpliced(first, length, /^[ \t]*/.exec(range[0])[0] + comment);
    if (await judge.meaningOf(source, commented) === deleted) return deleted;
  }
  return undefined;
}

/** Fair trials for one operator, until the files have no more. Files come first, so that long ones do not fill it. */
export async function* trialsOf(
  judge: Judge,
  sources: readonly Source[],
  { operator, random }: { operator: Trial["operator"]; random: () => number },
): AsyncGenerator<Trial> {
  const lengths = LENGTHS[operator];
  const left = sources.filter(({ lines }) => lines.length <= MOST_LINES).map((source) => ({ source }));
  while (left.length > 0) {
    const index = Math.floor(random() * left.length);
    const file = left[index];
    const { source } = file;
    file.whole ??= await judge.meaningOf(source);
    file.ranges ??= source.lines.flatMap((_, first) => lengths.map((length) => ({ first, length })));
    const [{ first, length }] = file.ranges.splice(Math.floor(random() * file.ranges.length), 1);
    if (file.whole === undefined || file.ranges.length === 0) left.splice(index, 1);
    const deleted = file.whole && await withoutRows(judge, source, file.whole, first, length);
    if (deleted) yield { source, operator, first, last: first + length - 1, deleted };
  }
}
