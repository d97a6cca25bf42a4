// Open folders, from one editor to the next.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { dirname } from "node:path";
import { Explorer, inEachTree } from "./explorer.ts";

const files = ["a/1", "b/2", "c/3", ".DS_Store"];

/** A release that named the file otherwise would lose the sessions that users have stored. */
function sessionPath(tree: Explorer): string {
  const digits = [[4294967291, 1048573], [4294967279, 786433]].map(([modulus, multiplier]) =>
    new TextEncoder().encode(tree.root).reduce((sum, byte) => (sum * multiplier + byte) % modulus, 1)
  );
  return `${tree.home}/cache/nvim/sotto/sessions/${
    digits.map((sum) => sum.toString(16).padStart(8, "0")).join("")
  }.json`;
}

const savedFolders = (tree) => JSON.parse(Deno.readTextFileSync(sessionPath(tree))).open;

function store(path: string, text: string): void {
  Deno.mkdirSync(dirname(path), { recursive: true });
  Deno.writeTextFileSync(path, text);
}

async function quit(tree: Explorer): Promise<void> {
  await assert.rejects(tree.type(":quitall<CR>"), /Neovim has exited/);
  await tree.editor[Symbol.asyncDispose]();
}

inEachTree("the next editor has the same open folders and hidden files", { files }, async (tree, neovim) => {
  await tree.goTo("b/", "<CR>.");
  await quit(tree);
  await tree.startEditor({ neovim });
  await tree.shows(["a/", "b/", "  2", "c/", ".DS_Store"]);
  await quit(tree);
  await tree.startEditor({ neovim, settings: { "options.session": false } });
  await tree.shows(["a/", "b/", "c/"]);
  await tree.goTo("a/", "<CR>:doautocmd User CHADSave<CR>");
  await tree.shows(["a/", "  1", "b/", "c/"]);
  assert.deepEqual(savedFolders(tree), [tree.path("b")]);
});

for (const { name } of Deno.readDirSync(new URL("sessions", import.meta.url))) {
  const sample = Deno.readTextFileSync(new URL(`sessions/${name}`, import.meta.url));
  const prepare = (tree) => store(sessionPath(tree), sample.replace("/PROJECT", tree.root));
  inEachTree(
    `a session of ${name} opens`,
    { files, prepare },
    (tree) => tree.shows(["a/", "b/", "  2", "c/", ".DS_Store"]),
  );
}

function storeChadtrees(tree: Explorer): void {
  const session = { index: { [tree.root]: true, [tree.path("c")]: true }, show_hidden: true, enable_vc: true };
  store(
    `${tree.home}/cache/nvim/chad_sessions/${createHash("sha1").update(tree.root).digest("hex")}.json`,
    JSON.stringify(session),
  );
}

inEachTree(
  "CHADTree's session is taken over",
  { files, prepare: storeChadtrees, command: "CHADopen" },
  async (tree) => {
    await tree.shows(["a/", "b/", "c/", "  3", ".DS_Store"]);
    await tree.type(":doautocmd User CHADSave<CR>");
    await tree.until(() => savedFolders(tree).includes(tree.path("c")), true);
  },
);

const corrupt = (tree) => store(sessionPath(tree), '{"version": 1, "open": ["/a');

inEachTree("a corrupt session is told of and replaced", { files, prepare: corrupt }, async (tree) => {
  await tree.says(/session is corrupt/);
  await tree.goTo("a/", "<CR>");
  await tree.until(() => savedFolders(tree), [tree.path("a")]);
});

const NEWER = '{"version": 2}';

inEachTree(
  "a newer release's session is left alone",
  { files, prepare: (tree) => store(sessionPath(tree), NEWER) },
  async (tree, neovim) => {
    await tree.says(/from a newer sotto/);
    await tree.goTo("a/", "<CR>");
    await quit(tree);
    assert.equal(Deno.readTextFileSync(sessionPath(tree)), NEWER);
    await tree.startEditor({ neovim, command: null });
  },
);

inEachTree("two editors that save one session keep the folders of both", { files }, async (tree, neovim) => {
  await using first = tree.editor;
  await tree.startEditor({ neovim });
  await first.type("j<CR>");
  await tree.until(() => savedFolders(tree), [tree.path("a")]);
  await tree.goTo("c/", "<CR>");
  await tree.says(/another editor shares this session/);
  assert.deepEqual(savedFolders(tree), [tree.path("a"), tree.path("c")]);
  await tree.shows(["a/", "b/", "c/", "  3"]);
});
