// After any run of keys and outside changes, the buffer equals a fresh rendering of the disk.
import { basename, dirname } from "node:path";
import * as fc from "fast-check";
import { NEOVIMS } from "../support/editor.ts";
import { Explorer } from "./explorer.ts";

const RUNS = 3 * Number(Deno.env.get("SOTTO_FUZZ") ?? 1);
const NAMES = ["a", "B", "b", "c.ts", "d.md", "e f", "g\nh", ".DS_Store"];
const FILTERS = { "*.ts": /\.ts$/, "[ab]": /^[ab]$/, "*": /^/, "": undefined };

const isFolder = (path) => attempt(() => Deno.statSync(path).isDirectory) ?? false;
const isWithin = (path, folder) => `${path}/`.startsWith(`${folder}/`);

function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Deno has no event for a new link that loops, or that leads through a file. */
function holdsTangledLink(folder) {
  return [...Deno.readDirSync(folder)].some(({ name, isDirectory }) => {
    try {
      return isDirectory ? holdsTangledLink(`${folder}/${name}`) : !Deno.statSync(`${folder}/${name}`);
    } catch (error) {
      return !(error instanceof Deno.errors.NotFound);
    }
  });
}

/** What the keys should have done, and the rows that follow from that and the disk. */
class Model {
  open = new Set();
  showsHidden = false;
  filter = undefined;

  constructor(public root, readonly isCompact) {}

  children(folder) {
    const key = ({ name, isFolder }) =>
      isFolder
        ? ["0", "", name.toLowerCase(), name]
        : ["1", /\.[^.]*$/.exec(name)?.[0] ?? "~", name.toLowerCase(), name];
    return (attempt(() => [...Deno.readDirSync(folder)]) ?? [])
      .filter(({ name }) => this.showsHidden || name !== ".DS_Store")
      .map(({ name, isSymlink }) => ({
        name,
        isSymlink,
        path: `${folder}/${name}`,
        isFolder: isFolder(`${folder}/${name}`),
      }))
      .sort((one, other) => key(one).join("\0") < key(other).join("\0") ? -1 : 1);
  }

  rows(folder = this.root, indent = "", isMatched = !this.filter) {
    return this.children(folder).flatMap((entry) => {
      const chain = [entry];
      while (this.isCompact && !entry.isSymlink) {
        const [only, ...others] = this.children(chain.at(-1).path);
        if (!only?.isFolder || only.isSymlink || others.length > 0) break;
        chain.push(only);
      }
      const { path } = chain.at(-1);
      const matches = isMatched || chain.some(({ name }) => this.filter.test(name));
      const isOpen = entry.isFolder && chain.every((each) => this.open.has(each.path));
      const below = isOpen ? this.rows(path, `${indent}  `, matches) : [];
      const text = indent + chain.map(({ name }) => name.replace("\n", "^J")).join("/") + (entry.isFolder ? "/" : "");
      return matches || below.length > 0
        ? [{ text, path, chain, isOpen, matches, isFolder: entry.isFolder }, ...below]
        : [];
    });
  }

  /** Does what a key does on a row, and returns the keys to type. */
  press(key, row, top) {
    const folder = row.isFolder ? row.path : dirname(row.path);
    if (key === "<CR>" && !row.isFolder) return "";
    if (key === "C" && this.root === top) return "";
    if (key === "<CR>" && !row.isOpen) row.chain.forEach(({ path }) => this.open.add(path));
    else if (key === "<CR>" && row.matches) this.open.delete(row.path);
    else if (key === "`") {
      const closing = row.isOpen ? row.path : dirname(row.path);
      this.open = new Set([...this.open].filter((path) => !isWithin(path, closing)));
    } else if (key === "c") this.root = folder;
    else if (key === "C") {
      this.open.add(this.root);
      this.root = dirname(this.root);
    } else if (key === ".") this.showsHidden = !this.showsHidden;
    else if (key.startsWith("f")) {
      this.filter = FILTERS[key.slice(1)];
      return this.filter ? `f<C-u>${key.slice(1)}<CR>` : "F";
    }
    return key;
  }
}

const CHANGES = {
  file: (path) => Deno.writeTextFileSync(path, "x", { createNew: true }),
  folder: (path) => Deno.mkdirSync(path, { recursive: true }),
  remove: (path) => Deno.removeSync(path, { recursive: true }),
  move: (path, other) => Deno.renameSync(path, other),
  link: (path, other) => Deno.symlinkSync(basename(other), path),
};

const relativePath = fc.array(fc.constantFrom(...NAMES), { minLength: 1, maxLength: 3 }).map((names) =>
  names.join("/")
);
const change = fc.record({
  kind: fc.constantFrom("file", "file", "folder", "folder", "remove", "move", "link"),
  row: fc.nat(),
  isOnRow: fc.boolean(),
  name: relativePath,
});
const filterKeys = Object.keys(FILTERS).map((glob) => `f${glob}`);
const key = fc.oneof(fc.constant("<CR>"), fc.constantFrom("`", "c", "C", "C", ".", "s", "<C-r>", "f", ...filterKeys));
const turn = fc.record({ key, row: fc.nat(), changes: fc.array(change, { maxLength: 6 }), reopens: fc.nat(9) });

for (const [index, neovim] of NEOVIMS.entries()) {
  Deno.test(`the buffer equals a fresh rendering of the disk (${neovim.version})`, async () => {
    const property = fc.asyncProperty(
      fc.array(turn, { minLength: 40, maxLength: 40 }),
      fc.boolean(),
      async (turns, isCompact) => {
        const settings = { "view.compact_folders": isCompact, "options.polling_rate": 0.1 };
        await using tree = await Explorer.open({ neovim, settings, files: ["a/b/c.ts", "a/d.md", "B/a/b/"] });
        const model = new Model(tree.root, isCompact);
        for (const { key, row, changes, reopens } of turns) {
          const rows = model.rows();
          await tree.shows(rows.map(({ text }) => text));
          await tree.settled();
          const pick = (number) => rows[number % rows.length] ?? { path: model.root, isFolder: true, isOpen: true };
          const keys = model.press(key, pick(row), tree.root);
          await tree.type(`${rows.length > 0 ? row % rows.length + 2 : 1}G${keys}${reopens === 0 ? "q" : ""}`);
          // These race with the key, and with each other's events.
          for (const { kind, row, isOnRow, name } of changes) {
            const target = pick(row);
            const fresh = `${target.isFolder && isOnRow ? target.path : model.root}/${
              kind === "folder" ? name : basename(name)
            }`;
            const isOfRow = (kind === "remove" || kind === "move") && target.path !== tree.root;
            attempt(() => CHANGES[kind](isOfRow ? target.path : fresh, `${model.root}/${name.split("/")[0]}`));
          }
          if (reopens === 0) await tree.type(":Sotto explore<CR>");
          else if (holdsTangledLink(tree.root)) await tree.type("<C-r>");
        }
        await tree.shows(model.rows().map(({ text }) => text));
      },
    );
    await fc.assert(property, { seed: 12 + index, numRuns: RUNS, endOnFailure: true });
  });
}
