import { dirname, join } from "node:path";
import type { Facts, Survey } from "../plan/forecast.ts";
import { NOT_UTF8, Obstacle } from "../plan/obstacle.ts";
import { asObstacle, isMissing } from "./errors.ts";
import { permissionsOf, stampOf } from "./metadata.ts";

export function kindOf(entry: Deno.FileInfo | Deno.DirEntry): Facts["kind"] {
  if (entry.isSymlink) return "link";
  if (entry.isDirectory) return "folder";
  return entry.isFile ? "file" : "special";
}

/** The real disk. It remembers its answers, so take a new one after any wait. */
export function surveyDisk(): Survey {
  const lstat = remembered(lstatOrNothing);
  const ignoresCase: Survey["ignoresCase"] = remembered((folder) => {
    return probeCase(folder, lstat) ?? (folder !== "/" && ignoresCase(dirname(folder)));
  });
  return {
    look(path) {
      const info = lstat(path);
      return info && { kind: kindOf(info), mode: permissionsOf(info), stamp: stampOf(info) };
    },
    follow: remembered((path) => {
      try {
        return Deno.realPathSync(path);
      } catch {
        return undefined;
      }
    }),
    ignoresCase,
  };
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
  const answers = new Map<string, { answer: Answer }>();
  return (path) => {
    const known = answers.get(path) ?? { answer: ask(path) };
    answers.set(path, known);
    return known.answer;
  };
}
