// What starting costs.
import { Editor, ROOT } from "../support/editor.ts";
import { BUILT_IN, cLines, launch, pause, report, tsxLines } from "./contenders.ts";

export const START_ECHO = `
  local start = vim.uv.hrtime()
  local channel = vim.fn.jobstart({ 'deno', 'run', '--no-config', ... }, { rpc = true })
  vim.rpcrequest(channel, 'echo')
  return { (vim.uv.hrtime() - start) / 1e6, vim.fn.jobpid(channel), channel }`;
export const ECHO = `${ROOT}/tests/bench/echo.ts`;

/** The floor under every operation. */
export async function timeRoundTrip() {
  await using editor = await launch(BUILT_IN);
  const [, , channel] = await editor.lua(START_ECHO, ECHO);
  const results = [];
  for (const [name, count, wait] of [["20 ms apart", 200, 20], ["back to back", 4000, 0]]) {
    const times = await editor.lua(
      `local channel, count, wait = ...
      return Times(count, function()
        if wait > 0 then vim.wait(wait) end
        local start = vim.uv.hrtime()
        vim.rpcrequest(channel, 'echo')
        return (vim.uv.hrtime() - start) / 1e6
      end)`,
      channel,
      count,
      wait,
    );
    results.push({ name, times });
  }
  report("an empty request to a bare Deno", results);
}

export async function timeLoading(others) {
  const ours = { name: "sotto", options: { root: ROOT, setup: "require('sotto').setup()" } };
  const results = [ours, ...others].map((contender) => ({ ...contender, times: [] }));
  for (let round = 0; round < 40; round++) {
    for (const { options, times } of results) {
      await using editor = await Editor.start(BUILT_IN.options);
      const load = `local root, setup = ...
        setup = assert(loadstring(setup))
        local files = vim.fn.globpath(root, 'plugin/*.{lua,vim}', false, true)
        vim.opt.runtimepath:prepend(root)
        -- The first search of the runtime path is slow, whichever plugin makes it.
        pcall(require, 'no-such-module')
        local start = vim.uv.hrtime()
        for _, file in ipairs(files) do vim.cmd.source(file) end
        setup()
        return (vim.uv.hrtime() - start) / 1e6`;
      times.push(await editor.lua(load, options.root, options.setup));
    }
  }
  report("loading the plugin and setup()", results);
}

export async function timeFirstKey() {
  await (await Editor.start())[Symbol.asyncDispose]();
  const cold = { options: { install: false, setup: "require('sotto').setup({ start = 'demand' })" } };
  const gcc = (buffer) => async () => {
    await using editor = await launch(cold);
    await editor.open(buffer);
    return await editor.lua("return Blocked('gcc')");
  };
  const results = [
    { name: "C", sample: gcc({ filetype: "c", lines: cLines(1000) }) },
    {
      name: "bare Deno",
      async sample() {
        await using editor = await launch(BUILT_IN);
        return (await editor.lua(START_ECHO, ECHO))[0];
      },
    },
    { name: "300 lines of TSX", sample: gcc({ filetype: "typescriptreact", lines: tsxLines(300), cursor: [156, 0] }) },
  ].map((result) => ({ ...result, times: [] }));
  for (let round = -2; round < 30; round++) {
    for (const { sample, times } of results) {
      const time = await sample();
      if (round >= 0) times.push(time);
      await pause(30);
    }
  }
  report("the first gcc, with the daemon not yet started", results);
}
