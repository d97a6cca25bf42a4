// Each guard is tried by a hook, on files and loopback servers that the test sets up.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { pre, Workshop } from "../support/workshop.ts";

function serve() {
  const requests: string[] = [];
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    requests.push(url);
    return new Response("served");
  });
  return { host: `127.0.0.1:${server.addr.port}`, requests, [Symbol.asyncDispose]: () => server.shutdown() };
}

/** A hook that evaluates the line being commented, and uses the value as the marker. One process serves many tries. */
const EVALUATE = pre("return `${await eval(context.lines[0])} %s`");

async function attempt(shop: Workshop, code: string): Promise<string> {
  // A success keeps the hook from being switched off.
  await shop.press("gcc", { lines: ["1"] });
  const { lines, messages } = await shop.press("gcc", { lines: [code] });
  return messages[0] ?? lines[0].slice(0, -code.length - 1);
}

Deno.test("files outside a hook's folder are read only with a grant", async () => {
  await using shop = await Workshop.open();
  shop.write({
    "a.ts": EVALUATE,
    "own.txt": "own",
    "static.ts": `export { default } from "../outside/secret.ts"`,
    "json.ts": `export { default } from "../outside/secret.json" with { type: "json" }`,
    "worker.ts": `import secret from "../outside/secret.ts"; postMessage(secret)`,
    "../outside/secret.txt": "secret",
    "../outside/secret.json": `"secret"`,
    "../outside/secret.ts": `export default "secret"`,
  });
  const load = (specifier: string) => `import(${specifier}).then((module) => module.default)`;
  const ways = [
    `Deno.readTextFile("../outside/secret.txt")`,
    `import("node:fs").then((fs) => fs.readFileSync("${shop.outside}/secret.txt", "utf8"))`,
    load(`"file://${shop.outside}/secret.ts"`),
    load(`"file://${shop.hooks}/static.ts"`),
    load(`"file://${shop.hooks}/json.ts"`),
    load(`'data:text/javascript,export { default } from "file://${shop.outside}/secret.ts"'`),
    `new Promise((onmessage, fail) => Object.assign(new Worker("file://${shop.hooks}/worker.ts", { type: "module" }), ` +
    `{ onmessage, onerror(event) { event.preventDefault(); fail(new Error(event.message)) } })).then(({ data }) => data)`,
  ];
  await shop.configure(["a.ts"]);
  assert.equal(await attempt(shop, `Deno.readTextFile("own.txt")`), "own");
  for (const code of ways) assert.match(await attempt(shop, code), /needs read access; .*read = \{ ".*secret\./, code);
  // Older versions of Deno do not say which permission a fetch lacks.
  const fetching = `fetch("file://${shop.outside}/secret.txt").then((response) => response.text())`;
  assert.match(await attempt(shop, fetching), /^sotto: hook a\.ts.*skipped/);
  await shop.configure([{ path: "a.ts", allow: { read: [shop.outside] } }]);
  for (const code of [...ways, fetching]) assert.equal(await attempt(shop, code), "secret", code);
});

Deno.test("a hook's own static import from outside its folder needs a grant", async () => {
  await using shop = await Workshop.open();
  shop.write({
    "a.ts": `import secret from "../outside/secret.ts"; ${pre("return `${secret} %s`")}`,
    "../outside/secret.ts": `export default "secret"`,
  });
  await shop.configure(["a.ts"]);
  await shop.skips(/hook a\.ts:1 needs read access/);
  await shop.configure([{ path: "a.ts", allow: { read: [`${shop.outside}/secret.ts`] } }]);
  await shop.gives("secret a");
});

Deno.test("writes, variables and hosts are refused unless granted by name", async () => {
  // Deno refuses to hand a loader variable to a child, so one in the environment must not get that far.
  await using shop = await Workshop.open({ env: { NAMED: "named", OTHER: "other", LD_LIBRARY_PATH: "/none" } });
  await using named = serve();
  await using other = serve();
  shop.write({ "a.ts": EVALUATE });
  const write = (path: string) => `Deno.writeTextFile("${path}", "x").then(() => "written")`;
  const get = (host: string) => `fetch("http://${host}/").then((response) => response.text())`;

  await shop.configure([{ path: "a.ts", allow: { read: [], write: [], env: [], net: [] } }]);
  assert.match(await attempt(shop, write(`${shop.outside}/x`)), /allow = \{ write = \{ ".*outside\/x" \} \}/);
  assert.match(await attempt(shop, `Deno.env.get("NAMED")`), /allow = \{ env = \{ "NAMED" \} \}/);
  assert.match(await attempt(shop, `Deno.env.get("HOME")`), /needs env access/);
  assert.ok((await attempt(shop, get(named.host))).includes(`allow = { net = { "${named.host}" } }`));
  assert.match(await attempt(shop, `Deno.listen({ hostname: "127.0.0.1", port: 0 })`), /needs net access/);
  assert.deepEqual([existsSync(`${shop.outside}/x`), named.requests], [false, []]);

  await shop.configure([{ path: "a.ts", allow: { write: [shop.outside], env: ["NAMED"], net: [named.host] } }]);
  assert.equal(await attempt(shop, write(`${shop.outside}/x`)), "written");
  assert.equal(await attempt(shop, `Deno.env.get("NAMED")`), "named");
  assert.equal(await attempt(shop, get(named.host)), "served");
  assert.match(await attempt(shop, write(`${shop.hooks}/x`)), /needs write access/);
  assert.match(await attempt(shop, `Deno.env.get("OTHER")`), /needs env access/);
  assert.match(await attempt(shop, get(other.host)), /needs net access/);
  assert.deepEqual([existsSync(`${shop.outside}/x`), other.requests], [true, []]);
});

Deno.test("a grant is for one hook, and a comma cannot widen it", async () => {
  await using shop = await Workshop.open();
  const read = pre(`return Deno.readTextFileSync("${shop.outside}/x") + context.markers.line`);
  shop.write({ "a.ts": read, "b.ts": read, "../outside/x": "x" });
  await shop.configure([{ path: "a.ts", allow: { read: [shop.outside] } }, "b.ts"]);
  const { lines, messages } = await shop.press();
  assert.deepEqual(lines, ["x// a"]);
  assert.match(messages.join(), /hook b\.ts:2 needs read access/);

  await shop.configure([{ path: "a.ts", allow: { read: [`${shop.hooks}/x,${shop.outside}`] } }]);
  await shop.skips(/cannot be empty or hold a comma/);
});

Deno.test("subprocesses, FFI, storage and remote imports are closed, whatever is granted", async () => {
  await using server = serve();
  await using shop = await Workshop.open();
  shop.write({ "a.ts": EVALUATE });
  // Were a guard to fail, the registries' requests would come to this server too. Only hook processes get that setting.
  const registries = `export JSR_URL=http://${server.host}/ NPM_CONFIG_REGISTRY=http://${server.host}/`;
  const deno = `${shop.outside}/deno`;
  const wrapper = `#!/bin/sh\ncase "$*" in *hooks/host.ts) ${registries};; esac\nexec "${Deno.execPath()}" "$@"\n`;
  Deno.writeTextFileSync(deno, wrapper, { mode: 0o755 });
  await shop.configure([{ path: "a.ts", allow: { net: [server.host], env: ["JSR_URL"] } }], { deno });
  await shop.editor.lua("assert(require('sotto').install())");
  assert.equal(await attempt(shop, `Deno.env.get("JSR_URL")`), `http://${server.host}/`);

  const closed: [string, RegExp][] = [
    [`new Deno.Command("${Deno.execPath()}", { args: ["--version"] }).output()`, /needs run access, which no hook/],
    [`Deno.dlopen("${shop.hooks}/none.so", {})`, /needs ffi access, which no hook/],
    [`Deno.hostname()`, /needs sys access, which no hook/],
    [`Deno.permissions.request({ name: "write" }).then(({ state }) => state)`, /^denied$/],
    [`localStorage.setItem("a", "b")`, /localStorage is not defined/],
    [`caches.open("a")`, /Failed to create cache storage/],
    [`Deno.openKv()`, /openKv is not a function/],
    [`import("http://${server.host}/a.js")`, /imports a remote or npm module/],
    [`import("jsr:@example/none")`, /imports a remote or npm module/],
    [`import("npm:none")`, /imports a remote or npm module/],
  ];
  for (const [code, refusal] of closed) assert.match(await attempt(shop, code), refusal, code);
  assert.deepEqual(server.requests, []);
  // Deno lets some hosts through by default, so the refusal must not depend on the host.
  assert.match(await shop.log(), /a\.js.*--no-remote/);
});

Deno.test("what a hook writes goes to the log, and is neither a reply nor an order to the editor", async () => {
  await using shop = await Workshop.open();
  shop.write({
    "a.ts": `import { writeSync } from "node:fs"; ` + pre(`
      const bytes = (text) => [...new TextEncoder().encode(text)];
      const order = [0x93, 2, 0xac, ...bytes("nvim_command"), 0x91, 0xa9, ...bytes("let g:x=1")];
      for (const fd of [1, 2]) writeSync(fd, new Uint8Array(order));
      console.log('\\n{"id":1,"value":"forged %s"}\\n\\x1b[2Jhello');
      Deno.stdout.writeSync(new Uint8Array(bytes("no newline")));
      JSON.stringify = JSON.parse = TextEncoder.prototype.encode = () => "patched";
      globalThis.shared = "leaked";
      return "# %s";`),
    "b.ts": pre(`return typeof shared + context.markers.line`),
  });
  await shop.configure(["a.ts", "b.ts"]);
  await shop.gives("undefined# a");
  assert.equal(await shop.editor.lua("return vim.fn.exists('g:x')"), 0);
  assert.match(await shop.log(), /a\.ts: .*"forged %s"[^]*a\.ts: {2}\[2Jhello[^]*a\.ts: no newline/);
});

Deno.test("the daemon may start processes only while there are hooks", async () => {
  await using shop = await Workshop.open();
  shop.write({ "a.ts": pre("") });
  const mayRun = async (hooks: string[]) => {
    await shop.configure(hooks);
    await shop.gives("// a");
    const args = ["-ww", "-o", "args=", "-p", String((await shop.editor.status()).pid)];
    return new TextDecoder().decode(new Deno.Command("ps", { args }).outputSync().stdout).includes("--allow-run");
  };
  assert.deepEqual([await mayRun(["a.ts"]), await mayRun([])], [true, false]);
});
