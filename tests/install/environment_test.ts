// Neither a project nor the user's variables decide what the plugin runs.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { DATA_HOME, Editor, NEOVIMS, ROOT } from "../support/editor.ts";
import { binWith, fresh, mainJobWorks, scratch, sh } from "../support/first_start.ts";
import { pre, Workshop } from "../support/workshop.ts";

/** Programs that leave the file `ran` behind. */
async function plant(project, names) {
  await Deno.mkdir(`${project}/node_modules/.bin`, { recursive: true });
  for (const name of names) {
    for (const folder of [project, `${project}/node_modules/.bin`]) {
      await Deno.writeTextFile(`${folder}/${name}`, `#!/bin/sh\necho $0 >> '${project}/ran'\n`, { mode: 0o755 });
    }
  }
}

const RELATIVE = "node_modules/.bin::.";

for (const neovim of NEOVIMS) {
  Deno.test(`a project cannot supply Deno or npm through a relative entry of PATH (${neovim.version})`, async () => {
    await using project = await scratch();
    await plant(project.path, ["deno", "npm"]);
    const options = { neovim, cwd: project.path };
    await using bare = await fresh(`${project.path}/data`, { ...options, env: { PATH: RELATIVE } });
    assert.match(await bare.lua("return select(2, require('sotto').install())"), /Deno was not found, nor npm/);
    await bare.lua("require('sotto').setup({ deno = 'deno', start = 'demand' })");
    assert.match(await bare.lua("return select(2, require('sotto').install())"), /Deno was not found at/);
    await using editor = await fresh(DATA_HOME, {
      ...options,
      install: true,
      env: { PATH: `${RELATIVE}:${dirname(Deno.execPath())}` },
    });
    await mainJobWorks(editor);
    assert.ok(!existsSync(`${project.path}/ran`));
  });

  Deno.test(`npm, which looks for node, gets only the absolute entries of PATH (${neovim.version})`, async () => {
    await using place = await scratch();
    await Deno.writeTextFile(`${place.path}/npm`, '#!/bin/sh\necho "PATH is $PATH"; exit 1', { mode: 0o755 });
    await using editor = await fresh(`${place.path}/data`, { neovim, env: { PATH: `${RELATIVE}:${place.path}` } });
    const failure = await editor.lua("return select(2, require('sotto').install())");
    assert.ok(failure.startsWith(`PATH is ${place.path}:`), failure);
  });

  Deno.test(`a hook gets the absolute entries of PATH, and the variables granted to it (${neovim.version})`, async () => {
    const bin = dirname(Deno.execPath());
    const env = { PATH: `${RELATIVE}:${bin}`, NODE_ENV: "a", DENO_DEPLOY_TOKEN: "b" };
    await using workshop = await Workshop.open({ neovim, env });
    const names = JSON.stringify(Object.keys(env));
    workshop.write({ "env.ts": pre(`throw new Error(${names}.map((name) => Deno.env.get(name)).join("|"));`) });
    await workshop.configure([{ path: "env.ts", allow: { env: Object.keys(env) } }]);
    await workshop.press();
    assert.ok((await workshop.log()).includes(`Error: ${bin}|a|b`), await workshop.log());
  });

  Deno.test(`once installed, the daemon heeds neither Deno's variables nor ~/.npmrc (${neovim.version})`, async () => {
    await using home = await scratch();
    await Deno.writeTextFile(
      `${home.path}/.npmrc`,
      "registry=http://127.0.0.1:1/\n@msgpack:registry=http://127.0.0.1:1/",
    );
    await using editor = await Editor.start({ neovim });
    for (
      const [name, value] of Object.entries({
        NODE_OPTIONS: "--require /no/such.js",
        DENO_V8_FLAGS: "--no-such-flag",
        DENO_AUDIT_PERMISSIONS: "/no/such/log",
        NODE_CHANNEL_FD: "1",
        NPM_CONFIG_REGISTRY: "http://127.0.0.1:1/",
        HOME: home.path,
      })
    ) {
      await editor.lua("vim.fn.setenv(...)", name, value);
    }
    await editor.type(":Sotto restart<CR>");
    await mainJobWorks(editor);
  });
}

Deno.test("the scripts take no program from a relative entry of PATH", async () => {
  await using project = await scratch();
  await plant(project.path, ["deno", "npm", "node", "nvim", "dirname", "cp"]);
  const bin = await binWith(`${project.path}/bin`, ["deno", NEOVIMS.at(-1).path]);
  const script =
    'cd "$1"; export PATH="$2:$PATH" XDG_DATA_HOME="$3"; "$4/scripts/demo"; "$4/scripts/install-cli" "$1/prefix"';
  assert.match(await sh(script, project.path, `${RELATIVE}:${bin}`, DATA_HOME, ROOT), /--- after/);
  assert.ok(!existsSync(`${project.path}/ran`));
});
