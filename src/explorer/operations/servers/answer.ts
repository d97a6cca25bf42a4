// A server's answer, with the texts that it is about.
import { decode } from "../../../rpc/bytes.ts";
import type { Fields } from "../../../rpc/fields.ts";
import { withoutLinks } from "../../paths.ts";
import type { Changes } from "../plan/changes.ts";
import { isAstray, rareBreakUpTo } from "./doubt.ts";
import { compare, linesOf, type Position, positionIn, type TextEdit } from "./text_edits.ts";

/** What a server wants done to one file. */
export interface Document {
  readonly lines: readonly string[];
  readonly edits: readonly TextEdit[];
  /** Why it cannot be done. */
  readonly trouble?: string;
}

/** By real path, as it is before the operation. */
export type Answer = ReadonlyMap<string, Document>;

export const CHANGED = "it changed meanwhile";
export const OVERLAP = "the edits overlap";

interface Question {
  readonly changes: Changes;
  readonly causes: readonly string[];
  /** When it was asked, in milliseconds. */
  readonly time: number;
}

export async function readAnswer(reply: Fields, question: Question): Promise<Answer> {
  const encoding = reply.optionalString("encoding") ?? "utf-16";
  const files = reply.maps("files").map((file) => ({
    named: file.string("path"),
    text: file.optionalString("text"),
    hasChanged: file.flag("has_changed"),
    wanted: file.maps("edits").map((edit) => ({
      start: placeOf(edit.map("range").map("start")),
      end: placeOf(edit.map("range").map("end")),
      text: edit.string("newText"),
    })),
  }));
  const answer = new Map<string, Document>();
  for (const { named, wanted, ...open } of files) {
    if (wanted.length === 0) continue;
    const { path, source } = await whereIs(named, question.changes);
    const { lines, trouble: unread } = await textOf(open, source, question.time);
    const last = wanted.reduce((line, { end }) => Math.max(line, end.line), 0);
    const edits = wanted.map(({ start, end, text }) => ({
      start: positionIn(lines, start, encoding),
      end: positionIn(lines, end, encoding),
      text,
      causes: question.causes,
    }));
    const isRename = question.causes.some((cause) => question.changes.departure(cause)?.to !== undefined);
    const isMoving = question.changes.departure(path) !== undefined;
    const isOutdated = isRename && edits.some((edit) => isAstray(edit, lines, isMoving));
    const trouble = unread ?? rareBreakUpTo(last, lines) ?? (isOutdated ? "the server has an older text" : undefined);
    const earlier = answer.get(path);
    const clash = earlier && shifts(earlier.edits, edits) ? OVERLAP : undefined;
    answer.set(path, {
      lines,
      edits: [...earlier?.edits ?? [], ...edits],
      trouble: earlier?.trouble ?? trouble ?? clash,
    });
  }
  return answer;
}

function placeOf(position: Fields): Position {
  return { line: position.count("line"), column: position.count("character") };
}

/** A server may name a file that the operation has yet to make. `source` then holds its text, if anything does. */
async function whereIs(named: string, changes: Changes): Promise<{ path: string; source?: string }> {
  const real = await withoutLinks(named).catch(() => undefined);
  const arrival = real === undefined ? changes.arrival(named) : undefined;
  if (!arrival) return { path: real ?? named, source: real ?? named };
  const source = changes.source(named);
  return { path: arrival.action === "move" ? source ?? named : named, source };
}

/** The text is the disk's, unless the server has the file from a buffer. */
async function textOf(
  { text, hasChanged }: { text?: string; hasChanged: boolean },
  source: string | undefined,
  time: number,
): Promise<Omit<Document, "edits">> {
  if (text === undefined && source !== undefined) {
    try {
      if (!(await Deno.stat(source)).isFile) return { lines: [""], trouble: "it is not a file" };
      text = decode(await Deno.readFile(source)).replace(/^\ufeff/, "");
      const written = (await Deno.stat(source)).mtime?.getTime() ?? 0;
      hasChanged ||= written > time && written <= Date.now();
    } catch (error) {
      return { lines: [""], trouble: error instanceof Deno.errors.NotFound ? "it is gone" : "it cannot be read" };
    }
  }
  return { lines: linesOf(text ?? ""), trouble: hasChanged ? CHANGED : undefined };
}

/** A second list of edits to a file may count from before the first or after it. Whether that makes a difference. */
function shifts(first: readonly TextEdit[], second: readonly TextEdit[]): boolean {
  return first.some(({ start, end, text }) => {
    const keepsLines = linesOf(text).length === end.line - start.line + 1;
    return second.some((later) => compare(later.end, start) > 0 && (!keepsLines || later.start.line <= end.line));
  });
}
