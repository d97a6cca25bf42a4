import type { HookContext, Markers, PostContext } from "../../hooks/api.ts";
import { covers, Hook, type HooksOptions, readHookSpec } from "../../hooks/mod.ts";
import type { Fields } from "../../rpc/fields.ts";
import type { Changes, Position } from "../engine/text.ts";
import { applyEdits } from "./edits.ts";
import { checkPost, checkPre } from "./results.ts";

/** A context whose nodes are found only if a hook reads them. */
export type LazyContext = Omit<HookContext, "nodes"> & { readonly nodes: () => Promise<readonly string[]> };

/** What the `pre` hooks chose between them. What none of them set is absent. */
export interface Verdict {
  cancel: boolean;
  markers?: Partial<Markers>;
  padding?: boolean;
}

/** What the `post` hooks added. Each step addresses the buffer as the one before left it. */
export interface Additions {
  steps: Changes[];
  /** Where the cursor is after all the steps. Absent when no hook edited or moved anything. */
  cursor?: Position;
}

/**
 * The user's hook modules, run in the order of their list. A hook that fails is skipped with a warning.
 * A `deadline` is the `performance.now()` by which a call returns, whatever the hooks do. Calls do not overlap.
 */
export class Hooks {
  readonly #hooks: readonly Hook[];

  constructor(specs: readonly Fields[], options: Omit<HooksOptions, "functions" | "foreignFunctions">) {
    const names = { functions: ["pre", "post"], foreignFunctions: ["preFile", "postFile"] };
    this.#hooks = specs.map((spec) => new Hook(readHookSpec(spec), { ...options, ...names }));
  }

  /** Whether any hook has a process, whose output must be read as it comes. */
  get running(): boolean {
    return this.#hooks.some((hook) => hook.running);
  }

  appliesTo(filetype: string): boolean {
    return this.#hooks.some((hook) => covers(hook.spec, filetype));
  }

  /** Starts or reloads the hooks of a filetype, without waiting for them. */
  warm(filetype: string): void {
    for (const hook of this.#of(filetype)) hook.prepare();
  }

  /** Opens an operation, so it precedes every `post`. */
  async pre(context: LazyContext, deadline: number): Promise<Verdict> {
    const hooks = this.#of(context.filetype);
    for (const hook of hooks) hook.beginOperation();
    const verdict: Verdict = { cancel: false };
    for (const hook of hooks) {
      const markers = { ...context.markers, ...verdict.markers };
      const current = { ...context, markers, padding: verdict.padding ?? context.padding };
      const choice = await hook.run(
        { name: "pre", context: current, deadline },
        (value) => checkPre(value, context.style),
      );
      if (choice?.cancel) return { cancel: true };
      if (choice?.markers) verdict.markers = { ...verdict.markers, ...choice.markers };
      if (choice?.padding !== undefined) verdict.padding = choice.padding;
    }
    return verdict;
  }

  async post(context: LazyContext, result: PostContext["result"], deadline: number): Promise<Additions> {
    const additions: Additions = { steps: [] };
    for (const hook of this.#of(context.filetype)) {
      const current = { ...context, result };
      const step = await hook.run({ name: "post", context: current, deadline }, (value) => {
        const asked = checkPost(value);
        return asked.edits?.length || asked.cursor ? applyEdits(result, asked) : undefined;
      });
      if (!step) continue;
      if (step.changes.splices.length + step.changes.rows.length > 0) additions.steps.push(step.changes);
      result = step.after;
      additions.cursor = result.cursor;
    }
    return additions;
  }

  close(): void {
    for (const hook of this.#hooks) hook.stop();
  }

  #of(filetype: string): Hook[] {
    return this.#hooks.filter((hook) => covers(hook.spec, filetype));
  }
}
