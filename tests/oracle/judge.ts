import { AssertionError } from "node:assert";
import { createHash } from "node:crypto";
import { Interpreter } from "./judges/programs.ts";
import type { Kind } from "./kinds.ts";
import type { Source } from "./sources.ts";

/** Says what texts of one kind mean to their own parser. It takes one question at a time. */
export class Judge implements AsyncDisposable {
  #interpreter: Interpreter | undefined;

  constructor(readonly kind: Kind) {
    this.#interpreter = kind.interpreter && new Interpreter(kind.interpreter);
  }

  /** A digest of what a file would mean if it held `lines`, or nothing if its parser would reject it. */
  async meaningOf(source: Source, lines = source.lines): Promise<string | undefined> {
    const text = lines.join("\n") + "\n";
    try {
      const parsed = await this.#interpreter?.parse(this.kind.name, text) ?? text;
      const meaning = await this.kind.judge(parsed, source.path);
      return createHash("sha1").update(JSON.stringify(meaning)).digest("hex");
    } catch (error) {
      // A judge that is out of order must not pass for one that rejects the text.
      if (error instanceof AssertionError) throw error;
      return undefined;
    }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#interpreter?.close();
  }
}
