// The explorer as the first message describes it: the settings, then the session, then what the last process knew.
import type { Fields } from "../rpc/fields.ts";
import { chadtreeName, SessionFile } from "./disk/session.ts";
import type { Editor } from "./editor.ts";
import { Explorer } from "./explorer.ts";
import { readSettings } from "./settings.ts";
import { withMemory, withSession } from "./state/memory.ts";
import { initialState } from "./state/state.ts";

async function chadtreeFiles(chadtree: Fields): Promise<string[]> {
  const names = await Promise.all(chadtree.optionalStrings("folders")?.map(chadtreeName) ?? []);
  return names.map((name) => `${chadtree.string("sessions")}/${name}`);
}

export async function start(message: Fields, editor: Editor): Promise<Explorer> {
  const settings = await readSettings(message.map("settings"));
  const cwd = message.string("cwd");
  const memory = message.optionalString("memory");
  let state = initialState(settings, cwd);
  let session: SessionFile | undefined;
  if (settings.keepsSession) {
    session = new SessionFile(message.string("session"), (warning) => editor.warnOnce(warning));
    const chadtrees = message.has("chadtree") ? await chadtreeFiles(message.map("chadtree")) : [];
    state = withSession(state, session.load(chadtrees));
  }
  if (memory !== undefined) state = await withMemory(state, memory);
  const programs = { git: message.optionalString("git"), opener: message.optionalString("opener") };
  return new Explorer(state, editor, programs, session);
}
