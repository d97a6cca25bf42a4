// A hook that goes wrong costs one warning, and never the comment, the editor or a stray process.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { eventually, isAlive } from "../support/editor.ts";
import { post, pre, Workshop } from "../support/workshop.ts";

Deno.test("a failing hook is skipped with its file, line and cause", async (test) => {
  await using shop = await Workshop.open();
  const outside =
    `{ edits: [{ start: { row: 0, column: 0 }, text: "x" }, { start: { row: 1, column: 0 }, text: "" }] }`;
  const faults: [string, RegExp][] = [
    [
      `interface Stripped {\n}\n${pre(`throw new Error("boom")`)}${post("throw 1")}`,
      /^sotto: hook a\.ts:4 threw Error: boom \(skipped\)$/,
    ],
    [`import { fail } from "./b.ts"; ${pre("fail()")}`, /hook a\.ts at b\.ts:2 threw TypeError: deep/],
    [pre(`Promise.reject(new Error("stray")); await new Promise(() => {})`), /a\.ts:2 threw Error: stray/],
    [pre("Deno.exit(3)"), /a\.ts:2 exited/],
    [pre("return (;"), /a\.ts:2 failed to load: .*Expression expected.*off until its file changes/],
    [`import "./none.ts"`, /a\.ts:1 failed to load: .*not found/],
    ["export default () => {}", /a\.ts exports neither `pre` nor `post`/],
    ["export const post = 1", /`post` that is not a function/],
    [`\n${pre("return 7")}`, /a\.ts:2 returned a bad result: .* not 7/],
    [pre("return () => {}"), /a\.ts:1 returned something that is not plain data/],
    [post(`return ${outside}`), /a\.ts:1 returned a bad result: edits\[1\]\.start is in row 1/],
    [pre(`return "x".repeat(5e6)`), /returned over 4 MB/],
    [pre(`for (;;) console.error("x".repeat(1e5))`), /printed over 1 MB/],
    [pre("for (const all = [];;) all.push(new Array(1e6).fill(0.5))"), /used over 256 MB of heap memory/],
    [
      pre("globalThis.all = Array.from({ length: 6 }, () => new Uint8Array(1e8).fill(1)); for (;;);"),
      /used over 512 MB of memory/,
    ],
  ];
  shop.write({ "b.ts": `export function fail() {\nthrow new TypeError("deep")\n}` });
  await shop.configure(["a.ts"]);
  await shop.skips(/hook a\.ts could not start: .*No such file/);
  const { pid } = await shop.editor.status();
  for (const [source, warning] of faults) {
    await test.step(warning.source, async () => {
      shop.write({ "a.ts": source });
      await shop.skips(warning);
    });
  }
  shop.write({ "a.ts": pre(`return "# %s"`) });
  await shop.gives("# a");
  assert.equal((await shop.editor.status()).pid, pid);
});

Deno.test("a loop is ended after 250 ms, and the next hook still runs", async () => {
  await using shop = await Workshop.open();
  shop.write({ "a.ts": pre(`while (context.lines[0] === "a");`), "b.ts": pre(`return "# %s"`) });
  await shop.configure([], { hooks: [`${shop.hooks}/a.ts`, { path: `${shop.hooks}/b.ts`, timeout: 30_000 }] });
  await eventually("both hooks are warm", async () => !(await shop.press("gcc", { lines: ["b"] })).messages.length);
  const hosts = await shop.processes();
  const { lines, messages } = await shop.press();
  assert.deepEqual(lines, ["# a"]);
  assert.match(messages.join(), /hook a\.ts:1 took over 250 ms/);
  assert.equal(hosts.length, 2);
  await eventually("the looping process has gone", () => hosts.filter(isAlive).length === 1);
});

Deno.test("start-up does not count against a hook's time limit", async () => {
  await using shop = await Workshop.open();
  shop.write({ "a.ts": `await new Promise((resolve) => setTimeout(resolve, 1200)); ${pre(`return "# %s"`)}` });
  await shop.configure([{ path: "a.ts", timeout: 1000 }]);
  await shop.gives("# a");
});

Deno.test("a hook that would outlast the operation is skipped, and the daemon lives", async () => {
  await using shop = await Workshop.open();
  shop.write({ "a.ts": pre(`while (context.lines[0] === "a");`) });
  await shop.configure(["a.ts"]);
  await shop.press("gcc", { lines: ["warm"] });
  const { pid } = await shop.editor.status();
  await shop.configure(["a.ts"], { timeout: 2000 });
  await shop.skips(/ran out of the operation's time/);
  shop.write({ "a.ts": "for (;;);" });
  await shop.skips(/a\.ts is still loading/);
  assert.equal((await shop.editor.status()).pid, pid);
});

Deno.test("three failures in a row switch a hook off until its file changes", async () => {
  await using shop = await Workshop.open();
  shop.write({ "a.ts": pre("") + post(`if (context.lines[0] === "a") throw 1`) });
  await shop.configure(["a.ts"]);
  await shop.skips(/\(skipped\)/);
  await shop.press("gcc", { lines: ["a success"] });
  await shop.skips(/\(skipped\)/);
  await shop.skips(/\(skipped\)/);
  await shop.skips(/\(off until its file changes\)/);
  await shop.gives("// a");
  await eventually("its process has gone", async () => (await shop.processes()).length === 0);
  shop.write({ "a.ts": pre(`return "# %s"`) });
  await shop.gives("# a");
});

Deno.test("a hook that dies between calls is reported once and started again", async () => {
  await using shop = await Workshop.open();
  shop.write({ "a.ts": pre(`return "# %s"`) });
  await shop.configure(["a.ts"]);
  await shop.gives("# a");
  const [host] = await shop.processes();
  Deno.kill(host, "SIGKILL");
  await shop.skips(/was ended by SIGKILL/);
  await shop.gives("# a");
});

Deno.test("a talkative hook fills only so much of the log", async () => {
  await using shop = await Workshop.open();
  shop.write({ "a.ts": pre(`for (let line = 0; line < 300; line++) console.log(line, "x".repeat(1000))`) });
  await shop.configure(["a.ts"]);
  await shop.gives("// a");
  const log = await eventually("the log has caught up", async () => /[^]*is dropped/.exec(await shop.log())?.[0]);
  assert.match(log, /a\.ts: 99 x{497}…\n.*further output/);
});

for (const victim of ["daemon", "editor"]) {
  Deno.test(`a looping hook ends when the ${victim} is killed`, async () => {
    await using shop = await Workshop.open();
    const sign = `${shop.outside}/looping`;
    shop.write({
      "a.ts": pre(`if (context.lines[0] === "loop") { Deno.writeTextFileSync("${sign}", ""); for (;;); }`),
    });
    // A daemon notices that the editor has gone once its operation is over, so there the time limit is what ends it.
    await shop.configure([{ path: "a.ts", timeout: victim === "daemon" ? 50_000 : 3000, allow: { write: [sign] } }]);
    await shop.gives("// a");
    const { pid: daemon } = await shop.editor.status();
    const [host] = await shop.processes();
    const pressed = shop.press("gcc", { lines: ["loop"] }).catch(() => {});
    await eventually("the hook loops", () => existsSync(sign));

    // A running editor would kill the dead daemon's process group, and hide a hook that does not end by itself.
    if (victim === "daemon") Deno.kill(shop.editor.pid, "SIGSTOP");
    Deno.kill(victim === "daemon" ? daemon : shop.editor.pid, "SIGKILL");
    await eventually("both have gone", () => !isAlive(host) && !isAlive(daemon), 20);
    await shop.editor.kill();
    await pressed;
  });
}
