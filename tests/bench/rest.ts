// The daemon's memory, and its CPU at rest. Reads /proc, so Linux only.
import { BUILT_IN, cLines, launch, pause, SOTTO, tsxLines } from "./contenders.ts";
import { ECHO, START_ECHO } from "./start.ts";

export function megabytes(pid) {
  return Number(/VmRSS:\s*(\d+)/.exec(Deno.readTextFileSync(`/proc/${pid}/status`))[1]) / 1024;
}

/** Milliseconds on a CPU, over all threads. */
export function cpuTime(pid) {
  const threads = [...Deno.readDirSync(`/proc/${pid}/task`)];
  const times = threads.map(({ name }) => parseInt(Deno.readTextFileSync(`/proc/${pid}/task/${name}/schedstat`)));
  return times.reduce((sum, time) => sum + time) / 1e6;
}

const SETTLE = 15000;

export async function measureRest() {
  await using plain = await launch(BUILT_IN);
  const [, bare] = await plain.lua(START_ECHO, ECHO);
  await using editor = await launch(SOTTO);
  const keep = () => editor.lua("vim.bo.bufhidden = 'hide'");
  const line = async (label) => {
    await pause(SETTLE);
    const own = megabytes((await editor.status()).pid);
    console.log(`  ${label.padEnd(52)} ${own.toFixed(0).padStart(4)} MB   ${(own / megabytes(bare)).toFixed(2)}x`);
  };

  console.log(`the daemon's resident memory after ${SETTLE / 1000} s at rest, against a bare Deno's`);
  for (const filetype of ["c", "python", "go", "rust", "sh", "lua", "css", "java", "ruby", "toml"]) {
    await editor.open({ filetype, lines: cLines(500) });
    await editor.type("gcc");
    await keep();
  }
  await line("ten buffers of 500 lines in ten languages");
  for (let index = 0; index < 10; index++) {
    await editor.open({ filetype: "typescriptreact", lines: tsxLines(500), cursor: [6, 0] });
    await editor.type("gcc");
    await keep();
  }
  await line("and ten of TSX");
  for (let half = 1; half <= 4; half++) {
    await editor.lua("Times(25000, function() return Blocked('gcc') end)");
    for (let index = 0; index < 250; index++) {
      await editor.open({ filetype: "typescriptreact", lines: tsxLines(500), cursor: [6, 0] });
      await editor.type("gccgbc");
    }
    await line(`and ${25000 * half} operations, ${250 * half} buffers wiped`);
  }
  const { pid } = await editor.status();
  const before = cpuTime(pid);
  await pause(10000);
  console.log(`the daemon's CPU time in 10 s at rest: ${(cpuTime(pid) - before).toFixed(1)} ms`);
}
