// Random trees with awkward names, and random wishes for them.
import assert from "node:assert/strict";
import { basename, dirname } from "node:path";
import { isWithin } from "../../../src/explorer/paths.ts";
import { surveyDisk } from "../../../src/explorer/operations/disk/survey.ts";
import { realPath } from "../../../src/explorer/operations/plan/forecast.ts";
import { BadLine, placesFor, transfersTo } from "../../../src/explorer/operations/plan/names.ts";
import { Obstacle } from "../../../src/explorer/operations/plan/obstacle.ts";
import { inverseOf, pathsOf } from "../../../src/explorer/operations/plan/step.ts";
import { seeded } from "../../oracle/random.ts";
import { mounted, withoutHardLinks } from "./mishaps.ts";
import { Scratch, snapshot } from "./scratch.ts";

export const SCALE = Number(Deno.env.get("SOTTO_FUZZ") ?? 1);
const NAMES = [
  ...["a", "A", "a.txt", "b", "[ab].txt", "*", "-rf", "+1", "%41 #|", 'it\'s "so"', "two\nlines", "\x1b[0m", " "],
  ...["é", "e\u0301", "日本語", "\ufffd", "back\\slash", ".hidden", "$HOME", "x".repeat(250)],
];

/** A tree in which `far` is another device, and wishes for it. The same seed gives the same of both. */
export class World extends Scratch {
  #disks = [];

  constructor(seed) {
    super({ "far/": "" });
    this.random = seeded(seed);
    const folders = [this.work, this.at("far")];
    for (let count = 0; count < 14; count++) {
      const path = `${this.pick(folders)}/${this.pick(NAMES)}`;
      if (surveyDisk().look(path)) continue;
      const kind = this.pick(["file", "file", "file", "folder", "folder", "link"]);
      if (kind === "link") Deno.symlinkSync(this.pick([".", "broken", ...NAMES.slice(0, 4), ...folders]), path);
      else if (kind === "file") {
        Deno.writeTextFileSync(path, `text ${count}`, { mode: this.pick([0o644, 0o755, 0o400]) });
      } else Deno.mkdirSync(path, { mode: this.pick([0o755, 0o700]) });
      if (kind === "folder") folders.push(path);
    }
    if (seed % 4 === 0) this.#disks.push(withoutHardLinks());
    this.#disks.unshift(mounted(this.at("far")));
  }

  pick(list) {
    return list[Math.floor(this.random() * list.length)];
  }

  /** The tree without the trash of the other device. */
  state() {
    return Object.fromEntries(Object.entries(snapshot(this.work)).filter(([name]) => !name.startsWith("far/.Trash")));
  }

  /** A wish that passes its check, and its plan. Those that do not pass must leave the disk as it is. */
  nextPlan() {
    for (;;) {
      try {
        const wish = this.#wish();
        const plan = this.plan(wish);
        const staysInside = plan.flatMap(pathsOf).every((path) => isWithin(realPath(path, surveyDisk()), this.work));
        if (plan.length > 0 && staysInside) return { wish, plan };
      } catch (error) {
        if (!(error instanceof Obstacle || error instanceof BadLine)) throw error;
      }
    }
  }

  #wish() {
    const all = Object.entries(this.state()).map(([name, { isFolder = false }]) => ({ path: this.at(name), isFolder }))
      .sort((a, b) => a.path < b.path ? -1 : 1);
    const folder = this.pick([this.work, ...all.filter(({ isFolder }) => isFolder).map(({ path }) => path)]);
    const entries = all.filter(({ path }) => path !== this.at("far") && this.random() < 3 / all.length);
    const paths = entries.map(({ path }) => path)
      .filter((path, _, others) => !others.some((other) => isWithin(dirname(path), other)));
    const name = () => this.random() < 0.8 ? this.pick(NAMES) : `${this.pick(NAMES)}/${this.pick(NAMES)}`;
    const kind = this.pick([
      "create",
      "copy",
      "move",
      "move",
      "link",
      "toggle_exec",
      "trash",
      "names",
      "names",
      "cycle",
    ]);
    if (kind === "create") return { kind, path: `${folder}/${name()}`, isFolder: this.random() < 0.4 };
    if (kind === "toggle_exec" || kind === "trash") return { kind, paths };
    if (kind === "cycle") {
      return { kind: "move", transfers: paths.map((path, index) => ({ path, to: paths.at(index - 1) })) };
    }
    if (kind === "names") {
      const lines = entries.map(() => this.random() < 0.5 ? basename(this.pick(entries).path) : name());
      return { kind: "move", transfers: transfersTo(entries, placesFor(entries, lines)) };
    }
    return { kind, transfers: paths.map((path) => ({ path, to: `${folder}/${name()}` })) };
  }

  [Symbol.dispose]() {
    for (const disk of this.#disks) disk[Symbol.dispose]();
    super[Symbol.dispose]();
  }
}

/** The texts and link targets under real names, the trash included. An unfinished copy has a hidden name. */
export function contents(world) {
  const named = Object.entries(snapshot(world.folder)).filter(([name]) => !/\.sotto-[\w-]+\.part/.test(name));
  return new Set(named.map(([, { text }]) => text));
}

/** Runs the plan of each seed once for each of its calls to the disk, until `trial` says that no call was left. */
export async function atEveryCall(seeds, trial) {
  let trials = 0;
  for (let seed = 1; seed <= seeds * SCALE; seed++) {
    for (let call = 0, happened = true; happened; call++, trials++) {
      using world = new World(seed);
      let { plan } = world.nextPlan();
      // Every third seed has the mishap while it undoes.
      if (seed % 3 === 0) plan = world.check(inverseOf((await world.carryOut(plan)).taken));
      happened = await trial(world, plan, call, `seed ${seed}, call ${call}`);
    }
  }
  assert.ok(trials > 4 * seeds, "the mishaps must reach the disk");
}
