// Asks the language servers what an operation calls for. Nothing is changed until its steps have been taken.
import type { Channel } from "../../channel/to_editor.ts";
import { messageOf } from "../../system/thrown.ts";
import type { Progress } from "../disk/progress.ts";
import type { Changes } from "../plan/changes.ts";
import { type Answer, CHANGED, type Document, OVERLAP, readAnswer } from "./answer.ts";
import { combined } from "./combine.ts";
import type { Edits, Hunk, Trouble } from "./edits.ts";
import { interestsOf, type Notice, noticesFor } from "./notices.ts";
import { type LineEdit, lineEditsOf, overlap, rangeOf } from "./text_edits.ts";

/** A server may have to read the whole project first, so it gets many times the `timeout` that suits a key. */
const TIMEOUTS = 10;
const LEAST_PATIENCE_MS = 10_000;
const WATCH_MS = 25;
/** How often a server is asked while the files that it would edit keep changing. */
const TRIES = 3;

class Unanswered extends Error {}

export class Asker {
  /** The names of the servers that owe an answer. */
  readonly awaited = new Map<Notice, string>();
  readonly remarks: string[] = [];
  readonly troubles: Trouble[] = [];
  #patience = LEAST_PATIENCE_MS;

  constructor(
    private readonly id: number,
    private readonly changes: Changes,
    private readonly caller: Channel,
    private readonly progress: Progress,
  ) {}

  async edits(): Promise<Edits | undefined> {
    const reply = await this.caller.request("servers", {});
    this.#patience = Math.max(LEAST_PATIENCE_MS, TIMEOUTS * reply.count("timeout"));
    const notices = await noticesFor("will", this.changes.all, interestsOf(reply));
    const byFile = new Map<string, LineEdit[]>();
    for (const answer of await Promise.all(notices.map((notice) => this.#consult(notice)))) {
      for (const [path, { lines, edits, trouble }] of answer) {
        const earlier = byFile.get(path) ?? [];
        const merged = trouble || overlap(edits) ? undefined : mergedWith(earlier, lineEditsOf(edits, lines));
        if (merged) byFile.set(path, merged);
        else this.troubles.push({ path, what: `was not edited: ${trouble ?? OVERLAP}` });
      }
    }
    return byFile.size > 0 ? editsOf(byFile) : undefined;
  }

  async #consult(notice: Notice): Promise<Answer> {
    this.awaited.set(notice, notice.name);
    try {
      for (let tries = 1;; tries++) {
        const answer = await this.#askTogether(notice);
        if (tries === TRIES || ![...answer.values()].some(({ trouble }) => trouble === CHANGED)) return answer;
      }
    } catch (error) {
      const cause = error instanceof Unanswered ? error.message : `failed: ${messageOf(error).split("\n")[0]}`;
      if (!this.progress.stopped) this.remarks.push(`${notice.name} ${cause}`);
      return new Map();
    } finally {
      this.awaited.delete(notice);
    }
  }

  /** Asking about each entry alone as well shows how the server works, and which change an edit is for. */
  async #askTogether(notice: Notice): Promise<Answer> {
    const whole = await this.#ask(notice);
    if (notice.files.length === 1 || whole.size === 0) return whole;
    const singles = [];
    for (const change of notice.files) {
      singles.push({ change, answer: await this.#ask({ ...notice, files: [change] }) });
    }
    const isSound = [...whole.values()].every(({ edits, trouble }) => trouble !== OVERLAP && !overlap(edits));
    if (isSound && summaryOf([whole]) !== summaryOf(singles.map(({ answer }) => answer))) return whole;

    const parts = singles.flatMap(({ change, answer }) =>
      [...answer].map(([path, part]) => ({ path, change, ...part }))
    );
    const documents = new Map<string, Document>();
    for (const [path, answers] of Map.groupBy(parts, ({ path }) => path)) {
      const hasChanged = new Set(answers.map(({ lines }) => lines.join("\n"))).size > 1;
      const trouble = answers.find(({ trouble }) => trouble)?.trouble ?? (hasChanged ? CHANGED : undefined);
      documents.set(path, { lines: answers[0]?.lines ?? [], edits: combined(path, answers, this.changes), trouble });
    }
    return documents;
  }

  async #ask(notice: Notice): Promise<Answer> {
    const { id, caller, progress, changes } = this;
    const time = Date.now();
    const end = Promise.withResolvers<undefined>();
    const watch = setInterval(() => {
      if (progress.stopped || Date.now() - time > this.#patience) end.resolve(undefined);
    }, WATCH_MS);
    const reply = await Promise.race([caller.request("ask_server", { id, notice }), end.promise])
      .finally(() => clearInterval(watch));
    if (!reply || progress.stopped) {
      await caller.request("stop_asking", { id, client: notice.client });
      throw new Unanswered("did not answer in time");
    }
    if (reply.has("failure")) throw new Error(reply.string("failure"));
    // Those would be outside the plan, where nothing checks them and nothing can take them back.
    if (reply.flag("changes_files")) throw new Unanswered("wants other files moved too, so its edits were left out");
    return await readAnswer(reply, { changes, causes: notice.files.map(({ path }) => path), time });
  }
}

function summaryOf(answers: readonly Answer[]): string {
  const edits = answers.flatMap((answer) =>
    [...answer].flatMap(([path, { edits }]) => edits.map((edit) => JSON.stringify([path, rangeOf(edit), edit.text])))
  );
  return [...new Set(edits)].sort().join();
}

/** Two servers may want the same. Absent if they want different things of one line. */
function mergedWith(earlier: readonly LineEdit[], later: readonly LineEdit[]): LineEdit[] | undefined {
  const key = ({ line, before, after }: LineEdit) => JSON.stringify([line, before, after]);
  const known = new Set(earlier.map(key));
  const all = [...earlier, ...later.filter((edit) => !known.has(key(edit)))].sort((a, b) => a.line - b.line);
  return all.some(({ line, before }, index) => line + before.length > (all[index + 1]?.line ?? Infinity))
    ? undefined
    : all;
}

function editsOf(byFile: ReadonlyMap<string, readonly LineEdit[]>): Edits {
  const indexes = new Map<string, number>();
  const causes: (readonly string[])[] = [];
  const hunkOf = ({ causes: paths, ...lines }: LineEdit): Hunk => {
    const key = paths.join("\0");
    const cause = indexes.get(key) ?? causes.push(paths) - 1;
    indexes.set(key, cause);
    return { ...lines, cause };
  };
  const files = [...byFile].map(([path, edits]) => ({ path, hunks: edits.map(hunkOf) }));
  return { version: 1, causes, files: files.sort((a, b) => a.path < b.path ? -1 : 1) };
}
