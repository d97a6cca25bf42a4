import { mayHoldComment } from "./hints.ts";
import type { Marker } from "./marker.ts";
import { Markers } from "./markers.ts";
import type { Operation, Scene } from "./operation.ts";
import { scanner } from "./scan.ts";
import type { CommentFinder, Position, Span } from "./text.ts";
import { asWritten } from "./trailing.ts";

/** An operation with all that the styles need to carry it out. */
export interface Job extends Operation {
  readonly lines: readonly string[];
  readonly markers: Markers;
  readonly findComment: CommentFinder;
}

export interface Comment extends Span {
  readonly marker: Marker;
}

export function jobFor(scene: Scene, operation: Operation): Job {
  const markers = Markers.of(scene.language, operation.padding);
  const findComment: CommentFinder = scene.findComment ??
    ((at) => mayHoldComment(scene.lines, at, markers) ? scanner(scene, markers)(at) : undefined);
  return { ...operation, lines: scene.lines, markers, findComment };
}

/** The comment at a position. The marker of a doc comment, or of one like `/*!`, is its whole opener. */
export function commentAt(job: Job, position: Position): Comment | undefined {
  const { lines, markers, findComment } = job;
  const span = findComment(position);
  if (!span) return undefined;
  const line = lines[span.start.row] ?? "";
  const plain = markers.anyAt(line, span.start.column);
  if (!plain) return undefined;
  const open = markers.lookalikeAt(plain, line, span.start.column);
  const marker = open === undefined ? asWritten(job, span.start, plain) : markers.make({ ...plain.form, open });
  // Parsers differ on whether a comment takes in its line break, so its end is read from the text.
  const end = marker.endOf(lines, span.start, span.end.row);
  return end && { start: span.start, end, marker };
}

export function isOrdinary({ lines, markers }: Job, { start }: Span): boolean {
  return markers.at(lines[start.row] ?? "", start.column) !== undefined;
}

/** The ordinary two-sided comment that fills a span exactly. Strings do not matter: it may have been put in one. */
export function commentFilling({ lines, markers }: Pick<Job, "lines" | "markers">, span: Span): Comment | undefined {
  const marker = markers.at(lines[span.start.row] ?? "", span.start.column);
  const end = marker?.close ? marker.endOf(lines, span.start, span.end.row) : undefined;
  return marker && end?.row === span.end.row && end.column === span.end.column ? { ...span, marker } : undefined;
}
