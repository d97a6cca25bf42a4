// The choice of a Deno, the private one that npm installs, and what :checkhealth says of them.
import assert from "node:assert/strict";
import { NEOVIMS } from "../support/editor.ts";
import { binWith, fresh, mainJobWorks, scratch, sh } from "../support/first_start.ts";

const OLD_DENO = "#!/bin/sh\necho 'deno 1.46.3 (stable)'";

/** An npm that installs a wrapper of the tests' Deno as Deno, and leaves all else to the real npm. */
async function binWithNpm(place) {
  const bin = await binWith(`${place}/bin`, ["node", "mkdir", "cp"]);
  const npm = (await sh("command -v npm")).trim();
  await Deno.writeTextFile(`${place}/wrapper`, `#!/bin/sh\nexec '${Deno.execPath()}' "$@"\n`, { mode: 0o755 });
  const script = `#!/bin/sh
    [ "$1" = install ] || exec '${npm}' "$@" --prefer-offline
    mkdir -p node_modules/@deno/any && cp '${place}/wrapper' node_modules/@deno/any/deno`;
  await Deno.writeTextFile(`${bin}/npm`, script, { mode: 0o755 });
  return bin;
}

async function health(editor) {
  await editor.lua("vim.cmd('checkhealth sotto')");
  return (await editor.lines()).join("\n");
}

for (const neovim of NEOVIMS) {
  Deno.test(`an old Deno on PATH gives way to a private one, which is replaced when need be (${neovim.version})`, async (test) => {
    await using place = await scratch();
    const bin = await binWithNpm(place.path);
    const own = `${place.path}/data/nvim/sotto/deno/node_modules/@deno/any/deno`;
    await Deno.writeTextFile(`${bin}/deno`, OLD_DENO, { mode: 0o755 });
    await using editor = await fresh(`${place.path}/data`, { neovim, env: { PATH: bin } });
    const isReplaced = async () => await Deno.readTextFile(own) === await Deno.readTextFile(`${place.path}/wrapper`);

    await test.step("the old one is passed over", async () => {
      assert.match(await health(editor), /ERROR.*too old[^]*Run :Sotto deps/);
      await editor.type(":Sotto deps<CR>");
      await mainJobWorks(editor);
      const report = await health(editor);
      assert.match(report, /OK.*deno 2.*@deno\/any/);
      assert.doesNotMatch(report, /ERROR/);
    });
    await Deno.remove(`${bin}/deno`);
    await Deno.mkdir(own.replace(/deno$/, ""), { recursive: true });

    await test.step(":Sotto deps replaces a damaged one", async () => {
      await Deno.writeTextFile(own, "#!/bin/sh\nexit 1", { mode: 0o755 });
      await editor.type(":Sotto deps<CR>");
      assert.ok(await isReplaced());
    });

    await test.step(":Sotto! deps replaces one that runs", async () => {
      await sh('cp "$1/wrapper" "$2"; echo "# outdated" >> "$2"', place.path, own);
      await editor.type(":Sotto! deps<CR>");
      assert.ok(await isReplaced());
      await mainJobWorks(editor);
    });
  });

  Deno.test(`:checkhealth gives one verdict on Deno, and no advice that cannot work (${neovim.version})`, async () => {
    await using place = await scratch();
    const bin = await binWithNpm(place.path);
    await Deno.mkdir(`${place.path}/old`);
    await Deno.writeTextFile(`${place.path}/old/deno`, OLD_DENO, { mode: 0o755 });
    for (
      const [PATH, options, verdict] of [
        [`${place.path}/old`, "", /Deno 1\.46\.3 is too old/],
        [place.path, "", /Deno was not found, nor npm/],
        [bin, "deno = '/no/such/deno'", /correct the `deno` option/],
      ]
    ) {
      const setup = `require('sotto').setup({ start = 'demand', ${options} })`;
      await using editor = await fresh(`${place.path}/data`, { neovim, setup, env: { PATH } });
      await editor.lua("require('sotto').install()");
      const report = await health(editor);
      assert.match(report, verdict);
      assert.equal(report.match(/ERROR/g).length, 1, report);
      assert.doesNotMatch(report, /OK|Sotto deps/);
    }
  });
}
