import { folderOf, isWithin, nameOf } from "../../paths.ts";
import type { Entry } from "../../state/state.ts";
import type { Caller, Invocation } from "../caller.ts";
import type { Operation } from "../operation.ts";
import { BadLine, placesFor, transfersTo } from "../plan/names.ts";
import { Obstacle } from "../plan/obstacle.ts";
import { explained } from "../wording.ts";

/** Shows names in a buffer, and tries each `:write` of it until one renames them or the buffer is closed. */
export async function editNames(operation: Operation, invocation: Invocation, caller: Caller): Promise<void> {
  const entries = await entriesOf(invocation, caller);
  if (entries.length === 0) return caller.say("there are no names to edit here", "warn");
  // A buffer cannot hold a newline within a line, and shows a NUL in its place.
  const names = entries.map(({ path }) => nameOf(path).replaceAll("\n", "\0"));
  const buffer = (await caller.request("open_names", { names })).optionalCount("buffer");
  if (buffer === undefined) return;
  try {
    for (let line: number | undefined;;) {
      const written = (await caller.request("await_names", { buffer, line })).optionalStrings("lines");
      if (!written) return;
      line = undefined;
      try {
        if (await rename(entries, written.map((name) => name.replaceAll("\0", "\n")), operation, invocation.root)) {
          return;
        }
      } catch (error) {
        if (!(error instanceof BadLine)) throw error;
        caller.say(error.message, "error");
        line = error.line;
      }
    }
  } finally {
    await caller.request("close_names", { buffer });
  }
}

async function entriesOf({ selection, range, cursor, root }: Invocation, caller: Caller): Promise<readonly Entry[]> {
  if (selection.length > 0) return selection;
  return range.length > 0 ? range.filter(({ path }) => path !== root) : await caller.list(folderOf(cursor));
}

/** Whether the buffer has served its purpose. */
async function rename(
  entries: readonly Entry[],
  lines: string[],
  operation: Operation,
  root: string,
): Promise<boolean> {
  const places = placesFor(entries, lines);
  try {
    return await operation.fulfil({ kind: "move", transfers: transfersTo(entries, places) }) !== "none";
  } catch (error) {
    if (!(error instanceof Obstacle)) throw error;
    const isChanged = (index: number) => places[index] !== entries[index]?.path;
    const [index = 0] = [
      places.findLastIndex((place, index) => isChanged(index) && place === error.path),
      entries.findIndex(({ path }, index) => isChanged(index) && path === error.path),
      places.findIndex((place, index) => isChanged(index) && isWithin(place, error.path)),
      entries.findIndex(({ path }) => isWithin(error.path, path)),
    ].filter((index) => index >= 0);
    throw new BadLine(index + 1, explained(error, root));
  }
}
