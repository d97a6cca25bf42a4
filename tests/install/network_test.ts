// The install follows the user's npm settings, with npm and without it.
import assert from "node:assert/strict";
import { NEOVIMS, ROOT } from "../support/editor.ts";
import { binWith, fresh, mainJobWorks, scratch, sh } from "../support/first_start.ts";
import { startProxy, startRegistry } from "../support/registry.ts";

/** Nothing listens there, so only the proxy leads on. */
const CLOSED = "https://127.0.0.1:1/";

const NETWORK_VARIABLES = /^(npm_config_.*|(https?|all|no)_proxy|deno_cert|node_extra_ca_certs)$/i;

Deno.test("the install follows npm's settings", { sanitizeOps: false, sanitizeResources: false }, async (test) => {
  await using place = await scratch();
  await using registry = await startRegistry(place.path);
  using proxy = await startProxy(registry.port);
  const withNpm = await binWith(`${place.path}/with`, ["deno", "node", "npm"]);
  const withoutNpm = await binWith(`${place.path}/without`, ["deno"]);
  const trusted = `cafile=${registry.authority}\n`;
  const direct = `registry=${registry.url}\n`;

  /** A new user, whose `~/.npmrc` names a registry that cannot be reached unless `npmrc` says otherwise. */
  async function user({ npmrc = "", other = "", env = {} }) {
    const home = await Deno.makeTempDir({ dir: place.path });
    await Deno.writeTextFile(`${home}/.npmrc`, `update-notifier=false\nregistry=${CLOSED}\n${npmrc}`);
    await Deno.writeTextFile(`${place.path}/other`, `update-notifier=false\n${other}`);
    return { HOME: home, ...env };
  }

  async function editorOf(settings, bin, neovim = NEOVIMS.at(-1)) {
    const env = await user(settings);
    const editor = await fresh(`${env.HOME}/data`, { neovim, env: { PATH: bin } });
    for (const name of Object.keys(Deno.env.toObject()).filter((name) => NETWORK_VARIABLES.test(name))) {
      await editor.lua("vim.env[...] = nil", name);
    }
    await editor.lua("for name, value in pairs(...) do vim.env[name] = value end", env);
    return editor;
  }

  const other = `${place.path}/other`;
  const locked = `registry=${registry.url}private/\n//127.0.0.1:${registry.port}/:_authToken=\${TOKEN}\n`;
  const both = [withNpm, withoutNpm];
  const cases = [
    ["cafile", both, { npmrc: direct + trusted }],
    ["proxy", both, { npmrc: `${trusted}proxy=${proxy.url}` }],
    ["https-proxy", both, { npmrc: `${trusted}https-proxy=${proxy.url}` }],
    ["a token in NPM_CONFIG_USERCONFIG", both, {
      other: locked + trusted,
      env: { NPM_CONFIG_USERCONFIG: other, TOKEN: "secret" },
    }],
    ["npm_config_registry", both, { npmrc: trusted, env: { npm_config_registry: registry.url } }],
    ["strict-ssl in the system's npmrc", [withNpm], {
      npmrc: direct,
      other: "strict-ssl=false",
      env: { NPM_CONFIG_GLOBALCONFIG: other },
    }],
    ["DENO_CERT, which npm ignores", [withNpm], { npmrc: direct, env: { DENO_CERT: registry.authority } }],
  ];
  let turn = 0;
  for (const [name, bins, settings] of cases) {
    for (const bin of bins) {
      const neovim = NEOVIMS[turn++ % NEOVIMS.length];
      await test.step(`${name}, ${bin === withNpm ? "with" : "without"} npm (${neovim.version})`, async () => {
        const before = registry.downloads;
        await using editor = await editorOf(settings, bin, neovim);
        await editor.lua("assert(require('sotto').install())");
        await mainJobWorks(editor);
        assert.ok(registry.downloads > before);
        assert.equal(await sh('cat "$1"/*/data/nvim/sotto/deps-*/.npmrc | sed -n /secret/p', place.path), "");
      });
    }
  }

  await test.step("a failure names its cause first", async () => {
    for (
      const [bin, npmrc, cause] of [
        [withNpm, direct, /^unable to verify the first certificate/],
        [withoutNpm, direct, /^invalid peer certificate: UnknownIssuer/],
        [withNpm, "", /^connect ECONNREFUSED/],
        [await binWith(`${place.path}/only`, ["node", "npm"]), direct, /^unable to verify.*could not install Deno/],
      ]
    ) {
      await using editor = await editorOf({ npmrc }, bin);
      assert.match(await editor.lua("return select(2, require('sotto').install())"), cause);
    }
  });

  await test.step({
    name: "scripts/install-cli trusts the system's certificates",
    ignore: Deno.build.os !== "linux",
    async fn() {
      const { HOME } = await user({ npmrc: direct });
      const script = 'env -i "PATH=$PATH" "HOME=$1" "SSL_CERT_FILE=$2" "$3/scripts/install-cli"';
      await sh(script, HOME, registry.authority, ROOT);
      assert.equal(await sh('echo a | "$1/.local/bin/sotto" toggle -f c', HOME), "// a\n");
    },
  });
});
