// `preFile` and `postFile`, and the examples that use them.
import assert from "node:assert/strict";
import { ROOT } from "../../support/editor.ts";
import { inEachProject, inOneProject } from "./project.ts";
import { build } from "./scratch.ts";

/** `modules` are written to a folder outside the project. A name without a text is one of the examples. */
function useHooks(tree, modules, entry = {}) {
  const hooks = Object.entries(modules).map(([name, text]) => {
    if (text) build(tree.home, { [`hooks/${name}`]: text });
    return { path: `${text ? tree.home : `${ROOT}/examples`}/hooks/${name}`, timeout: 30_000, ...entry };
  });
  return tree.editor.lua("require('sotto').setup({ hooks = ..., timeout = 60000 })", hooks);
}

async function open(tree) {
  await tree.type(":Sotto explore<CR>");
  await tree.settled();
}

const files = { ".env": "secret", "a.c": "a\n" };

inEachProject("the examples protect .env and start a file from a template", { files, command: null }, async (tree) => {
  await useHooks(tree, { "protect_env.ts": null, "template.ts": null });
  await open(tree);
  for (const keys of ["d", "t", "r2<CR>"]) {
    await tree.goTo(".env", keys);
    await tree.says(/protect_env.ts cancelled it: .env is protected/);
  }
  await tree.goTo(".", "aCart.tsx<CR>aplain.md<CR>");
  await tree.holds({ ...files, "Cart.tsx": "export function Cart() {\n  return <></>;\n}\n", "plain.md": "" });
});

inOneProject("a failing preFile asks each time, also once it is switched off", { files }, async (tree) => {
  await useHooks(tree, { "guard.ts": "export const preFile = ({ root }) => Deno.readTextFile(`${root}/.env`);" });
  for (const key of ["n", "n", "n", "n", "y"]) {
    await tree.holds(files);
    await tree.goTo(".", "anew<CR>");
    await tree.asks(/A hook failed. Go on\? \[y\/n\]\nhook guard.ts\S* needs read access/);
    await tree.answer(key);
    await tree.asks([]);
  }
  await tree.holds({ ...files, new: "" });
});

inOneProject("a preFile that loops or returns nonsense counts as failed", { files }, async (tree) => {
  for (
    const [body, timeout, cause] of [["for (;;);", 100, /took over 100 ms/], [
      "return { content: 1 };",
      30_000,
      /content must be a string/,
    ]]
  ) {
    await useHooks(tree, { "bad.ts": `export function preFile() { ${body} }` }, { timeout });
    await tree.goTo(".", "anew<CR>");
    await tree.asks(cause);
    await tree.answer("n");
    await tree.asks([]);
  }
  await tree.holds(files);
});

inOneProject("postFile hears what was done, and its failure is only a warning", { files }, async (tree) => {
  await useHooks(tree, {
    "after.ts": "export function postFile(context) { console.log(JSON.stringify(context)); throw 'late'; }",
  });
  await tree.goTo("a.c", "rc<CR>");
  await tree.says(/hook after.ts\S* threw "late"/);
  const line = (await tree.editor.lua("return require('sotto.host.log').lines")).find((line) => line.includes("{"));
  assert.deepEqual(JSON.parse(line.slice(line.indexOf("{"))), {
    operation: "rename",
    root: tree.root,
    changes: [{ action: "move", path: tree.path("a.c"), to: tree.path("a.cc"), isFolder: false }],
  });
});

inOneProject(
  "each service starts only the modules that may have a function for it",
  { files, command: null },
  async (tree) => {
    await useHooks(tree, {
      "comments.ts": "console.log('loaded'); export const pre = () => '# %s';",
      "files.ts": "console.log('loaded'); export const preFile = () => ({ content: 'text' });",
      "indirect.ts": "export * from './files.ts';",
    });
    await tree.type(":edit a.c<CR>gcc:w<CR>");
    await open(tree);
    await tree.goTo(".", "anew<CR>");
    const messages = await tree.says(/created new/);
    await tree.holds({ ".env": "secret", "a.c": "# a\n", new: "text" });
    assert.deepEqual(messages.filter((message) => message.includes("hook")), []);
    const log = (await tree.editor.lua("return require('sotto.host.log').lines")).join("\n");
    assert.deepEqual(log.match(/(comments|files).ts: loaded/g), ["comments.ts: loaded", "files.ts: loaded"]);
  },
);
