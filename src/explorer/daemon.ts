// Turns the shim's messages into transitions. They are notifications, served in order of arrival.
import { decode } from "../rpc/bytes.ts";
import { Fields } from "../rpc/fields.ts";
import type { Notify, Service } from "../rpc/serve.ts";
import { Editor } from "./editor.ts";
import { addressable, type Explorer } from "./explorer.ts";
import { repositoryTop } from "./git/top.ts";
import { isWithin, prefixOf } from "./paths.ts";
import { Presses } from "./presses.ts";
import { start } from "./start.ts";
import { type Aim, KEY_NAMES, pressed } from "./state/keys.ts";
import { type Marks, rolledUp } from "./state/marks.ts";
import { filterOf } from "./state/memory.ts";
import { changedDirectory, entered, filtered, revealed, shown } from "./state/navigation.ts";
import { sleep } from "./timer.ts";
import { OPERATION_KEYS } from "./tree.ts";
import { itemsOf } from "./view/rows.ts";

/** The longest that keys wait for folders to be read again, since one that keeps changing is never done. */
const REREAD_MILLISECONDS = 1000;

function aimOf(message: Fields): Aim {
  const cursor = message.map("cursor");
  return {
    cursor: { path: cursor.string("path"), isFolder: cursor.string("kind") === "folder" },
    range: itemsOf(message.maps("range")),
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

/** Neovim names a buffer by its real path, which differs from its entry's if the root lies behind a link. */
function underRoot(path: string, root: string): string {
  try {
    const real = isWithin(path, root) ? root : Deno.realPathSync(root);
    return real !== root && isWithin(path, real) ? prefixOf(root) + path.slice(prefixOf(real).length) : path;
  } catch {
    return path;
  }
}

async function show(explorer: Explorer, message: Fields): Promise<void> {
  const cwd = message.optionalString("cwd") ?? explorer.state.cwd;
  const path = message.optionalString("path");
  const target = path === undefined ? undefined : { path, isFolder: message.flag("is_folder") };
  const root = cwd === explorer.state.cwd ? explorer.state.root : cwd;
  const current = message.optionalString("current");
  const top = message.flag("version_ctl") ? await repositoryTop(path ?? root) : undefined;
  if (message.flag("version_ctl") && !top) explorer.editor.say(`no git repository holds ${path ?? root}`, "error");
  explorer.view.use(message.count("buffer"), message.count("rows"));
  explorer.apply(shown(explorer.state, { cwd, current: current && underRoot(current, root), top, target }));
}

async function sendPreview({ editor }: Explorer, message: Fields): Promise<void> {
  const path = message.string("path");
  const { preview } = await import("./details/preview.ts");
  editor.tell("preview", { path, ...await preview(addressable(path), message.count("height")) });
}

const HANDLERS: Record<string, (explorer: Explorer, message: Fields) => void | Promise<void>> = {
  show,
  hide: (explorer) => explorer.apply({ state: { ...explorer.state, isShown: false } }),
  key: (explorer, message) => explorer.apply(pressed(explorer.state, message.oneOf("key", KEY_NAMES), aimOf(message))),
  async filter(explorer, message) {
    const filter = await filterOf(message.string("glob"));
    explorer.apply(filtered(explorer.state, filter));
  },
  reveal: (explorer, message) => explorer.apply(revealed(explorer.state, message.string("path"))),
  enter: (explorer, message) =>
    explorer.apply(entered(explorer.state, underRoot(message.string("path"), explorer.state.root))),
  cd: (explorer, message) => explorer.apply(changedDirectory(explorer.state, message.string("cwd"))),
  marks(explorer, message) {
    const { state } = explorer;
    const marks = rolledUp(message.maps("files").map(marksOf));
    explorer.apply({ state: { ...state, marks: new Map(state.marks).set(message.string("source"), marks) } });
  },
  preview(explorer, message) {
    // The next message need not wait for the file.
    sendPreview(explorer, message).catch((error) => explorer.editor.report(error));
  },
  file_written(explorer, message) {
    explorer.disk.check([message.string("path")]).catch((error) => explorer.editor.report(error));
  },
  came_back: (explorer) => explorer.disk.verify(),
  save: (explorer) => explorer.save(),
  painted: ({ view }, message) => view.written(message.count("buffer"), message.count("microseconds")),
  look: ({ view }, message) => view.decorator.look(itemsOf(message.maps("pieces"))),
  ping: () => {},
  answer: ({ editor }, message) => editor.answered(message),
};

/** Whether a message has folders read again, which leaves the layout complete meanwhile. */
function rereads(method: string, message: Fields): boolean {
  return method === "file_written" || method === "came_back" ||
    (method === "key" && message.string("key") === "refresh");
}

export class Daemon implements Service {
  #running: { explorer: Explorer; presses: Presses } | undefined;

  constructor(private readonly notify: Notify) {}

  async handle(method: string, [argument, detail]: readonly unknown[]): Promise<void> {
    // This is how Neovim tells of a notification that failed.
    if (method === "nvim_error_event" && detail instanceof Uint8Array) throw new Error(decode(detail));
    const message = new Fields(argument, method);
    if (method === "start") {
      const explorer = await start(message, new Editor(this.notify, message.count("life")));
      this.#running = { explorer, presses: new Presses(explorer) };
      explorer.editor.tell("started", {});
      return;
    }
    if (!this.#running) throw new Error(`"${method}" came before "start"`);
    const { explorer, presses } = this.#running;
    const serial = message.optionalCount("serial");
    // The editor holds keys back until it gets the ticket, which an operation returns when it is ready to.
    const ticket = message.flag("holds_keys") ? serial : undefined;
    try {
      if (method === "press") presses.press(message.oneOf("key", OPERATION_KEYS), aimOf(message), ticket);
      else if (method === "close") await this.close();
      else if (Object.hasOwn(HANDLERS, method)) await HANDLERS[method]?.(explorer, message);
      else throw new Error(`unknown message "${method}"`);
    } catch (error) {
      explorer.editor.report(error);
    }
    if (serial === undefined) return;
    explorer.editor.tell("served", serial);
    if (!rereads(method, message)) return explorer.view.settle(method === "press" ? undefined : ticket);
    // Not awaited, since a reading may need the editor's answer, which is a later message.
    Promise.race([explorer.disk.caughtUp(), sleep(REREAD_MILLISECONDS)]).then(() => explorer.view.settle(ticket));
  }

  async close(): Promise<void> {
    this.#running?.explorer.close();
    await this.#running?.presses.stop();
  }
}
