import { applySplices } from "./changes.ts";
import { Crowding } from "./crowding.ts";
import { bothEscapes, Escaper, type Escapes } from "./escape.ts";
import type { Form, Language, Padding } from "./language.ts";
import {
  deletion,
  endOf,
  indentOf,
  insertion,
  literal,
  type Piece,
  piecesOf,
  type Position,
  type Span,
  type Splice,
} from "./text.ts";

export interface MarkerOptions {
  readonly language: Language;
  readonly padding: Padding;
  /** Every other prefix that means something: the marker and its text must not spell one of them. */
  readonly rivals: readonly string[];
  /** The closer was chosen so that the text cannot hold it. */
  readonly verbatim?: boolean;
  /** A rule's word on whether a text needs no escapes inside a form. */
  readonly isHarmless?: (form: Form, pieces: readonly Piece[]) => boolean;
  /** The marker whose escapes apply, when this one stands inside its comment. */
  readonly within?: Marker;
}

const WORD = /\w/;

/** One form of comment, with the means to put it round text and take it off again. */
export class Marker {
  readonly open: string;
  readonly close: string;
  readonly padsLeft: boolean;
  readonly padsRight: boolean;
  /** The opener that deepens a comment, where comments nest. */
  readonly #nest: string | undefined;
  /** The part of the closer that ends the comment: in JSX, the brace after it only closes an expression. */
  readonly stop: string;
  readonly #hazards: readonly string[];
  readonly #crowding: Crowding;
  #escaper: Escapes | undefined;
  #tokens: RegExp | undefined;

  constructor(readonly form: Form, private readonly options: MarkerOptions) {
    const { language, padding } = options;
    this.open = form.open;
    this.close = form.close;
    this.padsLeft = padding === "both" || padding === "left" || WORD.test(form.open.at(-1) ?? "");
    this.padsRight = padding === "both" || padding === "right" || WORD.test(form.close[0] ?? "");
    this.stop = form.stop ?? (form.close.includes("*/") ? "*/" : form.close);
    // Any `#if` deepens an `#if 0`, and the plain opener deepens a doc comment.
    const plain = language.block && form.open.startsWith(language.block.open) ? language.block.open : form.open;
    const nest = form.openAlone ? form.open.split(" ")[0] : plain;
    this.#nest = language.nests && form.close && nest !== this.stop ? nest : undefined;
    this.#hazards = form.close ? [this.stop, this.#nest ?? [], language.forbid ?? []].flat() : [];
    this.#crowding = new Crowding(form, options.rivals, this.#hazards);
  }

  /** Whether the opener stands at a column, and is no part of a longer word. */
  opensAt(line: string, column: number): boolean {
    if (!this.#standsAt(this.open, line, column)) return false;
    if (this.form.openAlone && column !== indentOf(line)) return false;
    return !(WORD.test(this.open.at(-1) ?? "") && WORD.test(line[column + this.open.length] ?? ""));
  }

  /** Where the comment that opens at `start` ends, if it does so by `lastRow`. */
  endOf(lines: readonly string[], start: Position, lastRow: number): Position | undefined {
    if (!this.close) return { row: start.row, column: endOf(lines[start.row] ?? "") };
    let depth = 1;
    for (let row = start.row; row <= lastRow; row++) {
      const line = lines[row] ?? "";
      for (const { column, step } of this.#steps(line, row === start.row ? start.column + this.open.length : 0)) {
        if ((depth += step) > 0) continue;
        const closer = column - this.close.indexOf(this.stop);
        return this.#standsAt(this.close, line, closer) ? { row, column: closer + this.close.length } : undefined;
      }
    }
  }

  /** Whether a comment with this marker is all that a span holds. */
  fills(lines: readonly string[], { start, end }: Span): boolean {
    const found = this.opensAt(lines[start.row] ?? "", start.column) ? this.endOf(lines, start, end.row) : undefined;
    return found?.row === end.row && found.column === end.column;
  }

  /** Makes a comment of a span. */
  wrap(lines: readonly string[], span: Span, out: Splice[]): void {
    const pieces = piecesOf(lines, span);
    const escapes = this.escape(pieces);
    const edge = (piece: Piece | undefined) => piece ? escaped(piece, escapes) : "";
    const left = this.padsLeft || this.#crowding.atLeft(edge(pieces[0]));
    out.push(insertion(span.start, left ? `${this.open} ` : this.open));
    for (const splice of escapes) out.push(splice);
    if (!this.close) return;
    const right = this.padsRight || this.#crowding.atRight(edge(pieces.at(-1)));
    out.push(insertion(span.end, right ? ` ${this.close}` : this.close));
  }

  /** Takes the markers, their padding and the escapes from a comment. */
  unwrap(lines: readonly string[], comment: Span, out: Splice[]): void {
    const text = this.textOf(lines, comment);
    out.push(deletion(comment.start.row, comment.start.column, text.start.column));
    for (const piece of piecesOf(lines, text)) for (const splice of this.unescape(piece)) out.push(splice);
    if (this.close) out.push(deletion(comment.end.row, text.end.column, comment.end.column));
  }

  /** A comment without its markers and their padding. */
  textOf(lines: readonly string[], { start, end }: Span): Span {
    const head = lines[start.row] ?? "";
    const tail = lines[end.row] ?? "";
    const oneLine = start.row === end.row;
    let from = start.column + this.open.length;
    let to = end.column - this.close.length;
    if (head[from] === " " && !(oneLine && from >= to)) {
      if (this.padsLeft || this.#crowding.atLeft(head.slice(from, oneLine ? to : undefined))) from++;
    }
    if (this.close && tail[to - 1] === " " && !(oneLine && from >= to)) {
      if (this.padsRight || this.#crowding.atRight(tail.slice(oneLine ? from : 0, to))) to--;
    }
    return { start: { row: start.row, column: from }, end: { row: end.row, column: to } };
  }

  escape(pieces: readonly Piece[]): Splice[] {
    const escaper = this.#escapes();
    if (!escaper) return [];
    const keepBare = this.#mayStayBare(pieces);
    return pieces.flatMap((piece) => escaper.escape(piece, keepBare));
  }

  unescape(piece: Piece): Splice[] {
    return this.#escapes()?.unescape(piece) ?? [];
  }

  /** This marker as it must be spelled inside a comment of `outer`. Removing that comment makes it a real one. */
  inside(outer: Marker): Marker {
    if (outer.#nest !== undefined) return this;
    const [open, close] = [this.open, this.close].map((text) => {
      const piece = { row: 0, column: 0, text };
      return escaped(piece, outer.escape([piece]));
    });
    if (open === undefined || close === undefined || close === this.close) return this;
    return new Marker({ open, close }, { ...this.options, within: outer });
  }

  #escapes(): Escapes | undefined {
    const { within, verbatim, language } = this.options;
    if (within) return within.#escapes();
    if (verbatim || !this.close) return language.hostEscapes;
    return this.#escaper ??= this.#twoSidedEscapes();
  }

  #twoSidedEscapes(): Escapes {
    const { caseless = false, escapes, hostEscapes } = this.options.language;
    const own = new Escaper(this.#hazards, { atLineStart: this.form.closeAlone ?? false, caseless });
    const extended = escapes?.(this.form, own) ?? own;
    return hostEscapes ? bothEscapes(extended, hostEscapes) : extended;
  }

  /** Whether the markers and tags in a text pair up, in a language where that makes them harmless. */
  #mayStayBare(pieces: readonly Piece[]): boolean {
    const { isHarmless, language: { forbid = [] } } = this.options;
    if (isHarmless) return isHarmless(this.form, pieces);
    return this.#nest !== undefined && forbid.length === 0 && this.#isBalanced(pieces);
  }

  #standsAt(marker: string, line: string, column: number): boolean {
    if (line.startsWith(marker, column)) return true;
    if (!this.options.language.caseless) return false;
    return line.slice(column, column + marker.length).toLowerCase() === marker.toLowerCase();
  }

  /** The closers (-1) and nested openers (1) on a line. */
  #steps(line: string, from: number): { column: number; step: number }[] {
    const anchor = this.form.closeAlone ? "^[ \\t]*" : "";
    const nested = this.#nest === undefined ? "" : `|${literal(this.#nest)}`;
    const flags = this.options.language.caseless ? "gi" : "g";
    const tokens = this.#tokens ??= new RegExp(`${anchor}(?:(${literal(this.stop)})${nested})`, flags);
    const steps = [];
    tokens.lastIndex = from;
    for (let match; (match = tokens.exec(line));) {
      steps.push({ column: tokens.lastIndex - this.stop.length, step: match[1] === undefined ? 1 : -1 });
      if (this.#nest === undefined) break;
    }
    return steps;
  }

  #isBalanced(pieces: readonly Piece[]): boolean {
    let depth = 0;
    for (const { text } of pieces) for (const { step } of this.#steps(text, 0)) if ((depth += step) < 0) return false;
    return depth === 0;
  }
}

/** Whether a marker can share a line with code. */
export function isInline(marker: Marker | undefined): marker is Marker {
  return marker !== undefined && !marker.form.openAlone && !marker.form.closeAlone;
}

function escaped({ row, column, text }: Piece, splices: readonly Splice[]): string {
  const line = [text];
  const own = splices.filter((splice) => splice.row === row);
  applySplices(line, own.map((splice) => ({ ...splice, start: splice.start - column, end: splice.end - column })), row);
  return line[0] ?? text;
}
