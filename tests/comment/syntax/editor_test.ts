// The daemon's cache against a fresh parse, in a real Neovim. SOTTO_SEED makes other edits.
import assert from "node:assert/strict";
import { indentOf } from "../../../src/comment/engine/text.ts";
import { Document } from "../../../src/comment/syntax/mod.ts";
import { seeded } from "../../oracle/random.ts";
import { Editor, inEachNeovim } from "../../support/editor.ts";
import "../../support/grammars.ts";
import { examplesIn } from "./examples.ts";

const SEED = Number(Deno.env.get("SOTTO_SEED") ?? 1);
const examples = examplesIn("contexts");
const FILETYPES = ["typescriptreact", "vue", "svelte", "astro", "markdown", "php", "vim", "yaml", "sh"];

function cachedLanguages(editor: Editor): Promise<unknown> {
  return editor.lua(`local languages = {}
    for row = 1, vim.fn.line('$') do
      vim.fn.cursor(row, 1)
      languages[row] = assert(require('sotto.comment.client').at_cursor('describe')).language
    end
    return languages`);
}

async function freshLanguages(filetype: string, lines: string[]): Promise<string[]> {
  const document = new Document([...lines], { filetype, name: "" });
  const languages: string[] = [];
  for (const [row, line] of lines.entries()) {
    const column = line.trim() === "" ? 0 : indentOf(line);
    languages.push((await document.contextAt({ row, column }, row)).language);
  }
  document.dispose();
  return languages;
}

inEachNeovim("after random edits the cached contexts equal those of a fresh parse", async (editor: Editor) => {
  const random = seeded(SEED);
  const pick = <T>(list: readonly T[]) => list[Math.floor(random() * list.length)]!;
  const texts = examplesIn("contexts", "regions");
  const text = (filetype: string) => pick(texts.filter((example) => example.filetype === filetype)).lines;
  const command = (command: string) => editor.lua("vim.cmd('silent! ' .. ...)", command);
  const seen = new Set<string>();

  for (let filetype of FILETYPES) {
    const name = `${await editor.call("nvim_call_function", "tempname", [])}`;
    await editor.open({ filetype, lines: [1, 2, 3].flatMap(() => text(filetype)), name });
    await command("write");
    const edits = [
      () => editor.lua("vim.fn.append('.', ...)", text(filetype)),
      () => editor.lua("vim.fn.setline('.', ...)", pick(text(filetype))),
      () => editor.type(`A${pick(["<lt>p>", "`", "{", "/*", "é", "<CR>"])}<Esc>`),
      () => command(`normal ${pick(["dd", "3dd", "J", "x", "yyGp", "gcc", "gcj", "gbc"])}`),
      () => command(pick(["undo", "undo", "redo", "earlier 3", "move 0", "%substitute/>/>\\r/", "write", "edit!"])),
      async () => {
        await Deno.writeTextFile(name, text(filetype).join("\n") + "\n");
        await command("edit!");
      },
      () => command(`setlocal filetype=${filetype = pick(FILETYPES)}`),
      // Lets the shim send changes ahead, and the daemon work on them.
      () => editor.lua("vim.wait(15)"),
    ];
    for (let round = 0; round < 25; round++) {
      for (let count = 1 + Math.floor(random() * 4); count > 0; count--) {
        await editor.lua("vim.fn.cursor(1 + math.floor(... * vim.fn.line('$')), 1)", random());
        await pick([...edits, ...edits.slice(0, 5)])();
      }
      const lines = await editor.lines() as string[];
      const fresh = await freshLanguages(String(await editor.lua("return vim.bo.filetype")), lines);
      assert.deepEqual(await cachedLanguages(editor), fresh, lines.join("\n"));
      for (const language of fresh) seen.add(language);
    }
  }
  assert.ok(seen.has("jsx_markup") && seen.has("javascript"), "the edits never reached an embedded language");
});

Deno.test("every line of every example toggles back", async () => {
  await using editor = await Editor.start();
  for (const { name, filetype, lines } of examples) {
    for (const [row, line] of lines.entries()) {
      // A comment comes back in the form that its place calls for, which need not be the one it had.
      if (/^\s*(?:\/[/*]|\{\/\*|<!--|C )|\*\/\}$/.test(line) || name.includes("inside a JSX comment")) continue;
      await editor.open({ filetype, lines, cursor: [row + 1, 0] });
      await editor.type("gccgcc");
      assert.deepEqual(await editor.lines(), lines, `${name}, line ${row + 1}`);
    }
  }
});
