import { isVolume, join, parentOf, withoutLinksSync } from "../../paths.ts";
import { sleep } from "../../system/timer.ts";
import { type Facts, realPath, type Survey } from "../plan/forecast.ts";
import { NOT_UTF8, Obstacle } from "../plan/obstacle.ts";
import { asObstacle, isMissing } from "./errors.ts";
import { fingerprintOf, permissionsOf } from "./metadata.ts";

const LOOKS_PER_TURN = 500;

export function kindOf(entry: Deno.FileInfo | Deno.DirEntry): Facts["kind"] {
  if (entry.isSymlink) return "link";
  if (entry.isDirectory) return "folder";
  return entry.isFile ? "file" : "special";
}

/** The real disk. It remembers its answers, so take a new one after any wait. */
export function surveyDisk(): Survey {
  const lstat = remembered(lstatOrNothing);
  const ignoresCase: Survey["ignoresCase"] = remembered((folder) => {
    return probeCase(folder, lstat) ?? (!isVolume(folder) && ignoresCase(parentOf(folder)));
  });
  return {
    look(path) {
      const info = lstat(path);
      return info && { kind: kindOf(info), mode: permissionsOf(info), file: fingerprintOf(info) };
    },
    follow: remembered((path) => {
      try {
        return withoutLinksSync(path);
      } catch {
        return undefined;
      }
    }),
    ignoresCase,
  };
}

/** A survey that has looked at these paths already, in turns, so that thousands of them do not freeze the tree. */
export async function surveyAround(paths: readonly string[]): Promise<Survey> {
  const survey = surveyDisk();
  for (const [index, path] of paths.entries()) {
    if (index > 0 && index % LOOKS_PER_TURN === 0) await sleep(0);
    try {
      survey.look(realPath(path, survey));
    } catch {
      // The planner meets the same obstacle, and knows the path by the name that the person used.
    }
  }
  return survey;
}

function lstatOrNothing(path: string): Deno.FileInfo | undefined {
  // Deno would look at another file, the one with U+FFFD in its name.
  if (!path.isWellFormed()) throw new Obstacle(path, NOT_UTF8);
  if (path.includes("\0")) throw new Obstacle(path, "holds a NUL, which no name can");
  try {
    return Deno.lstatSync(path);
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw asObstacle(error, path);
  }
}

/** Asks a folder for one of its names in the other case. Without such a name it cannot tell. */
function probeCase(folder: string, lstat: (path: string) => Deno.FileInfo | undefined): boolean | undefined {
  try {
    for (const { name } of Deno.readDirSync(folder)) {
      const other = name.replace(/[a-z]/i, (letter) => letter < "a" ? letter.toLowerCase() : letter.toUpperCase());
      if (other === name || name.includes("\ufffd")) continue;
      const answers = lstat(join(folder, other)) !== undefined;
      return answers && ![...Deno.readDirSync(folder)].some((entry) => entry.name === other);
    }
  } catch {
    // The folder is not there yet, or may be entered but not listed.
  }
  return undefined;
}

function remembered<Answer>(ask: (path: string) => Answer): (path: string) => Answer {
  const answers = new Map<string, Answer>();
  return (path) => {
    if (!answers.has(path)) answers.set(path, ask(path));
    return answers.get(path) as Answer;
  };
}
