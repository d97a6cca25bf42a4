import { Obstacle } from "../plan/obstacle.ts";
import type { Step } from "../plan/step.ts";
import { copy } from "./copy.ts";
import { claiming, codeOf } from "./errors.ts";
import { move } from "./move.ts";
import { createFile } from "./place.ts";
import type { Progress } from "./progress.ts";
import { remove } from "./remove.ts";
import { restore, trash } from "./trash.ts";

/** Takes one step. Gives the step that takes it back, and a remark if it fell short of what a person would expect. */
export async function take(step: Step, progress: Progress): Promise<{ inverse?: Step; remark?: Obstacle }> {
  const { path, isFolder } = step;
  switch (step.action) {
    case "create":
      await (isFolder ? claiming(path, Deno.mkdir(path)) : createFile(path, step.content ?? ""));
      return { inverse: { action: "trash", path, isFolder } };
    case "link":
      await claiming(path, Deno.symlink(step.target, path));
      return { inverse: { action: "trash", path } };
    case "copy": {
      const { special } = (await copy(path, step.to, "copy", progress)).inventory;
      const others = special.length > 1 ? `, like ${special.length - 1} more` : "";
      const remark = new Obstacle(path + special[0], `is a FIFO, socket or device and was left out${others}`);
      return { inverse: { action: "trash", path: step.to, isFolder }, remark: special.length > 0 ? remark : undefined };
    }
    case "move":
      return { remark: await move(step, step.to, progress), inverse: { ...step, path: step.to, to: path } };
    case "chmod":
      await Deno.chmod(path, step.mode);
      return { inverse: { ...step, mode: step.previous, previous: step.mode } };
    case "trash": {
      const { trashed, remark } = await trash(step, progress);
      return { remark, inverse: { action: "restore", path, isFolder, trashed } };
    }
    case "restore":
      return { remark: await restore(step.trashed, step, progress), inverse: { action: "trash", path, isFolder } };
    case "delete":
      await remove(path, progress);
      return {};
    case "scaffold":
      await claiming(path, Deno.mkdir(path));
      return { inverse: { action: "prune", path, isFolder } };
    case "prune":
      try {
        await Deno.remove(path);
        return { inverse: { action: "scaffold", path, isFolder } };
      } catch (error) {
        if (codeOf(error) === "ENOTEMPTY") return {};
        throw error;
      }
  }
}
