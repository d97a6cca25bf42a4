// Every message from the daemon to the editor. lua/sotto/explorer/channel/messages.lua lists the same.
import type { FileChange, FileOperation } from "../../hooks/api.ts";
import type { Fields } from "../../rpc/fields.ts";
import type { Fate } from "../operations/buffers/fates.ts";
import type { Hunk } from "../operations/servers/edits.ts";
import type { Notice } from "../operations/servers/notices.ts";
import type { Highlight } from "../theme/highlight.ts";
import type { Decoration } from "../view/decoration.ts";
import type { Slice } from "../view/painter.ts";

export type Level = "info" | "warn" | "error";

/** A request gets a reply. So does a prompt, which also gets the keys that were typed ahead. */
type Kind = "notification" | "request" | "prompt";
type Nothing = Record<string, never>;

interface Message<Of extends Kind, Argument> {
  readonly kind: Of;
  readonly argument?: Argument;
}

const notification = <Argument = Nothing>(): Message<"notification", Argument> => ({ kind: "notification" });
const request = <Argument = Nothing>(): Message<"request", Argument> => ({ kind: "request" });
const prompt = <Argument>(): Message<"prompt", Argument> => ({ kind: "prompt" });

/** An operation's steps, as the editor knows them. */
interface OfRun {
  readonly id: number;
}

export const TO_EDITOR = {
  started: notification(),
  /** The message of this serial has been served, like all before it. */
  served: notification<{ serial: number }>(),
  /** The buffer shows the results of these messages, or enough of them to go on. */
  settle: notification<{ serials: readonly number[]; isDone: boolean }>(),
  /** This message's operation will take a while. */
  busy: notification<{ serial: number }>(),
  /** The operation that a script called for is over. */
  done: notification<{ serial: number; failure?: string }>(),
  snapshot: notification<{ state: string; glob?: string; selection?: string }>(),
  say: notification<{ message: string; level: Level; brief?: string }>(),
  log: notification<{ lines: readonly string[] }>(),

  paint: notification<Slice>(),
  decorate: notification<readonly (Decoration & { path: string })[]>(),
  highlight: notification<Record<string, Highlight>>(),
  point: notification<{ path: string }>(),
  follow: notification<{ path: string }>(),
  yank: notification<{ lines: readonly string[] }>(),
  preview: notification<{ path: string; lines: readonly string[]; isText: boolean }>(),
  scan: request<{ id: number; folder: string }>(),
  drop_scan: notification<{ id: number }>(),

  input: prompt<{ prompt: string; default: string }>(),
  confirm: prompt<{ question: string; warnings: readonly string[]; lines: readonly string[] }>(),
  open_names: prompt<{ names: readonly string[] }>(),
  await_names: prompt<{ buffer: number; line?: number }>(),
  close_names: request<{ buffer: number }>(),
  /** Replies once the person is in the tree. */
  attention: request(),
  key_for: request<{ action: string }>(),

  hooks: request(),
  mounts: request(),
  living: request<{ pids: readonly number[] }>(),
  saves: request(),
  paths_beyond_ascii: request<{ folder: string }>(),

  begin: request<{ operation: FileOperation; activity: string; plan: string; is_late?: boolean }>(),
  record: request<OfRun & { changes: readonly FileChange[] }>(),
  buffers: request<Partial<OfRun>>(),
  follow_files: request<OfRun & { fates: readonly Fate[]; undo_files: readonly { from: string; to: string }[] }>(),
  finish: request<OfRun & { notices: readonly Notice[]; places: readonly { buffer?: number; place: string }[] }>(),
  ended_runs: request(),
  resume: request<OfRun>(),

  servers: request(),
  ask_server: request<OfRun & { notice: Notice }>(),
  stop_asking: request<OfRun & { client: number }>(),
  keep_edits: request<OfRun & { edits: string }>(),
  edit: request<OfRun & { path: string; hunks: readonly Hunk[] }>(),
};

type Messages = typeof TO_EDITOR;
type NameOf<Of extends Kind> = {
  [Name in keyof Messages]: Messages[Name]["kind"] extends Of ? Name : never;
}[keyof Messages];

export type NotificationName = NameOf<"notification">;
export type RequestName = NameOf<"request" | "prompt">;
export type ArgumentOf<Name extends keyof Messages> = NonNullable<Messages[Name]["argument"]>;

/** The way to the editor. Nothing here makes either side wait. */
export interface Channel {
  notify<Name extends NotificationName>(name: Name, argument: ArgumentOf<Name>): void;
  request<Name extends RequestName>(name: Name, argument: ArgumentOf<Name>): Promise<Fields>;
}
