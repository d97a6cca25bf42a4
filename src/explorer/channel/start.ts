// The explorer as the first message describes it: the settings, then the session, then what the last process knew.
import type { Fields } from "../../rpc/fields.ts";
import { Explorer } from "../explorer.ts";
import { readSettings } from "../settings/settings.ts";
import { chadtreeName, SessionFile } from "../state/session.ts";
import { withSession, withSnapshot } from "../state/snapshot.ts";
import { initialState } from "../state/state.ts";
import { entriesOf } from "../view/rows.ts";
import type { Editor } from "./editor.ts";

async function chadtreeFiles(chadtree: Fields): Promise<string[]> {
  const names = await Promise.all(chadtree.optionalStrings("folders")?.map(chadtreeName) ?? []);
  return names.map((name) => `${chadtree.string("sessions")}/${name}`);
}

export async function start(message: Fields, editor: Editor): Promise<Explorer> {
  const settings = await readSettings(message.map("settings"));
  const cwd = message.string("cwd");
  const snapshot = message.optionalString("snapshot");
  let state = initialState(settings, cwd);
  let session: SessionFile | undefined;
  if (settings.keepsSession) {
    session = new SessionFile(message.string("session"), (warning) => editor.warnOnce(warning));
    const chadtrees = message.has("chadtree") ? await chadtreeFiles(message.map("chadtree")) : [];
    state = withSession(state, session.load(chadtrees));
  }
  if (snapshot !== undefined) state = await withSnapshot(state, snapshot, entriesOf(message.maps("selection")));
  const programs = { git: message.optionalString("git"), opener: message.optionalString("opener") };
  return new Explorer(state, editor, programs, session);
}
