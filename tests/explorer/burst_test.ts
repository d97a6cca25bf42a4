// Random keys end alike, whether a person waits after each or not.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { NEOVIMS } from "../support/editor.ts";
import { inOneProject } from "./operations/project.ts";
import { tableOf } from "./operations/scratch.ts";
import { pause, run, stopDaemon } from "./typing.ts";

const ROUNDS = Number(Deno.env.get("SOTTO_FUZZ") ?? 1);
const files = { "d/1": "1", "d/f/2": "2", "d/f/3": "3", "e/4": "4", "e/.git/5": "5", "a.txt": "a", "b.txt": "b" };
const settings = { "options.session": false, "options.version_control.enable": false };

/** What a person types without waiting. None can fail, since that would end a macro, and each ends in the tree. */
const gesture = fc.oneof(
  { weight: 4, arbitrary: fc.integer({ min: 2, max: 9 }).map((row) => `${row}G`) },
  { weight: 3, arbitrary: fc.constantFrom("<Tab>", "<CR><C-w>t") },
  { weight: 2, arbitrary: fc.constantFrom("`", ".", "s", "VGs", "S", "J", "c", "~", "F", "f<C-u>*[1-3]<CR>", "<C-r>") },
  { weight: 2, arbitrary: fc.constantFrom("ty", "tK", "xy<Esc>", "py<Esc>", "adropped<Esc>", "g-", "g+", "X") },
  {
    weight: 2,
    arbitrary: fc.tuple(fc.constantFrom("a", "r"), fc.constantFrom("dy", "0", "ty/")).map(([key, name]) =>
      `${key}${name}<CR>`
    ),
  },
);

async function outcomeOf(tree) {
  await run(tree, "a burst", "Y");
  const yanked = (await tree.value('@"')).replaceAll(tree.root, "");
  return { disk: tableOf(tree.root), rows: await tree.rows(), cursor: await tree.value("line('.')"), yanked };
}

/** The editor answers no request in the middle of a command, so the keys of one go together. */
async function typeSlowly(tree, keys) {
  for (const key of keys.match(/<C-w>t|<[^>]+>|\dG|g[-+]|./g)) {
    await tree.answer(key);
    await tree.settled();
  }
}

for (const [index, neovim] of NEOVIMS.entries()) {
  const gestures = fc.array(gesture, { minLength: 60, maxLength: 60 });
  for (const [round, list] of (await fc.sample(gestures, { seed: 18 + index, numRuns: ROUNDS })).entries()) {
    const keys = list.join("");
    let slow;
    const title = (way) => `random keys, round ${round}, ${way} (${neovim.version})`;
    inOneProject(title("typed slowly"), { files, settings, neovim }, async (tree) => {
      await typeSlowly(tree, keys);
      slow = await outcomeOf(tree);
      assert.notDeepEqual(slow.disk, files);
    });
    for (const way of ["a burst", "a macro"]) {
      inOneProject(title(`end alike in ${way}`), { files, settings, neovim }, async (tree) => {
        await run(tree, way, keys);
        assert.deepEqual(await outcomeOf(tree), slow, keys);
      });
    }
    inOneProject(title("end alike when the daemon stalls"), { files, settings, neovim }, async (tree) => {
      const stall = async () => {
        for (let count = 0; count < 3; count++) {
          const signal = await stopDaemon(tree);
          await pause(1300);
          signal("SIGCONT");
          await pause(50);
        }
      };
      await Promise.all([stall(), run(tree, "a burst", keys)]);
      assert.deepEqual(await outcomeOf(tree), slow, keys);
    });
  }
}
