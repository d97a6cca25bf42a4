// How soon the tree shows things, and how long the editor stands still meanwhile.
import { pause, report } from "../contenders.ts";
import { flatFolder, SMALL } from "./folders.ts";
import { launchScreen, OURS } from "./screen.ts";

/** Long enough for git's marks to arrive, so that drawing them counts toward the stall. */
const LINGER = 400;

const roundsFor = (entries) => entries > 50_000 ? 3 : entries > 10_000 ? 5 : 9;

function reportTimings(title, results) {
  const column = (key) => results.map(({ name, timings }) => ({ name, times: timings.map((timing) => timing[key]) }));
  report(title, column("time"));
  report("the editor's longest stall meanwhile", column("stall"));
}

/** Each sample has an editor of its own. With `isRunning`, the explorer has shown a small folder there before. */
export async function timeListing(title, { entries, isRunning }, contenders) {
  const folder = await flatFolder(entries);
  const results = contenders.map((contender) => ({ ...contender, timings: [] }));
  for (let round = 0; round < roundsFor(entries); round++) {
    for (const contender of results) {
      await using screen = await launchScreen(contender);
      if (isRunning) {
        await screen.list(await flatFolder(SMALL), { lines: SMALL, linger: LINGER });
        await screen.editor.type(":new | only<CR>");
        await pause(LINGER);
      }
      contender.timings.push(await screen.list(folder, { lines: entries, linger: LINGER }));
    }
  }
  reportTimings(title, results);
}

export async function timeNewFile(title, entries, contenders) {
  const folder = await flatFolder(entries);
  const results = [];
  for (const contender of contenders) {
    const paths = Array.from({ length: roundsFor(entries) }, (_, index) => `${folder}/file_${index}_new.md`);
    const removeAll = () => Promise.allSettled(paths.map((path) => Deno.remove(path)));
    // A run that was cut off leaves its files behind.
    await removeAll();
    const timings = [];
    try {
      await using screen = await launchScreen(contender);
      await screen.list(folder, { lines: entries, linger: 3 * LINGER });
      for (const path of paths) {
        const lines = 1 + await screen.editor.lua("return select(2, Tree())");
        timings.push(await screen.time("make", path, { lines, linger: LINGER }));
      }
    } finally {
      await removeAll();
    }
    results.push({ name: contender.name, timings });
  }
  reportTimings(title, results);
}

export async function timeSmallFolder(title, entries) {
  await using screen = await launchScreen(OURS);
  await screen.list(await flatFolder(entries), { lines: entries, linger: 3 * LINGER });
  await screen.editor.type("2G");
  const timings = [];
  let mostWritten = 0;
  await screen.editor.lua("CountWrites()");
  for (let round = 0; round < 15; round++) {
    await screen.editor.lua("Written = 0");
    timings.push(await screen.time("type", "<CR>", { lines: entries + 1 + SMALL, linger: LINGER }));
    mostWritten = Math.max(mostWritten, await screen.editor.lua("return Written"));
    await screen.editor.type("<CR>");
    await pause(LINGER);
  }
  reportTimings(title, [{ name: OURS.name, timings }]);
  console.log(`lines written for its ${SMALL} files: at most ${mostWritten}`);
}
