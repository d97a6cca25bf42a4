// Asks the readers of one region, each only when it is needed, whether a marker starts a comment.
import type { Marker } from "../engine/marker.ts";
import type { Operation } from "../engine/operation.ts";
import type { Position, Rows, Span } from "../engine/text.ts";
import type { ParsedRegion } from "../syntax/trees/parsed_region.ts";
import { Ambiguities, isInCharacterClass, withRawStrings } from "./ambiguities.ts";
import { isPlain, isSuspect, withEveryString } from "./caution.ts";
import { scannedComments, withoutText } from "./scan.ts";
import { type Reading, SecondReader } from "./second_reader.ts";
import { traitsOf } from "./traits.ts";

/** What some reader takes for a comment. */
export interface Verdict extends Span {
  /** The others agree. */
  readonly isSure: boolean;
}

/** The rows of a region, its tree if it has one, and the columns of its lines that are the host's. */
export interface Region extends Rows {
  readonly tree: ParsedRegion | undefined;
  readonly margin: number;
  /** Whether the scan for regions finds a position to be in a string. */
  readonly isInText: (position: Position) => Promise<boolean>;
}

const keyOf = ({ row, column }: Position) => `${row}:${column}`;
const byStart = (spans: readonly Span[]) => new Map(spans.map((span) => [keyOf(span.start), span]));

function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

export class Readers {
  readonly #parsed = once(() => byStart(this.region.tree?.comments() ?? []));
  readonly #isClean = once(() => this.region.tree?.isClean ?? false);
  readonly #blotted = once(() => {
    const { operation, region } = this;
    return withoutText(operation, region.last, traitsOf(operation.markers.language.name).text);
  });
  readonly #scanned = once(() => byStart(scannedComments(this.#blotted(), this.region.last)));
  /** What the first reader finds if the doubtful kinds of string are strings. */
  readonly #cautious = once(() => {
    const { last } = this.region;
    const operation = withEveryString(this.#blotted(), last);
    const outsideRaw = byStart(scannedComments(withRawStrings(operation, last), last));
    return byStart(scannedComments(operation, last).filter(({ start }) => outsideRaw.has(keyOf(start))));
  });
  readonly #ambiguities = once(() => new Ambiguities(this.operation, this.region.last));
  readonly #second = once(async () => {
    const { lines, markers } = this.operation;
    const reader = await SecondReader.of({ ...this.region, lines, language: markers.language.name }, this.reading);
    return reader && { reader, confirmed: reader.confirmed([...this.#scanned().values()]) };
  });

  constructor(
    private readonly operation: Operation,
    private readonly region: Region,
    private readonly reading: Reading,
  ) {}

  async at(start: Position, marker: Marker): Promise<Verdict | undefined> {
    const verdict = await this.#read(start, marker);
    return verdict?.isSure && this.#ambiguities().has({ ...verdict, marker }) ? { ...verdict, isSure: false } : verdict;
  }

  /** A tree without errors needs no other reader. Elsewhere a comment is sure if every reader there is calls it one. */
  async #read(start: Position, marker: Marker): Promise<Verdict | undefined> {
    const { operation, region: { tree } } = this;
    if (!marker.opensAt(this.#blotted().lines[start.row] ?? "", start.column)) return undefined;
    const parsed = this.#parsed().get(keyOf(start));
    const isParsed = parsed !== undefined || (tree !== undefined && !tree.isUnparsed(start));
    if (isParsed && this.#isClean()) return parsed && { ...parsed, isSure: true };

    // The second reader goes first, since it is the slower and heeds the deadline.
    const second = await this.#second();
    const scanned = this.#scanned().get(keyOf(start));
    if (!scanned) return parsed ? { ...parsed, isSure: false } : await this.#missed(start, marker);
    const comment = { ...parsed ?? scanned, marker };
    const isDisputed = (isParsed && !parsed) || isSuspect(operation, comment) || await this.region.isInText(start);
    if (isDisputed) return { ...comment, isSure: false };
    if (second?.confirmed.has(scanned)) return { ...comment, isSure: true };
    if (second && (second.reader.kindAt(start) !== "code" || await second.reader.knows(marker))) {
      return { ...comment, isSure: false };
    }
    const looksRight = isParsed || (isPlain(operation, comment) && !isInCharacterClass(operation, comment));
    return { ...comment, isSure: looksRight && this.#cautious().has(keyOf(start)) };
  }

  /** A comment that only the second reader sees. */
  async #missed(start: Position, marker: Marker): Promise<Verdict | undefined> {
    const { lines } = this.operation;
    if ((await this.#second())?.reader.kindAt(start) !== "comment") return undefined;
    return {
      start,
      end: marker.endOf(lines, start, start.row) ?? { ...start, column: start.column + 1 },
      isSure: false,
    };
  }
}
