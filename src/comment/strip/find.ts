// Finds every comment of a document, in whichever language it stands. What is in doubt is not a comment.
import type { Comment } from "../engine/comment.ts";
import type { Operation } from "../engine/operation.ts";
import { opaqueSpans } from "../engine/scan.ts";
import { endOf, indentOf, isBefore, type Position, type Rows, type Span } from "../engine/text.ts";
import { usesNativeMarkers } from "../perform.ts";
import { operationOf, type Request } from "../request.ts";
import type { Context, Document } from "../syntax/mod.ts";
import { touchesTemplateTag, withEveryString } from "./caution.ts";

/** A comment, with an operation in its language. */
export interface Found extends Comment {
  readonly operation: Operation;
  /** How many columns of its line belong to the host, such as a block quote's `> `. */
  readonly margin: number;
}

const keyOf = ({ row, column }: Position) => `${row}:${column}`;
const regionKey = ({ firstRow, language }: Context) => `${firstRow}:${language}`;
const byStart = (spans: Iterable<Span>) => new Map(Iterator.from(spans).map((span) => [keyOf(span.start), span]));

/** The comments that the scanner finds whether or not the doubtful kinds of string are strings. */
function scannedComments(operation: Operation, lastRow: number): Map<string, Span> {
  const commentsIn = (operation: Operation) => opaqueSpans(operation, lastRow).filter(({ isComment }) => isComment);
  const cautious = byStart(commentsIn(withEveryString(operation, lastRow)));
  return byStart(commentsIn(operation).filter(({ start }) => cautious.has(keyOf(start))));
}

export class CommentSearch {
  /** For each region and language, the comment that starts at a position. */
  readonly #finders = new Map<string, (position: Position) => Span | undefined>();
  readonly #operations = new Map<string, Operation>();

  constructor(private readonly document: Document, private readonly request: Request) {}

  /** The comments that start on some rows, in order. */
  async on({ first, last }: Rows): Promise<Found[]> {
    const found: Found[] = [];
    for (let row = first; row <= last; row++) {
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
    const context = await this.#contextAt(start);
    if (context.refusal) return undefined;
    const operation = this.#operationIn(context);
    const marker = operation.markers.anyAt(this.document.lines[start.row] ?? "", start.column);
    if (!marker) return undefined;
    const key = regionKey(context);
    const finder = this.#finders.get(key) ?? await this.#finderFor(operation, context, start);
    this.#finders.set(key, finder);
    const span = finder(start);
    if (!span || touchesTemplateTag({ lines: operation.lines, filetype: this.request.filetype }, span)) {
      return undefined;
    }
    // A comment that seems to run out of its region would take the host's text with it.
    const last = await this.#contextAt({ row: span.end.row, column: span.end.column - 1 });
    const staysInside = marker.close !== "" || last.language === context.language;
    return staysInside ? { start, end: span.end, marker, operation, margin: context.margin?.length ?? 0 } : undefined;
  }

  /** A tree without errors decides alone. Otherwise a comment is one that the tree, if any, and the scanner agree on. */
  async #finderFor(operation: Operation, context: Context, at: Position) {
    const tree = usesNativeMarkers(operation, context) ? await this.document.parsedAt(at) : undefined;
    const parsed = tree && byStart(tree.comments());
    const isClean = tree?.isClean ?? false;
    const { last } = await this.document.regionRowsAt(at);
    let scanned: Map<string, Span> | undefined;
    return (position: Position): Span | undefined => {
      const byTree = parsed?.get(keyOf(position));
      if (byTree && isClean) return byTree;
      if (tree && !byTree && !tree.isUnparsed(position)) return undefined;
      scanned ??= scannedComments(operation, Math.max(last, at.row));
      const byScanner = scanned.get(keyOf(position));
      return byScanner && (byTree ?? byScanner);
    };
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
