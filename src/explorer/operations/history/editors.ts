// Which of the journal's editors are still running.
import type { Channel } from "../../channel/to_editor.ts";
import { ignore } from "../disk/errors.ts";
import type { Journal, Page } from "./journal.ts";

export function lockOf(editor: string): Page {
  return { editor, id: "0", kind: "lock" };
}

/** Waits until the process before this one is really dead. The lock is held for as long as the file is open. */
export async function takeLock(journal: Journal): Promise<Deno.FsFile | undefined> {
  await Deno.mkdir(journal.folder, { recursive: true, mode: 0o700 }).catch(ignore);
  const file = await Deno.open(journal.pathOf(lockOf(journal.editor)), { create: true, write: true }).catch(ignore);
  await file?.lock(true).catch(ignore);
  return file;
}

/**
 * The pages of editors that have ended. A pid alone cannot tell, since the editor may run in another container or on
 * another machine; nor can the lock alone, which is free while an editor is between two daemons.
 */
export async function pagesOfEnded(journal: Journal, caller: Channel): Promise<Page[]> {
  const editors = new Set(journal.pages().map(({ editor }) => editor));
  editors.delete(journal.editor);
  if (editors.size === 0) return [];
  const alive = (await caller.request("living", { pids: [...editors].map((editor) => parseInt(editor)) })).counts(
    "pids",
  );
  for (const editor of editors) {
    if (alive.includes(parseInt(editor)) || await isLocked(journal.pathOf(lockOf(editor)))) editors.delete(editor);
  }
  return journal.pages().filter(({ editor }) => editors.has(editor));
}

async function isLocked(path: string): Promise<boolean> {
  using file = await Deno.open(path).catch(ignore);
  // An older Deno can only wait for a lock. A shared one leaves other editors free to look too.
  const tryLock: unknown = file && Reflect.get(file, "tryLock");
  return typeof tryLock === "function" && await tryLock.call(file, false).catch(ignore) === false;
}
