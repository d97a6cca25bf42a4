import { Obstacle } from "../plan/obstacle.ts";
import { isFinal, sourceOf, type Step } from "../plan/step.ts";
import { copy } from "./copy/copy.ts";
import { claiming, codeOf, ignore } from "./errors.ts";
import { fingerprintOf, permissionsOf } from "./metadata.ts";
import { move } from "./move.ts";
import { createFile } from "./place.ts";
import { remove } from "./remove.ts";
import { restore, trash } from "./trash/trash.ts";
import type { Work } from "./work.ts";

interface Result {
  /** The step that takes this one back. */
  readonly inverse?: Step;
  /** How it fell short of what a person would expect. */
  readonly remark?: Obstacle;
}

/** Takes one step, and notes that it did. */
export async function take(step: Step, work: Work): Promise<Result> {
  const { inverse: bare, remark } = await act(step, work).catch((error) => {
    if (!isFinal(step)) work.note({ kind: "dropped" });
    throw error;
  });
  const inverse = bare && await withFile(bare);
  work.note({ kind: "taken", inverse });
  return { inverse, remark };
}

/** The step, remembering the file that it would act on now. */
export async function withFile(step: Step): Promise<Step> {
  if (step.action === "prune" || step.action === "scaffold") return step;
  const info = await Deno.lstat(sourceOf(step)).catch(ignore);
  return { ...step, file: info && fingerprintOf(info) };
}

async function act(step: Step, work: Work): Promise<Result> {
  const { path, isFolder } = step;
  async function begin(inverse: Step | undefined, change: () => Promise<Obstacle | void>): Promise<Result> {
    work.note({ kind: "begun", inverse });
    return { inverse, remark: await change() ?? undefined };
  }

  switch (step.action) {
    case "create":
      return await begin({ action: "trash", path, isFolder }, () => {
        return isFolder ? claiming(path, Deno.mkdir(path)) : createFile(path, step.content ?? "", work);
      });
    case "link":
      return await begin({ action: "trash", path }, () => claiming(path, Deno.symlink(step.target, path)));
    case "copy":
      return await begin({ action: "trash", path: step.to, isFolder }, async () => {
        const [first, ...more] = await copy(path, step.to, work);
        const others = more.length > 0 ? `, like ${more.length} more` : "";
        if (first) return new Obstacle(first, `is a FIFO, socket or device and was left out${others}`);
      });
    case "move": {
      const inverse = { action: "move", path: step.to, to: path, isFolder } as const;
      work.note({ kind: "begun", inverse });
      const { remark, modes } = await move(path, step.to, work, step.modes);
      return { inverse: { ...inverse, modes }, remark };
    }
    case "chmod": {
      const previous = permissionsOf(await Deno.stat(path));
      return await begin({ action: "chmod", path, mode: previous, previous: step.mode }, async () => {
        await Deno.chmod(path, step.mode);
        const isIgnored = previous !== step.mode && permissionsOf(await Deno.stat(path)) === previous;
        if (isIgnored) throw new Obstacle(path, "is on a disk that keeps no modes");
      });
    }
    case "trash":
      return await trash(step, work);
    case "restore": {
      const action = step.trashed.isAside ? "delete" : "trash";
      return await begin({ action, path, isFolder }, () => restore(step.trashed, path, work));
    }
    case "delete": {
      const { aside } = step;
      if (aside === undefined) return await begin(undefined, () => remove(path, work.progress));
      const trashed = { path: aside, isAside: true };
      return await begin(
        { action: "restore", path, isFolder, trashed },
        async () => (await move(path, aside, work)).remark,
      );
    }
    case "scaffold":
      return await begin({ action: "prune", path, isFolder }, () => claiming(path, Deno.mkdir(path)));
    case "prune":
      return await begin({ action: "scaffold", path, isFolder }, () => Deno.remove(path)).catch((error) => {
        if (codeOf(error) === "ENOTEMPTY") return {};
        throw error;
      });
  }
}
