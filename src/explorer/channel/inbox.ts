// Serves the editor's messages. They are notifications, served in order of arrival.
import { decode } from "../../rpc/bytes.ts";
import { Fields } from "../../rpc/fields.ts";
import type { Notify, Service } from "../../rpc/serve.ts";
import { OperationRunner } from "../actions/operations.ts";
import { toggledFolder, TRANSITIONS } from "../actions/transitions.ts";
import { addressable, type Explorer } from "../explorer.ts";
import { repositoryTop } from "../git/top.ts";
import { isWithin, rebased, withoutLinksSync } from "../paths.ts";
import { rolledUp } from "../state/marks.ts";
import { changedDirectory, entered, filtered, revealed, shown } from "../state/navigation.ts";
import { filterOf } from "../state/snapshot.ts";
import { sleep } from "../system/timer.ts";
import { Editor } from "./editor.ts";
import { start } from "./start.ts";
import { TO_DAEMON, type ToDaemon } from "./to_daemon.ts";

/** The longest that keys wait for folders to be read again, since one that keeps changing is never done. */
const REREAD_MILLISECONDS = 1000;

interface Context {
  readonly explorer: Explorer;
  readonly operations: OperationRunner;
  /** 0 for a message that is not kept until it is served. */
  readonly serial: number;
}

/** Work that goes on after a message is served. The keys that wait for the message wait for this too. */
interface Later {
  readonly until: Promise<unknown>;
}

type Name = Exclude<keyof ToDaemon, "start">;
type Handlers = { [Each in Name]: (message: ToDaemon[Each], context: Context) => void | Later | Promise<void> };

const HANDLERS: Handlers = {
  reply: (message, { explorer }) => explorer.editor.replied(message),
  ping: () => {},
  save: (_, { explorer }) => explorer.save(),
  close: (_, context) => close(context),

  show,
  hide: (_, { explorer }) => explorer.apply({ state: { ...explorer.state, isShown: false } }),
  painted: ({ buffer, microseconds }, { explorer }) => explorer.view.written(buffer, microseconds),
  look: ({ entries }, { explorer }) => explorer.view.decorator.look(entries),
  scheme: (scheme, { explorer }) => explorer.view.highlights.fitTo(scheme),
  marks({ source, files }, { explorer }) {
    const { state } = explorer;
    explorer.apply({ state: { ...state, marks: new Map(state.marks).set(source, rolledUp(files)) } });
  },
  enter: ({ path }, { explorer }) => explorer.apply(entered(explorer.state, underRoot(path, explorer.state.root))),
  cd: ({ cwd }, { explorer }) => explorer.apply(changedDirectory(explorer.state, cwd)),
  file_written({ path }, { explorer }) {
    explorer.listings.check([path]).catch((error) => explorer.editor.report(error));
    return reread(explorer);
  },
  came_back(_, { explorer }) {
    explorer.listings.verify();
    return reread(explorer);
  },
  focused: (_, { explorer }) => explorer.listings.verify(),

  transition({ action, target }, { explorer }) {
    const next = TRANSITIONS[action](explorer.state, target);
    explorer.apply(next);
    if (next.effects?.some(({ type }) => type === "refresh")) return reread(explorer);
  },
  toggle_folder: ({ path }, { explorer }) => explorer.apply(toggledFolder(explorer.state, path)),
  async filter({ glob }, { explorer }) {
    const filter = await filterOf(glob);
    explorer.apply(filtered(explorer.state, filter));
  },
  reveal: ({ path }, { explorer }) => explorer.apply(revealed(explorer.state, path)),
  // The next message need not wait for the file.
  preview: (message, { explorer }) =>
    void sendPreview(message, explorer).catch((error) => explorer.editor.report(error)),

  operation: (message, { operations, serial }) => ({ until: operations.run(message, serial) }),
  call: (call, { operations, serial }) => ({ until: operations.call(call, serial) }),
  cancel: (_, { operations }) => void operations.cancel(),
};

/** Folders that are being read again leave the layout complete meanwhile, so nothing else would wait for them. */
function reread({ listings }: Explorer): Later {
  return { until: Promise.race([listings.caughtUp(), sleep(REREAD_MILLISECONDS)]) };
}

/** Neovim names a buffer by its real path, which differs from its entry's if the root lies behind a link. */
function underRoot(path: string, root: string): string {
  try {
    const real = isWithin(path, root) ? root : withoutLinksSync(root);
    return isWithin(path, real) ? rebased(path, real, root) : path;
  } catch {
    return path;
  }
}

async function show(message: ToDaemon["show"], { explorer }: Context): Promise<void> {
  const { cwd = explorer.state.cwd, current, target, wantsRepository } = message;
  const root = cwd === explorer.state.cwd ? explorer.state.root : cwd;
  const top = wantsRepository ? await repositoryTop(target?.path ?? root) : undefined;
  if (wantsRepository && !top) explorer.editor.say(`no git repository holds ${target?.path ?? root}`, "error");
  explorer.view.use(message.buffer, message.rows);
  explorer.apply(shown(explorer.state, { cwd, current: current && underRoot(current, root), top, target }));
}

async function sendPreview({ path, height }: ToDaemon["preview"], { editor }: Explorer): Promise<void> {
  const { preview } = await import("../details/preview.ts");
  editor.notify("preview", { path, ...await preview(addressable(path), height) });
}

async function close({ explorer, operations }: Omit<Context, "serial">): Promise<void> {
  explorer.close();
  await operations.stop();
}

function serve<Each extends Name>(name: Each, message: Fields, context: Context): ReturnType<Handlers[Name]> {
  const readers: { [Key in Name]: (message: Fields) => ToDaemon[Key] } = TO_DAEMON;
  return HANDLERS[name](readers[name](message), context);
}

export class Inbox implements Service {
  #running: Omit<Context, "serial"> | undefined;

  constructor(private readonly notify: Notify) {}

  async handle(method: string, [argument, detail]: readonly unknown[]): Promise<void> {
    // This is how Neovim tells of a notification that failed.
    if (method === "nvim_error_event" && detail instanceof Uint8Array) throw new Error(decode(detail));
    const message = new Fields(argument, method);
    if (method === "start") {
      const explorer = await start(message, new Editor(this.notify, message.count("life")));
      this.#running = { explorer, operations: new OperationRunner(explorer) };
      return explorer.editor.notify("started", {});
    }
    if (!this.#running) throw new Error(`"${method}" came before "start"`);
    const { editor, view } = this.#running.explorer;
    const serial = message.optionalCount("serial") ?? 0;
    const held = message.flag("holds_keys") ? serial : undefined;
    let later: Later | void = undefined;
    try {
      if (!Object.hasOwn(HANDLERS, method)) throw new Error(`unknown message "${method}"`);
      later = await serve(method as Name, message, { ...this.#running, serial });
    } catch (error) {
      editor.report(error);
    }
    if (serial === 0) return;
    editor.notify("served", { serial });
    // Not awaited, since that work may need the editor's reply, which is a later message.
    if (later) later.until.then(() => view.settle(held));
    else view.settle(held);
  }

  async close(): Promise<void> {
    if (this.#running) await close(this.#running);
  }
}
