// First starts, each with a data folder of its own.
import assert from "node:assert/strict";
import { dirname } from "node:path";
import { eventually, NEOVIMS, ROOT } from "../support/editor.ts";
import { binWith, copyPlugin, fresh, mainJobWorks, scratch, sh } from "../support/first_start.ts";

const listing = (folder) => sh('cd "$1"; find . -type f -exec cksum {} + | sort', folder);

/** The line `a` after `gcc` without the daemon. */
const withoutDaemon = (editor) => editor.version === "0.7" ? ["a"] : ["# a"];

/** A registry on this machine that has nothing, or never answers. */
function registry(answer) {
  const requests = [];
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    requests.push(request.url);
    return answer(request);
  });
  const env = { NPM_CONFIG_REGISTRY: `http://127.0.0.1:${server.addr.port}/` };
  return { env, requests, [Symbol.asyncDispose]: () => server.shutdown() };
}

for (const neovim of NEOVIMS) {
  Deno.test(`the first start installs in the background, and writes only to the data folder (${neovim.version})`, async () => {
    await using place = await scratch();
    const [root, cwd] = [await copyPlugin(`${place.path}/plug, in`), `${place.path}/project`];
    await sh(
      `mkdir "$2"; cd "$2"; chmod -R a-w "$1"
      echo '{ "nodeModulesDir": "auto", "imports": { "@msgpack/msgpack": "./no.ts" } }' > deno.json
      echo '{ "dependencies": { "no-such-package": "1" } }' > package.json
      echo 'registry=http://127.0.0.1:1/' > .npmrc`,
      root,
      cwd,
    );
    const before = [await listing(root), await listing(cwd)];
    await using editor = await fresh(`${place.path}/data`, { neovim, root, cwd, setup: "" });
    await editor.lua("require('sotto').setup()");
    await eventually("it installs", async () => (await editor.status()).state === "installing");
    await eventually("it runs", async () => (await editor.status()).state === "running", 300);
    assert.match((await editor.messages()).join("\n"), /installing dependencies.*\n.*are installed/);
    await mainJobWorks(editor);
    assert.deepEqual([await listing(root), await listing(cwd)], before);
  });
}

Deno.test("with no network the first start says so; once installed, nothing asks the network", async () => {
  await using place = await scratch();
  await using empty = registry(() => new Response("", { status: 404 }));
  {
    await using editor = await fresh(place.path, {
      env: empty.env,
      setup: "require('sotto').setup({ start = 'demand', timeout = 60000 })",
    });
    await editor.open({ filetype: "sh", lines: ["a"] });
    await editor.type("gcc");
    assert.deepEqual(await editor.lines(), withoutDaemon(editor));
    await eventually("it fails", async () => (await editor.status()).state === "failed", 120);
    const [, , failure, ...rest] = await editor.messages();
    assert.match(
      failure,
      /^sotto: 404 Not Found.*: could not install the dependencies; retry with :Sotto deps$/,
    );
    assert.deepEqual(rest, []);
    await editor.lua("vim.fn.setenv('NPM_CONFIG_REGISTRY', ...)", Deno.env.get("NPM_CONFIG_REGISTRY") ?? null);
    await editor.type(":Sotto deps<CR>");
    await mainJobWorks(editor);
  }
  empty.requests.length = 0;
  await using editor = await fresh(place.path, { env: empty.env });
  await mainJobWorks(editor);
  assert.deepEqual(empty.requests, []);
});

Deno.test("an install that hangs holds up no key, and one that is cut off is done again", async () => {
  await using place = await scratch();
  const { promise: answer, resolve } = Promise.withResolvers();
  await using silent = registry(() => answer.then(() => new Response("", { status: 404 })));
  {
    await using editor = await fresh(place.path, {
      env: silent.env,
      setup: "require('sotto').setup({ timeout = 100 })",
    });
    await eventually("it downloads", () => silent.requests.length > 0);
    await editor.open({ filetype: "sh", lines: ["a"] });
    await editor.type("gcc");
    assert.deepEqual(await editor.lines(), withoutDaemon(editor));
    assert.match((await editor.messages()).at(-1), /still being installed/);
  }
  resolve();
  assert.match(await sh('ls "$1/nvim/sotto"', place.path), /draft/);
  await using editor = await fresh(place.path, { install: true });
  await mainJobWorks(editor);
  assert.match(await sh('ls "$1/nvim/sotto"', place.path), /^deps-\w+\n$/);
});

Deno.test("two editors install at once", async () => {
  await using place = await scratch();
  const editors = await Promise.all([0, 1].map(() => fresh(place.path, { install: true })));
  await using one = editors[0];
  await using other = editors[1];
  await mainJobWorks(one);
  await mainJobWorks(other);
});

Deno.test("an update of the lock file installs anew, and :Sotto! deps mends a damaged install", async () => {
  await using place = await scratch();
  const [root, data] = [await copyPlugin(`${place.path}/plugin`), `${place.path}/data`];
  await using old = await fresh(data, { root, install: true });
  await mainJobWorks(old);
  await Deno.writeTextFile(`${root}/deno.lock`, "\n", { append: true });
  await using editor = await fresh(data, { root, install: true });
  await mainJobWorks(editor);
  await mainJobWorks(old);
  assert.match(await sh('ls "$1/nvim/sotto"', data), /^(deps-\w+\n){2}$/);

  await sh('rm -r "$1"/nvim/sotto/deps-*/npm/*/@msgpack', data);
  await editor.type(":Sotto restart<CR>gcc");
  assert.match((await editor.messages()).at(-1), /run :Sotto! deps$/);
  await editor.type(":Sotto! deps<CR>");
  await mainJobWorks(editor);
});

Deno.test("a missing, broken or old Deno is named in one line", async () => {
  await using place = await scratch();
  const deno = `${place.path}/deno`;
  for (
    const [script, options, want] of [
      [undefined, "deno = '/no/such/deno'", /Deno was not found at "\/no\/such\/deno"; correct the `deno` option/],
      [undefined, "", /Deno was not found, nor npm/],
      ["#!/bin/sh\necho 'bad ELF' >&2; exit 127", "", /does not run \(bad ELF\); reinstall it/],
      ["#!/no/such/interpreter", "", /does not run/],
      ["#!/bin/sh\necho 'deno 1.46.3 (stable)'", "", /Deno 1\.46\.3 is too old; upgrade to 2\.\d+ or newer/],
    ]
  ) {
    if (script) await Deno.writeTextFile(deno, script, { mode: 0o755 });
    for (const neovim of NEOVIMS) {
      const setup = `require('sotto').setup({ start = 'demand', ${options} })`;
      await using editor = await fresh(`${place.path}/data`, { neovim, setup, env: { PATH: place.path } });
      await editor.open({ filetype: "sh", lines: ["a"] });
      await editor.type("gcc");
      assert.deepEqual(await editor.lines(), withoutDaemon(editor));
      await editor.type("gcc");
      const messages = await editor.messages();
      assert.equal(messages.length, 1, messages.join("\n"));
      assert.match(messages[0], want);
      assert.deepEqual(await editor.lines(), ["a"]);
    }
  }
});

Deno.test("where there is npm but no Deno, Deno is installed too", async () => {
  await using place = await scratch();
  await binWith(`${place.path}/bin`, ["node", "npm", "env", "sh"]);
  await using editor = await fresh(`${place.path}/data`, { install: true, env: { PATH: `${place.path}/bin` } });
  await mainJobWorks(editor);
  assert.equal(await editor.lua("return vim.fn.executable('deno')"), 0);
});

for (
  const [how, script] of [
    ["a git URL", 'git clone -q "file://$1" "$2"'],
    ["a git archive", 'mkdir -p "$2"; git -C "$1" archive HEAD | tar -xf - -C "$2"'],
  ]
) {
  Deno.test(`installed from ${how} into the package path, the plugin works`, async () => {
    await using place = await scratch();
    const origin = await copyPlugin(`${place.path}/origin`);
    await sh(
      'cd "$1"; git init -q; git add .; git -c user.name=test -c user.email=test@example.org commit -qm copy',
      origin,
    );
    const plugin = `${place.path}/site/pack/plugins/start/sotto.nvim`;
    await sh(`${script}; rm -rf "$1"`, origin, plugin);
    const args = ["--cmd", "let &packpath = $SITE"];
    const env = { SITE: dirname(dirname(dirname(dirname(plugin)))) };
    await using editor = await fresh(`${place.path}/data`, { root: null, args, env, install: true });
    await mainJobWorks(editor);
  });
}

Deno.test("the demo, without a terminal, prints the example before and after", async () => {
  await using place = await scratch();
  const bin = `${dirname(Deno.execPath())}:${dirname(NEOVIMS.at(-1).path)}`;
  const output = await sh('XDG_DATA_HOME=$1 PATH=$2:$PATH "$3/scripts/demo"', place.path, bin, ROOT);
  assert.match(output, /--- before.*\n +<p>Shipping.*--- after.*\n +\{\/\* <p>Shipping/s);
});

for (const neovim of NEOVIMS) {
  Deno.test(`:help sotto works in the demo (${neovim.version})`, async () => {
    const script =
      `SOTTO_ROOT=$2 "$1" --headless --clean -n --cmd "lua dofile(vim.env.SOTTO_ROOT .. '/scripts/demo.lua')" \\
      -c "lua require('sotto').setup({ start = 'demand' })" -c 'help sotto' -c "lua io.write(vim.fn.expand('%:t'))" -c qall`;
    assert.equal(await sh(script, neovim.path, ROOT), "sotto.txt");
  });
}
