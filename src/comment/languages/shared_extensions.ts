// Tells apart the languages that share an extension, for work that a wrong guess would damage.
import data from "../../../grammars/shared_extensions.json" with { type: "json" };
import { Refusal } from "../../refusal.ts";
import { COPY_SUFFIX, detectFiletype } from "./detect.ts";

interface Shared {
  /** By filetype, a pattern for a line that none of the others has. */
  readonly signs: Readonly<Record<string, string | undefined>>;
  /** The extension's usual filetype is so much more common than these that it needs no sign. */
  readonly hasDefault?: boolean;
}

const SHARED: ReadonlyMap<string, Shared> = new Map(Object.entries(data));
/** A longer line is data, and would make the patterns slow. */
const LONGEST_LINE = 500;

/** As `detectFiletype`, but the text must bear a shared extension out. Throws a `Refusal` if it does not. */
export function confirmedFiletype(name: string, lines: readonly string[]): string | undefined {
  const [firstLine] = lines;
  const usual = detectFiletype({ name, firstLine });
  const extension = /\.(\w+)$/.exec(name.replace(COPY_SUFFIX, ""))?.[1]?.toLowerCase() ?? "";
  const shared = SHARED.get(extension);
  if (!shared) return usual;
  const filetypes = Object.keys(shared.signs);
  const declared = detectFiletype({ firstLine });
  if (declared !== undefined && filetypes.includes(declared)) return declared;
  const shown = filetypes.filter((filetype) => {
    const sign = new RegExp(shared.signs[filetype] ?? "[]");
    return lines.some((line) => line.length <= LONGEST_LINE && sign.test(line));
  });
  if (shown.length === 1) return shown[0];
  if (shown.length === 0 && (shared.hasDefault || lines.every((line) => line.trim() === ""))) return usual;
  const choices = (shown.length > 0 ? shown : filetypes).join(" or ");
  throw new Refusal(`this .${extension} file may be ${choices}; say which with --filetype`);
}
