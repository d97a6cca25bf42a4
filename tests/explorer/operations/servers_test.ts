// Language servers: a real one, and one that records what it is told.
import assert from "node:assert/strict";
import { NEWEST } from "../../support/editor.ts";
import { inEachProject, inOneProject } from "./project.ts";
import { startRecorder, startTypescript } from "./servers.ts";

const PATIENT = "require('sotto').setup({ start = 'demand', timeout = 60000 })";

const modules = {
  "tsconfig.json": "{}",
  "cart.ts": 'import { tax } from "./tax";\nexport const total = tax;\n',
  "main.ts": 'import { total } from "./cart";\nconsole.log(total);\n',
  "other.ts": 'export * from "./cart";\n',
  "tax.ts": "export const tax = 1;\n",
};

inEachProject(
  "renaming a module rewrites its importers, and undo puts them back",
  { files: modules, setup: PATIENT },
  async (tree) => {
    await startTypescript(tree, "main.ts");
    await tree.goTo("cart.ts", "r<C-u>shop/basket.ts<CR>");
    await tree.says(/renamed/);
    await tree.holds({
      "tsconfig.json": "{}",
      "shop/basket.ts": 'import { tax } from "../tax";\nexport const total = tax;\n',
      "main.ts": 'import { total } from "./shop/basket";\nconsole.log(total);\n',
      "other.ts": 'export * from "./shop/basket";\n',
      "tax.ts": modules["tax.ts"],
    });
    await tree.goTo(".", "g-");
    await tree.says(/undid/);
    await tree.holds(modules);
  },
);

const files = { "a.x": "text\n", "b.y": "", "d/": "" };

inEachProject("a server hears of what its filters match, before and after", { files, setup: PATIENT }, async (tree) => {
  const heard = await startRecorder(tree, "agree");
  for (
    const [row, keys] of [["b.y", "r2<CR>"], ["a.x", "r<C-u>c.x<CR>"], ["d/", "re<CR>"], [".", "aN.X<CR>"], [
      "N.X",
      "ty",
    ], [".", "af.x/<CR>"]]
  ) {
    await tree.goTo(row, keys);
    await tree.says(/undoes it/);
  }
  await tree.until(heard, [
    "didOpen a.x",
    "willRenameFiles a.x c.x",
    "didClose a.x",
    "didOpen c.x",
    "didRenameFiles a.x c.x",
    "willRenameFiles d de",
    "didRenameFiles d de",
    "willCreateFiles N.X",
    "didCreateFiles N.X",
    "willDeleteFiles N.X",
    "didDeleteFiles N.X",
  ]);
});

inOneProject("a server may register its filters after its start", {
  files,
  ignore: parseInt(NEWEST.version.slice(2)) < 10,
}, async (tree) => {
  const heard = await startRecorder(tree, "register");
  await tree.until(heard, ["registered"]);
  await tree.goTo("d/", "re<CR>");
  await tree.until(heard, ["registered", "didRenameFiles d de"]);
});

inEachProject("a server that does not answer holds nothing up for long", {
  files,
  setup: "require('sotto').setup({ start = 'demand', timeout = 200 })",
}, async (tree) => {
  await startRecorder(tree, "hang");
  await tree.goTo("d/", "re<CR>");
  await tree.says(/renamed d to de; recorder did not answer in time; g- undoes it/);
});

inEachProject("a server's edits are taken back if the rename fails, and never save the person's own", {
  files,
  setup: PATIENT,
}, async (tree) => {
  await startRecorder(tree, "edit");
  await tree.beside("call append('$', 'unsaved')");
  await tree.goTo("d/", "r<C-u>sabotaged<CR>");
  await tree.says(/sabotaged already exists; nothing was changed/);
  assert.deepEqual(await tree.value("getbufline('a.x', 1, '$')"), ["text", "unsaved"]);
  await tree.goTo("d/", "re<CR>");
  await tree.says(/renamed/);
  assert.deepEqual(await tree.value("getbufline('a.x', 1, '$')"), ["edited text", "unsaved"]);
  assert.equal(Deno.readTextFileSync(tree.path("a.x")), "text\n");
});
