// Random operations on random trees with awkward names.
import assert from "node:assert/strict";
import { basename, dirname } from "node:path";
import { isWithin } from "../../../src/explorer/paths.ts";
import { carryOut } from "../../../src/explorer/operations/disk/carry_out.ts";
import { windUp } from "../../../src/explorer/operations/disk/interrupted.ts";
import { Progress } from "../../../src/explorer/operations/disk/progress.ts";
import { History } from "../../../src/explorer/operations/history/history.ts";
import { readLine } from "../../../src/explorer/operations/history/format.ts";
import { inverseOf } from "../../../src/explorer/operations/plan/step.ts";
import { mishap, watching } from "./mishaps.ts";
import { snapshot } from "./scratch.ts";
import { atEveryCall, contents, SCALE, World } from "./world.ts";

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

/** Runs until a call to the disk, at which the process dies. What it had written down by then is added to `lines`. */
async function killedAt(call, lines, run) {
  using accident = mishap("kill", call);
  await run((line) => accident.happened || lines.push(readLine(JSON.stringify(line)))).catch((error) => {
    assert.ok(accident.happened, error);
  });
  return accident.happened;
}

Deno.test("after a kill at any call, also while tidying up, nothing is left over and the rest can be undone", async () => {
  await atEveryCall(7, async (world, plan, call, where) => {
    const [state, lines] = [world.state(), []];
    const happened = await killedAt(call, lines, (write) => carryOut(plan, new Progress(), () => {}, { write }));
    const tidyUp = (write) => windUp({ plan, lines: [...lines], time: Date.now() }, { write });
    await killedAt(Math.floor(30 * world.random()), lines, tidyUp);
    const { taken } = await tidyUp(() => {});
    assert.deepEqual(Object.keys(snapshot(world.folder)).filter((name) => name.includes(".sotto-")), [], where);
    assert.ifError((await world.carryOut(world.check(inverseOf(taken)))).failure);
    assert.deepEqual(world.state(), state, where);
    return happened;
  });
});

Deno.test("a file that is saved anew under its old name at any moment is never lost", async () => {
  await atEveryCall(5, async (world, plan, call, where) => {
    const saved = [];
    let happened = false;
    const watch = watching((count) => {
      if (count !== call) return;
      happened = true;
      for (const [index, { path }] of plan.filter(({ action, isFolder }) => action === "move" && !isFolder).entries()) {
        if (plan.some(({ to }) => to === path)) continue;
        try {
          Deno.writeTextFileSync(`${path}~`, `saved ${index}`);
          Deno.renameSync(`${path}~`, path);
          saved.push(`saved ${index}`);
        } catch { /* Its folder has gone. */ }
      }
    });
    await world.carryOut(plan).finally(() => watch[Symbol.dispose]());
    assert.deepEqual([...new Set(saved).difference(contents(world))], [], where);
    return happened;
  });
});
