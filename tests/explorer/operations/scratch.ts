// A temporary folder with a home of its own, in which the operations run without an editor.
import { dirname } from "node:path";
import { carryOut, inspect } from "../../../src/explorer/operations/disk/carry_out.ts";
import { Progress } from "../../../src/explorer/operations/disk/progress.ts";
import { surveyDisk } from "../../../src/explorer/operations/disk/survey.ts";
import { check } from "../../../src/explorer/operations/plan/check.ts";
import { stepsFor } from "../../../src/explorer/operations/plan/intent.ts";

/** Makes files from a table: a name that ends in `/` is a folder, and a text that starts with `-> ` a link. */
export function build(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    const path = `${folder}/${name}`;
    Deno.mkdirSync(name.endsWith("/") ? path : dirname(path), { recursive: true });
    if (text.startsWith("-> ")) Deno.symlinkSync(text.slice(3), path);
    else if (!name.endsWith("/")) Deno.writeTextFileSync(path, text);
  }
}

/** Every path below a folder, found without following links, with its mode and its text or target. */
export function snapshot(folder, prefix = "", found = {}) {
  for (const { name } of Deno.readDirSync(folder)) {
    const path = `${folder}/${name}`;
    const info = Deno.lstatSync(path);
    const mode = info.mode & 0o7777;
    if (info.isSymlink) found[prefix + name] = { text: `-> ${Deno.readLinkSync(path)}` };
    else if (info.isFile) found[prefix + name] = { text: Deno.readTextFileSync(path), mode };
    else found[prefix + name] = { isFolder: info.isDirectory, mode };
    if (info.isDirectory) snapshot(path, `${prefix}${name}/`, found);
  }
  return found;
}

/** The table from which `build` would make a folder. Only an empty folder has a line of its own. */
export function tableOf(folder) {
  const all = Object.entries(snapshot(folder));
  const parents = new Set(all.map(([name]) => dirname(name)));
  return Object.fromEntries(
    all.filter(([name]) => !parents.has(name))
      .map(([name, { text, isFolder }]) => isFolder ? [`${name}/`, ""] : [name, text ?? "special"]),
  );
}

/** Replaces functions of an object until the end of the scope. Each replacement is given the original first. */
export function replacing(object, replacements) {
  const originals = Object.fromEntries(Object.keys(replacements).map((name) => [name, object[name]]));
  for (const [name, replacement] of Object.entries(replacements)) {
    object[name] = (...args) => replacement(originals[name].bind(object), ...args);
  }
  return { [Symbol.dispose]: () => Object.assign(object, originals) };
}

export class Scratch {
  folder = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "sotto-" }));
  work = `${this.folder}/work`;
  trash = `${this.folder}/home/.local/share/Trash`;
  variables = { HOME: `${this.folder}/home` };
  // Setting real variables would reach the other test files, which share the process.
  #environment = replacing(Deno.env, { get: (_, name) => this.variables[name] });

  constructor(files = {}) {
    build(this.folder, { "work/": "", "home/": "" });
    build(this.work, files);
  }

  at(name) {
    return `${this.work}/${name}`;
  }

  /** A wish to copy, move or link, from a table of names. */
  transfer(kind, table) {
    return { kind, transfers: Object.entries(table).map(([path, to]) => ({ path: this.at(path), to: this.at(to) })) };
  }

  check(steps) {
    return check(steps, surveyDisk(), { anchors: [this.work] });
  }

  plan(wish) {
    return this.check(stepsFor(wish, surveyDisk()));
  }

  async carryOut(plan, progress = new Progress()) {
    return await inspect(plan, progress) ?? await carryOut(plan, progress, () => {});
  }

  fulfil(wish) {
    return this.carryOut(this.plan(wish));
  }

  [Symbol.dispose]() {
    this.#environment[Symbol.dispose]();
    Deno.removeSync(this.folder, { recursive: true });
  }
}
