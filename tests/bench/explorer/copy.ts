// Copying a folder of small files with the explorer's keys, in turns with `cp -a`.
import { report } from "../contenders.ts";
import { launchScreen, OURS } from "./screen.ts";

const ROUNDS = 7;
const FOLDERS = 100;

function makeFiles(folder, count) {
  for (let index = 0; index < count; index++) {
    Deno.mkdirSync(`${folder}/${index % FOLDERS}`, { recursive: true });
    Deno.writeTextFileSync(`${folder}/${index % FOLDERS}/${index}.txt`, "x".repeat(1000 + index % 1000));
  }
}

/** Writes out what the last round left in the cache, so that this one does not pay for it. */
function flushDisk() {
  return new Deno.Command("sync").output();
}

/** The probe's clock runs until a buffer has so many lines, so the end of the operation gives it one. */
const SIGNAL_THE_END = `
  local count = 0
  vim.ui.input = function(_, confirm)
    count = count + 1
    confirm('copy' .. count)
  end
  vim.api.nvim_create_autocmd('User', { pattern = 'SottoFiles', callback = function()
    vim.api.nvim_buf_set_lines(vim.fn.winbufnr(2), 0, -1, true, vim.fn['repeat']({ '' }, 100 * count))
  end })`;

/** From the key `D` until the event that follows the operation. */
export async function timeCopy(title, files) {
  const folder = await Deno.realPath(await Deno.makeTempDir({ prefix: "sotto-copy-" }));
  const timings = [];
  const timesOfCp = [];
  try {
    makeFiles(`${folder}/tree/a`, files);
    await using screen = await launchScreen(OURS);
    await screen.list(`${folder}/tree`, { lines: 2 });
    await screen.editor.lua(SIGNAL_THE_END);
    for (let round = 1; round <= ROUNDS; round++) {
      await flushDisk();
      const start = performance.now();
      await new Deno.Command("cp", { args: ["-a", `${folder}/tree/a`, `${folder}/cp${round}`] }).output();
      timesOfCp.push(performance.now() - start);
      await flushDisk();
      timings.push(await screen.time("type", "2GD", { lines: 100 * round, linger: 200 }));
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
  report(title, [{ name: OURS.name, times: timings.map(({ time }) => time) }, { name: "cp -a", times: timesOfCp }]);
  report("the editor's longest stall meanwhile", [{ name: OURS.name, times: timings.map(({ stall }) => stall) }]);
}
