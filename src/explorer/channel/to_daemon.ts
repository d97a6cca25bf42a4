// Every message from the editor to the daemon, with how it is read. lua/sotto/explorer/channel/messages.lua lists the
// same, with how each is delivered.
import type { Fields } from "../../rpc/fields.ts";
import { type Target, TRANSITION_NAMES } from "../actions/transitions.ts";
import { type Call, CALLS, OPERATIONS } from "../operations/names.ts";
import type { Marks } from "../state/marks.ts";
import type { Scheme } from "../theme/highlight.ts";
import { entriesOf } from "../view/rows.ts";

const nothing = () => ({});
const onePath = (message: Fields) => ({ path: message.string("path") });

export const TO_DAEMON = {
  /** The first message, which `start.ts` reads. */
  start: (message: Fields) => message,
  reply: (message: Fields) => ({
    id: message.count("id"),
    failure: message.optionalString("failure"),
    reply: message.map("reply"),
  }),
  ping: nothing,
  save: nothing,
  close: nothing,

  show: (message: Fields) => ({
    buffer: message.count("buffer"),
    rows: message.count("rows"),
    cwd: message.optionalString("cwd"),
    current: message.optionalString("current"),
    target: message.has("path") ? { ...onePath(message), isFolder: message.flag("is_folder") } : undefined,
    wantsRepository: message.flag("version_ctl"),
  }),
  hide: nothing,
  painted: (message: Fields) => ({ buffer: message.count("buffer"), microseconds: message.count("microseconds") }),
  look: (message: Fields) => ({ entries: entriesOf(message.maps("pieces")) }),
  scheme: schemeOf,
  marks: (message: Fields) => ({ source: message.string("source"), files: message.maps("files").map(marksOf) }),
  enter: onePath,
  cd: (message: Fields) => ({ cwd: message.string("cwd") }),
  file_written: onePath,
  /** From a shell or a terminal, so the next key waits for the folders to be read. */
  came_back: nothing,
  focused: nothing,

  transition: (message: Fields) => ({ action: message.oneOf("action", TRANSITION_NAMES), target: targetOf(message) }),
  toggle_folder: onePath,
  filter: (message: Fields) => ({ glob: message.string("glob") }),
  reveal: onePath,
  preview: (message: Fields) => ({ ...onePath(message), height: message.count("height") }),

  operation: (message: Fields) => ({
    action: message.oneOf("action", OPERATIONS),
    target: targetOf(message),
    cwd: message.optionalString("cwd"),
  }),
  /** An operation from the Lua API. */
  call: (message: Fields): Call => ({
    name: message.oneOf("name", CALLS),
    paths: message.optionalStrings("paths") ?? [],
    isFolder: message.flag("is_folder"),
    isAtCursor: message.flag("is_at_cursor"),
    cwd: message.optionalString("cwd"),
  }),
  cancel: nothing,
};

export type ToDaemon = { [Name in keyof typeof TO_DAEMON]: ReturnType<typeof TO_DAEMON[Name]> };

function targetOf(message: Fields): Target {
  const cursor = message.map("cursor");
  return {
    cursor: { path: cursor.string("path"), isFolder: cursor.string("kind") === "folder" },
    range: entriesOf(message.maps("range")),
  };
}

function marksOf(file: Fields): [string, Marks] {
  return [file.string("path"), {
    diagnostics: file.has("diagnostics") ? file.counts("diagnostics") : [],
    letters: file.optionalString("letters") ?? "",
    quickfix: file.optionalCount("quickfix") ?? 0,
    isUnsaved: file.flag("unsaved"),
  }];
}

function schemeOf(message: Fields): Scheme {
  return {
    isDark: message.flag("isDark"),
    gui: { fg: message.map("gui").optionalString("fg"), bg: message.map("gui").optionalString("bg") },
    cterm: { fg: message.map("cterm").optionalCount("fg"), bg: message.map("cterm").optionalCount("bg") },
    ansi: message.optionalStrings("ansi") ?? [],
  };
}
