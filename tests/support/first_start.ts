// Editors with a data folder of their own, and the folders around them.
import assert from "node:assert/strict";
import { Editor, ROOT } from "./editor.ts";

const DEMAND = "require('sotto').setup({ start = 'demand' })";

export async function scratch() {
  const path = await Deno.realPath(await Deno.makeTempDir({ prefix: "sotto é " }));
  return { path, [Symbol.asyncDispose]: () => sh('chmod -R u+w "$1" && rm -rf "$1"', path) };
}

export async function sh(script, ...args) {
  const { success, stdout, stderr } = await new Deno.Command("sh", { args: ["-ec", script, "sh", ...args] }).output();
  assert.ok(success, new TextDecoder().decode(stderr));
  return new TextDecoder().decode(stdout);
}

/** A copy of the plugin as it is in the work tree. */
export async function copyPlugin(to) {
  await sh(
    'mkdir -p "$2"; cd "$1"; git ls-files -zco --exclude-standard | tar -cf - --null -T - | tar -xf - -C "$2"',
    ROOT,
    to,
  );
  return to;
}

export function fresh(data, { env, ...options } = {}) {
  return Editor.start({ install: false, setup: DEMAND, env: { XDG_DATA_HOME: data, ...env }, ...options });
}

/** Uses a scanner, a grammar and a package that is loaded late. */
export async function mainJobWorks(editor) {
  await editor.messages();
  await editor.open({
    filetype: "typescriptreact",
    lines: ["x = <p>", "  a", "</p>; /* b", "c */", "d"],
    cursor: [2, 0],
  });
  await editor.type("gcc4Ggbc:$Sotto toggle style=header<CR>");
  assert.deepEqual(await editor.lines(), ["x = <p>", "  {/* a */}", "</p>; b", "c", "///////", "// d //", "///////"]);
  assert.deepEqual(await editor.messages(), []);
}

/** A folder with these programs of the system and no others. */
export async function binWith(folder, names) {
  await sh('mkdir -p "$1"; to=$1; shift; for name; do ln -s "$(command -v $name)" "$to"; done', folder, ...names);
  return folder;
}
