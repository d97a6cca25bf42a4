// Turns a failure into the one line that the user sees.

import { basename, dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { printable } from "./output.ts";
import type { Failure } from "./protocol.ts";

const MAX_CAUSE = 240;
const MAX_SEARCHED = 8192;
const GRANTABLE = ["read", "write", "env", "net"];

/** `line` is blamed when the failure names no place of its own. */
export function describe(path: string, failure: Failure, line?: number): string {
  const own = placeIn(path, `${failure.cause}\n${failure.stack ?? ""}`.slice(0, MAX_SEARCHED));
  const file = own && own.file !== basename(path) ? `${basename(path)} at ${own.file}` : basename(path);
  const row = own?.line ?? line;
  return printable(
    `hook ${file}${row ? `:${row}` : ""} ${explain(failure.cause.slice(0, MAX_SEARCHED))}`,
    2 * MAX_CAUSE,
  );
}

/** The first `file:line` of a stack that lies in the hook's folder. */
function placeIn(path: string, stack: string): { file: string; line: number } | undefined {
  const folder = `${decoded(pathToFileURL(dirname(path)).href)}/`;
  for (const frame of stack.split("\n").map(decoded)) {
    const start = frame.indexOf(folder);
    const match = start < 0 ? null : /^([^:]+):(\d+):\d+/.exec(frame.slice(start + folder.length));
    if (match?.[1]) return { file: match[1], line: Number(match[2]) };
  }
  return undefined;
}

function explain(cause: string): string {
  const [, kind, name] = /Requires (\w+) access(?: to "(.*?)",)?/.exec(cause) ?? [];
  if (kind === "import" || /--no-remote|--no-npm|--cached-only/.test(cause)) {
    return "imports a remote or npm module, which no hook may; copy it into the hook's folder";
  }
  if (kind === undefined) return printable(decoded(cause.split("\n", 1)[0] ?? ""), MAX_CAUSE);
  if (!GRANTABLE.includes(kind)) return `needs ${kind} access, which no hook can be granted`;
  if (name === undefined) return `needs ${kind} access; name what it may use in \`allow.${kind}\``;
  return `needs ${kind} access; grant it with allow = { ${kind} = { ${JSON.stringify(name)} } }`;
}

/** Deno names files by URL, and its versions differ in what they escape. */
function decoded(text: string): string {
  return text.replace(/file:\/\/\S+/g, (url) => {
    try {
      return decodeURIComponent(url);
    } catch {
      return url;
    }
  });
}
