// Finds every comment of a document, in whichever language it stands, and says which are in doubt.
import type { Comment } from "../engine/comment.ts";
import type { Operation } from "../engine/operation.ts";
import { endOf, indentOf, isBefore, type Position, type Rows } from "../engine/text.ts";
import { runsOn } from "../engine/trailing.ts";
import { usesNativeMarkers } from "../perform.ts";
import { operationOf, type Request } from "../request.ts";
import type { Context, Document } from "../syntax/mod.ts";
import { grammarFor } from "../syntax/trees/manifest.ts";
import { textOf, touchesTemplateTag } from "./caution.ts";
import { Readers, type Verdict } from "./readers.ts";
import { type Reading, refuseIfLate, SecondReader } from "./second_reader.ts";
import { OPENS_TEXT } from "./traits.ts";

/** A comment, with an operation in its language. */
export interface Found extends Comment, Verdict {
  readonly operation: Operation;
  /** How many columns of its line belong to the host, such as a block quote's `> `. */
  readonly margin: number;
}

/** Rows between looks at the clock. So a short text is finished even if its grammar was slow to load. */
const STRIDE = 256;

/** What the host, or the function that gets the string, fills in even inside a comment: `\n`, `%s`, `{a}`, `$1`, `?`. */
const ESCAPE_OR_PLACEHOLDER = /[\\{}]|%[-+#.(\w]|\$[\w(]|(?<!\w)\?/;

const regionKey = ({ firstRow, language }: Context) => `${firstRow}:${language}`;

export class CommentSearch {
  /** By region and language. There are none for a region that is text. */
  readonly #readers = new Map<string, Readers | undefined>();
  readonly #operations = new Map<string, Operation>();
  #host: Promise<SecondReader | undefined> | undefined;

  constructor(
    private readonly document: Document,
    private readonly request: Request,
    private readonly rows: Rows,
    private readonly reading: Reading,
  ) {}

  /** The comments that start on the rows, in order. */
  async all(): Promise<Found[]> {
    const found: Found[] = [];
    for (let row = this.rows.first; row <= this.rows.last; row++) {
      if ((row - this.rows.first + 1) % STRIDE === 0) refuseIfLate(this.reading);
      for (const column of await this.#candidatesOn(row)) {
        const previous = found.at(-1);
        const comment = previous && isBefore({ row, column }, previous.end)
          ? undefined
          : await this.#at({ row, column });
        if (comment) found.push(comment);
      }
    }
    return found;
  }

  /** The columns at which a marker stands, of the languages at either end of the line or of the file's own. */
  async #candidatesOn(row: number): Promise<number[]> {
    const line = this.document.lines[row] ?? "";
    const own: Context = { language: this.request.filetype, embedded: false, firstRow: 0 };
    const ends = [indentOf(line), endOf(line)].map((column) => this.#contextAt({ row, column }));
    const markers = new Set(
      [own, ...await Promise.all(ends)].flatMap((context) => this.#operationIn(context).markers.all),
    );
    const folded = line.toLowerCase().length === line.length ? line.toLowerCase() : line;
    const columns = new Set<number>();
    for (const marker of markers) {
      const open = marker.open.toLowerCase();
      for (let column = folded.indexOf(open); column >= 0; column = folded.indexOf(open, column + 1)) {
        columns.add(column);
      }
    }
    return [...columns].sort((a, b) => a - b);
  }

  async #at(start: Position): Promise<Found | undefined> {
    const { lines } = this.document;
    const context = await this.#contextAt(start);
    if (context.refusal || context.guessed) return undefined;
    const operation = this.#operationIn(context);
    const marker = operation.markers.anyAt(lines[start.row] ?? "", start.column);
    if (!marker) return undefined;
    const key = regionKey(context);
    if (!this.#readers.has(key)) this.#readers.set(key, await this.#readersOf(operation, context, start));
    const verdict = await this.#readers.get(key)?.at(start, marker);
    if (!verdict || touchesTemplateTag({ lines, filetype: this.request.filetype }, verdict)) return undefined;
    const found = { ...verdict, marker, operation, margin: context.margin?.length ?? 0 };
    return { ...found, isSure: found.isSure && await this.#leavesHostAlone(found, context) };
  }

  async #readersOf(operation: Operation, context: Context, at: Position): Promise<Readers | undefined> {
    if (await this.#isText(at)) return undefined;
    const tree = usesNativeMarkers(operation, context) ? await this.document.parsedAt(at) : undefined;
    const { first, last } = await this.document.regionRowsAt(at);
    const rows = context.embedded
      ? { first: Math.min(first, context.firstRow), last: Math.min(last, this.rows.last) }
      : { first: context.firstRow, last: this.rows.last };
    // Among commands that follow a prompt, `#` is root's.
    const isSession = context.embedded && context.language.endsWith("sh") &&
      operation.lines.slice(first, last + 1).some((line) => /^[\s>]*\$ \S/.test(line));
    if (isSession) return undefined;
    const isInText = async (at: Position) => this.request.as === undefined && await this.document.isInText(at);
    return new Readers(operation, { ...rows, tree, margin: context.margin?.length ?? 0, isInText }, this.reading);
  }

  /** Whether a position is in a heredoc or the like, however deep. A string that starts with a shebang is a file. */
  async #isText(position: Position): Promise<boolean> {
    const { lines } = this.document;
    for (let at = position; (await this.#contextAt(at)).embedded;) {
      const { first } = await this.document.regionRowsAt(at);
      const opener = lines[first - 1];
      if (opener === undefined) return false;
      const isScript = /["']\\?\s*#!/.test(`${opener} ${lines[first]}`);
      if (isScript || OPENS_TEXT.test(opener.slice(0, endOf(opener)))) return true;
      at = { row: first - 1, column: indentOf(opener) };
    }
    return false;
  }

  /** Whether the language around a comment's own is the same without it. */
  async #leavesHostAlone({ start, end, marker, operation }: Found, context: Context): Promise<boolean> {
    const { lines } = this.document;
    // A comment that seems to run out of its region would take the host's text with it.
    const last = await this.#contextAt({ row: end.row, column: Math.max(0, end.column - 1) });
    if (!marker.close && last.language !== context.language) return false;
    if (!context.embedded) return true;
    const text = textOf(lines, { start, end });
    if (context.hostReads?.some((read) => text.includes(read))) return false;
    if (context.quoted && ESCAPE_OR_PLACEHOLDER.test(text)) return false;
    // Where the host joins lines, a line comment hides those below it too.
    const isJoined = context.joins !== undefined || (runsOn(operation, end.row) && !grammarFor(context.language));
    if (!marker.close && isJoined) return false;
    const { filetype } = this.request;
    if (grammarFor(filetype)) return true;
    this.#host ??= SecondReader.of({ lines, language: filetype, first: 0, last: this.rows.last }, this.reading);
    return (await this.#host)?.kindAt(start) !== "string";
  }

  #contextAt(position: Position): Context | Promise<Context> {
    const { as, filetype } = this.request;
    if (as !== undefined) return { language: filetype, embedded: false, firstRow: 0 };
    return this.document.contextAt(position, position.row);
  }

  #operationIn(context: Context): Operation {
    const operation = this.#operations.get(regionKey(context)) ?? operationOf(this.document, this.request, context);
    this.#operations.set(regionKey(context), operation);
    return operation;
  }
}
