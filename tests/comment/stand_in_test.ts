// While the daemon cannot be had, `gc` is Neovim's own.
import assert from "node:assert/strict";
import { Editor, eventually, NEOVIMS } from "../support/editor.ts";
import { Terminal } from "../support/terminal.ts";

/** A registry on this machine that never answers, and an empty data folder. */
async function hangingInstall() {
  const { promise, resolve } = Promise.withResolvers();
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, () => promise);
  const data = await Deno.makeTempDir();
  return {
    env: { XDG_DATA_HOME: data, NPM_CONFIG_REGISTRY: `http://127.0.0.1:${server.addr.port}/` },
    async [Symbol.asyncDispose]() {
      resolve(new Response("", { status: 404 }));
      await server.shutdown();
      await eventually(
        "the folder is gone",
        () => Deno.remove(data, { recursive: true }).then(() => true, () => false),
      );
    },
  };
}

for (const neovim of NEOVIMS) {
  const hasOwn = neovim.version !== "0.7";

  Deno.test(`gcc answers on a terminal before the first install has finished (${neovim.version})`, async () => {
    await using install = await hangingInstall();
    await using terminal = await Terminal.start({
      neovim,
      env: install.env,
      // No key may wait for the download, however long it is allowed to wait for the daemon.
      setup: "require('sotto').setup({ timeout = 3600000 })",
      args: ["a.py"],
      files: { "a.py": "a = 1\nb = 2\n" },
    });
    await terminal.shows(/^sotto: installing/);
    await terminal.send("gcc");
    await terminal.shows(hasOwn ? /^sotto: the dependencies.*; using Neovim's gc/ : /still being installed/);
    await terminal.send("jgccA!");
    await terminal.shows(/!/);
    assert.deepEqual(await terminal.lines(), hasOwn ? ["# a = 1", "# b = 2!"] : ["a = 1", "b = 2!"]);
  });

  Deno.test(`with no Deno, gc is handed over once and other keys get one line (${neovim.version})`, async () => {
    const setup = "require('sotto').setup({ start = 'demand', deno = '/no/such/deno' })";
    await using editor = await Editor.start({ neovim, install: false, setup });
    await editor.open({ filetype: "sh", lines: ["a", "b", "c", "d"] });
    await editor.type("2gccG.");
    assert.deepEqual(await editor.lines(), hasOwn ? ["# a", "# b", "c", "d"] : ["a", "b", "c", "d"]);
    await editor.type("GVgcgggcgc");
    assert.deepEqual(await editor.lines(), ["a", "b", "c", hasOwn ? "# d" : "d"]);
    const said = await editor.messages();
    assert.equal(said.length, 1, said.join("\n"));
    assert.match(said[0], hasOwn ? /Neovim's own gc.*Deno was not found/ : /^sotto: Deno was not found/);

    await editor.type("gbcgCj");
    assert.equal((await editor.lines())[0], "a");
    assert.equal((await editor.messages()).length, hasOwn ? 1 : 0);
  });
}
