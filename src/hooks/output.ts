const MAX_REPLY_MB = 4;
const MAX_PRINTED_MB = 1;
const MAX_LOG_LINES = 100;
const MAX_LOG_WIDTH = 500;

export interface OutputListener {
  report(json: string): void;
  log(line: string): void;
  overflow(cause: string): void;
}

/** One line that is safe to show: no escape sequence, no lone surrogate, and of bounded length. */
export function printable(text: string, width: number): string {
  const cut = text.length > width ? `${text.slice(0, width)}…` : text;
  return cut.replace(/[\p{Cc}\p{Cs}]+/gu, " ");
}

/** Sorts what a hook process writes into reports and log lines, and bounds both from one call to the next. */
export class Output {
  #replied = 0;
  #printed = 0;
  #logged = 0;

  constructor(private readonly token: string, private readonly listener: OutputListener) {}

  renewAllowance(): void {
    this.#replied = this.#printed = this.#logged = 0;
  }

  /** Resolves when the stream ends or overflows. */
  async drain(stream: ReadableStream<Uint8Array>): Promise<void> {
    const decoder = new TextDecoder();
    let line = "";
    // Testing the start of a long line would flatten the string at every chunk.
    let head = "";
    for await (const chunk of stream) {
      const pieces = decoder.decode(chunk, { stream: true }).split("\n");
      for (const [index, piece] of pieces.entries()) {
        line += piece;
        head += piece.slice(0, this.token.length - head.length);
        const isReport = head === this.token;
        if (!this.#charge(isReport, piece.length + 1)) return;
        if (index === pieces.length - 1) break;
        if (isReport) this.listener.report(line.slice(head.length));
        else this.#log(line);
        line = head = "";
      }
    }
    this.#log(line);
  }

  #charge(isReport: boolean, size: number): boolean {
    if (isReport) this.#replied += size;
    else this.#printed += size;
    if (this.#replied > MAX_REPLY_MB << 20) this.listener.overflow(`returned over ${MAX_REPLY_MB} MB`);
    else if (this.#printed > MAX_PRINTED_MB << 20) this.listener.overflow(`printed over ${MAX_PRINTED_MB} MB`);
    else return true;
    return false;
  }

  #log(line: string): void {
    if (line === "") return;
    this.#logged++;
    if (this.#logged <= MAX_LOG_LINES) this.listener.log(printable(line, MAX_LOG_WIDTH));
    else if (this.#logged === MAX_LOG_LINES + 1) this.listener.log("(further output is dropped until the next call)");
  }
}
