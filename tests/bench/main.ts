import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { NEWEST } from "../support/editor.ts";
import { BUILT_IN, otherPlugin, SOTTO } from "./contenders.ts";
import { explorerRows } from "./explorer/rows.ts";
import { timeHooks, timeKeys, timeTyping, WORK } from "./keys.ts";
import { measureRest } from "./rest.ts";
import { timeFirstKey, timeLoading, timeRoundTrip } from "./start.ts";

const { values, positionals } = parseArgs({
  args: Deno.args,
  options: { only: { type: "string" }, explorer: { type: "boolean" } },
  allowPositionals: true,
});
const others = positionals.map(otherPlugin);
const contenders = [SOTTO, BUILT_IN, ...others];

const commentRows = [
  ...WORK.map((work) => [work.title, () => timeKeys(work, contenders)]),
  ["round trip", timeRoundTrip],
  ["hooks", timeHooks],
  ["loading", () => timeLoading(others)],
  ["first key", timeFirstKey],
  ["typing", () => timeTyping([SOTTO, BUILT_IN])],
  ["memory", measureRest],
];

console.log(`Neovim ${NEWEST.version}, Deno ${Deno.version.deno}, ${cpus().length} cores of ${cpus()[0].model}\n`);
for (const [title, run] of values.explorer ? explorerRows(others) : commentRows) {
  if (title.includes(values.only ?? "")) await run(title);
}
