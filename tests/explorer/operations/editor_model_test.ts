// Random keys in bursts, in a real editor with open, unsaved and stale buffers.
import assert from "node:assert/strict";
import { seeded } from "../../oracle/random.ts";
import { eventually, NEOVIMS, ROOT } from "../../support/editor.ts";
import { inOneProject, openProject } from "./project.ts";
import { snapshot, tableOf } from "./scratch.ts";

const ROUNDS = Number(Deno.env.get("SOTTO_FUZZ") ?? 1);
const FIRST_SEED = Number(Deno.env.get("SOTTO_SEED") ?? 1);
const NAMES = ["a", "b", "c", "d", "e", "d/a", "d/b", "e/a", "d/f/a", "dy", "ty"];
const files = { a: "T1\n", b: "T2\n", c: "T3\n", "d/a": "T4\n", "d/f/a": "T5\n", "e/a": "T6\n" };
// A stray <CR> must not lead into a file, where the next keys would be the person's own deletions.
const settings = { "options.version_control.enable": false, "options.session": false, "keymap.primary": [] };

/** A person at the keys, and another program at the files. Each text that either writes is new. */
class Actors {
  texts = Object.values(files).map((text) => text.trim());
  #count = 100;

  constructor(seed) {
    this.random = seeded(seed);
  }

  below(limit) {
    return Math.floor(this.random() * limit);
  }

  pick(list) {
    return list[this.below(list.length)];
  }

  /** Keys one by one, where a whole command counts as one. A `y` that meets no question only yanks. */
  burst(length, { saves }) {
    const desk = (call) => [`:lua Desk.${call}<CR>`];
    const named = (...keys) => [...keys, ...this.pick(NAMES), "<CR>"];
    const row = () => [`${2 + this.below(7)}G`];
    const gestures = [
      ...[row, row, row, () => ["j"], () => ["k"], () => ["<Tab>"], () => ["<Tab>"], () => ["s"], () => ["S"]],
      ...[() => named("a"), () => named("r", "<C-u>"), () => named("r", "<C-u>"), () => named("S", "D", "<C-u>")],
      ...[() => ["t", "y"], () => ["d", "y"], () => ["s", ...row(), this.pick(["x", "p"]), "y", "<CR>", "y"]],
      ...[() => ["g-", "y"], () => ["g-", "y"], () => ["g-", "y"], () => ["g+", "y"]],
      () => ["S", "V", "j", "R", ":silent! move +1<CR>", ":silent! w<CR>", "y", "<Esc>", ...desk("back_to_tree()")],
      () => desk(`open('${this.pick(NAMES)}')`),
      () => desk(`write(${this.below(99)}, 'T${this.#count++}')`),
      () => desk(`write(${this.below(99)}, 'T${this.#count++}')`),
      ...saves ? [() => desk(`save(${this.below(99)}, true)`)] : [],
    ];
    return Array.from({ length }, () => this.pick(gestures)()).flat();
  }

  /** None of these can destroy a text by itself, whatever happens between their calls. */
  meddle(tree) {
    const [path, text] = [tree.path(this.pick(NAMES)), `T${this.#count++}`];
    const kind = this.pick(["append", "append", "create", "replace", "move"]);
    try {
      if (kind === "replace" || kind === "move") Deno.renameSync(path, tree.path(text));
      if (kind === "move") return;
      const old = kind === "replace" ? Deno.readTextFileSync(tree.path(text)) : "";
      Deno.writeTextFileSync(
        path,
        `${old}${text}\n`,
        kind === "append" ? { append: true, create: false } : { createNew: true },
      );
      this.texts.push(text);
    } catch { /* There is no such file, or there is one already. */ }
  }
}

/** Leaves `a` open, `b` unsaved, `c` unsaved and stale, and a draft `dy` that has no file. */
async function furnish(tree, actors) {
  await tree.editor.lua(
    `dofile(...)
    for _, name in ipairs({ 'a', 'b', 'c', 'dy' }) do Desk.open(name) end
    Desk.write(1, 'T7') Desk.write(2, 'T8') Desk.write(3, 'T9')
    vim.b[vim.fn.bufnr('^c$')].is_stale = true`,
    `${ROOT}/tests/explorer/operations/desk.lua`,
  );
  Deno.writeTextFileSync(tree.path("c"), "T10\n", { append: true });
  actors.texts.push("T10");
}

/** Waits until no key is left and no operation runs, closing any prompt that a dropped key has left open. */
async function comeToRest(tree) {
  const isRunning = () => Object.keys(tableOf(tree.home)).some((name) => name.endsWith(".running"));
  const isDone = `local done = vim.g.is_done vim.g.is_done = false return done == true`;
  await eventually("the editor rests", async () => {
    await tree.answer("<Esc><Esc>:lua Desk.back_to_tree() vim.g.is_done = true<CR>");
    return await tree.editor.lua(isDone);
  }, 60);
  await tree.settled();
  await eventually("no operation runs", () => Promise.try(isRunning).then((runs) => !runs, () => false));
}

/** Answers no when Neovim asks whether to write over another program's change. */
async function save(tree, number) {
  let isOver = false;
  const saved = tree.editor.lua("Desk.save(...)", number).finally(() => isOver = true);
  await eventually("the save is over", async () => {
    const { blocking, mode } = await tree.editor.call("nvim_get_mode");
    if (!isOver && (blocking || mode !== "n")) await tree.answer("n");
    return isOver;
  });
  await saved;
}

async function assertNothingLost(tree, actors, where) {
  const { written, buffers } = await tree.editor.lua("return { written = Desk.written, buffers = Desk.state() }");
  assert.equal(await tree.editor.lua("return Desk.strayed_to or false"), false, where);
  // The trash and what was put aside lie in the home folder. What a journal or a draft holds does not count.
  const kept = Object.entries(snapshot(tree.home)).filter(([name]) => !/\.(part|undo|redo)\b/.test(name));
  const found = new Set([
    ...kept.flatMap(([, { text = "" }]) => text.split("\n")),
    ...buffers.flatMap(({ lines }) => lines),
  ]);
  assert.deepEqual([...actors.texts, ...written].filter((text) => !found.has(text)), [], where);
  assert.deepEqual(Object.keys(snapshot(tree.root)).filter((name) => name.endsWith(".part")), [], where);
}

async function typeSlowly(tree, keys) {
  for (const key of keys) {
    await tree.answer(key);
    if (!(await tree.editor.call("nvim_get_mode")).blocking) await tree.settled();
  }
}

for (let round = 0; round < ROUNDS * NEOVIMS.length; round++) {
  const [seed, neovim] = [FIRST_SEED + round, NEOVIMS[round % NEOVIMS.length]];
  const title = (text) => `${text}, seed ${seed} (${neovim.version})`;

  inOneProject(title("no text is lost, whoever changes the files and whenever the daemon dies"), {
    files,
    settings,
    neovim,
  }, async (tree) => {
    const actors = new Actors(seed);
    await furnish(tree, actors);
    const story = [];
    for (let count = 0; count < 10; count++) {
      const { pid } = await tree.status();
      story.push(actors.burst(10, { saves: false }).join(""));
      await tree.answer(story.at(-1));
      const killAt = count % 3 === 1 ? actors.below(6) : -1;
      for (let moment = 0; moment < 6; moment++) {
        // The pauses only spread these over the burst.
        await new Promise((resolve) => setTimeout(resolve, actors.below(25)));
        if (moment === killAt) Deno.kill(pid, "SIGKILL");
        else if (actors.random() < 0.4) actors.meddle(tree);
      }
      if (killAt >= 0) {
        await eventually("another daemon runs", async () => ![pid, undefined].includes((await tree.status()).pid));
      }
      await comeToRest(tree);
      for (let saves = 0; saves < 3; saves++) await save(tree, actors.below(99));
      await comeToRest(tree);
      await assertNothingLost(tree, actors, story.join("\n"));
    }
  });

  Deno.test(title("with no outside change, a burst ends as the same keys typed slowly"), async () => {
    const keys = new Actors(seed).burst(50, { saves: true });
    const ends = [];
    for (const type of [typeSlowly, (tree) => tree.answer(keys.join(""))]) {
      await using tree = await openProject({ files, settings, neovim });
      const actors = new Actors(seed);
      await furnish(tree, actors);
      await type(tree, keys);
      await tree.answer("<Esc><Esc>:let g:has_ended = 1<CR>");
      await tree.until(() => tree.value("get(g:, 'has_ended')"), 1);
      await comeToRest(tree);
      await assertNothingLost(tree, actors, keys.join(""));
      const [rows, cursor] = [await tree.rows(), await tree.value("line('.')")];
      ends.push({ disk: tableOf(tree.root), buffers: await tree.editor.lua("return Desk.state()"), rows, cursor });
    }
    assert.notDeepEqual(ends[0].disk, files);
    assert.deepEqual(ends[1], ends[0], keys.join(""));
  });
}
