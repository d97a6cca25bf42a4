// What the explorer costs while nothing happens. Reads /proc, so Linux only.
import { BUILT_IN, launch, pause, SOTTO } from "../contenders.ts";
import { cpuTime, megabytes } from "../rest.ts";
import { ECHO, START_ECHO } from "../start.ts";
import { flatFolder, project, SMALL } from "./folders.ts";
import { launchScreen, OURS } from "./screen.ts";

/** V8 goes on tidying its heap for some seconds after work. */
const SETTLE = 15_000;

async function pidOf({ editor }) {
  return (await editor.status()).explorer.pid;
}

/** Opens the folders from the last to the first, so that none moves before its turn. */
async function openProject(screen, folders) {
  await screen.list(await project(folders), { lines: folders + 1 });
  await screen.time("type", `G${"<CR>k".repeat(folders)}`, { lines: 1 + folders * (1 + SMALL) });
}

export async function measureCpu(title, folders) {
  await using screen = await launchScreen(OURS);
  await openProject(screen, folders);
  const pids = { explorer: await pidOf(screen), editor: screen.editor.pid };
  const measure = async (label) => {
    await pause(SETTLE);
    const before = Object.values(pids).map(cpuTime);
    await pause(10_000);
    const used = Object.entries(pids).map(([name, pid], at) => `${name} ${(cpuTime(pid) - before[at]).toFixed(1)} ms`);
    console.log(`  ${label.padEnd(16)} ${used.join("   ")}`);
  };
  console.log(`${title}, CPU time in 10 s`);
  await measure("tree shown");
  await screen.editor.type("q");
  await measure("tree closed");
}

export async function measureMemory(title) {
  await using plain = await launch(BUILT_IN);
  const [, bare] = await plain.lua(START_ECHO, ECHO);
  const screens = new Map();
  try {
    screens.set("30 open folders of 10 files", await launchScreen(OURS));
    await openProject([...screens.values()][0], 30);
    for (const entries of [10_000, 50_000, 500_000]) {
      const screen = await launchScreen(OURS);
      screens.set(`${entries.toLocaleString("en")} files`, screen);
      await screen.list(await flatFolder(entries), { lines: entries + 1 });
    }
    await pause(SETTLE);
    console.log(`${title}, resident after ${SETTLE / 1000} s at rest, against a bare Deno's`);
    for (const [label, screen] of screens) {
      const own = megabytes(await pidOf(screen));
      console.log(`  ${label.padEnd(32)} ${own.toFixed(0).padStart(4)} MB   ${(own / megabytes(bare)).toFixed(2)}x`);
    }
  } finally {
    for (const screen of screens.values()) await screen[Symbol.asyncDispose]();
  }
}

/** The time of `setup()` is in the comment benchmark's row "loading", which can take another copy of this plugin. */
export async function measureUnused(title) {
  await using editor = await launch(SOTTO);
  await editor.open({ filetype: "c", lines: ["int a;"] });
  await editor.type("gcc");
  const modules = await editor.lua("return vim.tbl_keys(package.loaded)");
  const children = await editor.call("nvim_get_proc_children", editor.pid);
  const commands = children.map((pid) => Deno.readTextFileSync(`/proc/${pid}/cmdline`));
  const count = (texts) => texts.filter((text) => /sotto\.explorer|src\/explorer/.test(text)).length;
  console.log(`${title}\n  after setup() and gcc: ${count(modules)} Lua modules, ${count(commands)} processes`);
}
