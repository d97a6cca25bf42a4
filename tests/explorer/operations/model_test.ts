// Random operations on random trees with awkward names.
import assert from "node:assert/strict";
import { basename, dirname } from "node:path";
import { isWithin } from "../../../src/explorer/paths.ts";
import { Progress } from "../../../src/explorer/operations/disk/progress.ts";
import { surveyDisk } from "../../../src/explorer/operations/disk/survey.ts";
import { History } from "../../../src/explorer/operations/history.ts";
import { realPath } from "../../../src/explorer/operations/plan/forecast.ts";
import { BadLine, placesFor, transfersTo } from "../../../src/explorer/operations/plan/names.ts";
import { Obstacle } from "../../../src/explorer/operations/plan/obstacle.ts";
import { inverseOf, pathsOf } from "../../../src/explorer/operations/plan/step.ts";
import { seeded } from "../../oracle/random.ts";
import { mishap, mounted, watching, withoutHardLinks } from "./mishaps.ts";
import { Scratch, snapshot } from "./scratch.ts";

const SCALE = Number(Deno.env.get("SOTTO_FUZZ") ?? 1);
const NAMES = [
  ...["a", "A", "a.txt", "b", "[ab].txt", "*", "-rf", "+1", "%41 #|", 'it\'s "so"', "two\nlines", "\x1b[0m", " "],
  ...["é", "e\u0301", "日本語", "\ufffd", "back\\slash", ".hidden", "$HOME", "x".repeat(250)],
];

/** A tree in which `far` is another device, and wishes for it. The same seed gives the same of both. */
class World extends Scratch {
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

/** What a copy or a move should have brought about, worked out without the planner. */
function assertArrived(world, wish, before) {
  if (wish.kind !== "move" && wish.kind !== "copy") return;
  for (const [name, was] of Object.entries(before)) {
    const path = world.at(name);
    const [nearest] = wish.transfers.filter((each) => isWithin(path, each.path)).sort((a, b) =>
      b.path.length - a.path.length
    );
    const place = nearest ? nearest.to + path.slice(nearest.path.length) : path;
    assert.deepEqual(snapshot(dirname(place))[basename(place)], was, `${name} should be at ${place}`);
  }
}

async function travel(world, history, direction) {
  const outcome = await world.carryOut(world.check(history.next(direction).steps));
  assert.ifError(outcome.failure);
  history.travelled(direction, outcome);
}

Deno.test("undoing every operation restores every byte, mode and link, and redoing them brings each state back", async () => {
  for (let seed = 1; seed <= 12 * SCALE; seed++) {
    using world = new World(seed);
    const history = new History();
    const states = [world.state()];
    for (let count = 0; count < 10; count++) {
      const { wish, plan } = world.nextPlan();
      const outcome = await world.carryOut(plan);
      assert.equal(outcome.failure, undefined, `seed ${seed}: ${outcome.failure} ${JSON.stringify(wish)}`);
      assertArrived(world, wish, states.at(-1));
      history.record("it", outcome);
      states.push(world.state());
    }
    for (const direction of ["undo", "redo", "undo"]) {
      for (const state of (direction === "undo" ? states.toReversed() : states).slice(1)) {
        await travel(world, history, direction);
        assert.deepEqual(world.state(), state, `seed ${seed}, ${direction}`);
      }
      assert.equal(history.next(direction), undefined);
    }
  }
});

/** The texts and link targets under real names, the trash included. An unfinished copy has a hidden name. */
function contents(world) {
  const named = Object.entries(snapshot(world.folder)).filter(([name]) => !/\.sotto-[\w-]+\.part/.test(name));
  return new Set(named.map(([, { text }]) => text));
}

/** Runs the plan of each seed once for each of its calls to the disk, until `trial` says that no call was left. */
async function atEveryCall(seeds, trial) {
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

for (const kind of ["failure", "kill"]) {
  Deno.test(`a ${kind} at any call to the disk loses no content and leaves no half-written file`, async () => {
    await atEveryCall(12, async (world, plan, call, where) => {
      const [before, state] = [contents(world), world.state()];
      const accident = mishap(kind, call);
      const outcome = await world.carryOut(plan).finally(() => accident[Symbol.dispose]());
      const after = contents(world);
      assert.deepEqual([...before.difference(after)].filter((text) => !text?.startsWith("[Trash Info]")), [], where);
      assert.ok(!after.has("half"), where);

      if (kind === "failure" && outcome.remarks.length === 0) {
        assert.equal(outcome.left.length > 0, outcome.failure !== undefined, where);
        assert.ifError((await world.carryOut(world.check(inverseOf(outcome.taken)))).failure);
        assert.deepEqual(world.state(), state, `${where}: what was done can be undone`);
      }
      return accident.happened;
    });
  });
}

Deno.test("stopped at any call to the disk, an operation leaves nothing unfinished or parked", async () => {
  await atEveryCall(6, async (world, plan, call, where) => {
    const state = world.state();
    const progress = new Progress();
    const watch = watching((count) => count === call && progress.stop());
    const outcome = await world.carryOut(plan, progress).finally(() => watch[Symbol.dispose]());
    assert.equal(outcome.failure, undefined, where);
    assert.deepEqual(Object.keys(snapshot(world.folder)).filter((name) => name.includes(".sotto-")), [], where);
    await world.carryOut(world.check(inverseOf(outcome.taken)));
    assert.deepEqual(world.state(), state, where);
    return progress.stopped;
  });
});

Deno.test("a file that takes a planned name at any moment is never overwritten", async () => {
  await atEveryCall(6, async (world, plan, call, where) => {
    const before = contents(world);
    let happened = false;
    const watch = watching((count) => {
      if (count !== call) return;
      happened = true;
      for (const [index, step] of plan.entries()) {
        try {
          Deno.writeTextFileSync(step.to ?? step.path, `intruder ${index}`, { createNew: true });
          before.add(`intruder ${index}`);
        } catch { /* The name is taken, or its folder is not there yet. */ }
      }
    });
    await world.carryOut(plan).finally(() => watch[Symbol.dispose]());
    assert.deepEqual([...before.difference(contents(world))].filter((text) => !text?.startsWith("[Trash")), [], where);
    return happened;
  });
});
