// Copying a folder of small files with the explorer's keys, in turns with `cp -a`.
import { eventually } from "../../support/editor.ts";
import { pause, report } from "../contenders.ts";
import { launchScreen, OURS } from "./screen.ts";

const ROUNDS = 7;
const STALL_ROUNDS = 3;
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

/** <F2> copies, and leaves its time in `Took`. The probe watches a count of lines, so the end also lengthens a buffer. */
const COPIER = `
  local count, start = 0, nil
  vim.ui.input = function(_, confirm)
    confirm('copy' .. count)
  end
  vim.keymap.set('n', '<F2>', function()
    count, start, Took = count + 1, vim.uv.hrtime(), nil
    return '2GD'
  end, { expr = true, remap = true })
  vim.api.nvim_create_autocmd('User', { pattern = 'SottoFiles', callback = function()
    Took = (vim.uv.hrtime() - start) / 1e6
    vim.api.nvim_buf_set_lines(vim.fn.winbufnr(2), 0, -1, true, vim.fn['repeat']({ '' }, 100 * count))
  end })`;

async function timeCp(from, to) {
  await flushDisk();
  const start = performance.now();
  await new Deno.Command("cp", { args: ["-a", from, to] }).output();
  return performance.now() - start;
}

async function timeOurs({ editor }) {
  await flushDisk();
  await editor.type("<F2>");
  return await eventually("the copy ends", () => pause(200).then(() => editor.lua("return Took")), 120);
}

/** From the key `D` until the event that follows the operation. The probe takes CPU, so stalls get their own rounds. */
export async function timeCopy(title, files) {
  const folder = await Deno.realPath(await Deno.makeTempDir({ prefix: "sotto-copy-" }));
  const ours = { name: OURS.name, times: [] };
  const cp = { name: "cp -a", times: [] };
  const stalls = { name: OURS.name, times: [] };
  try {
    makeFiles(`${folder}/tree/a`, files);
    await using screen = await launchScreen(OURS);
    await screen.list(`${folder}/tree`, { lines: 2 });
    await screen.editor.lua(COPIER);
    for (let round = 1; round <= ROUNDS; round++) {
      cp.times.push(await timeCp(`${folder}/tree/a`, `${folder}/cp${round}`));
      ours.times.push(await timeOurs(screen));
    }
    for (let round = ROUNDS + 1; round <= ROUNDS + STALL_ROUNDS; round++) {
      await flushDisk();
      stalls.times.push((await screen.time("type", "<F2>", { lines: 100 * round, linger: 200 })).stall);
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
  report(title, [ours, cp]);
  report("the editor's longest stall meanwhile", [stalls]);
}
