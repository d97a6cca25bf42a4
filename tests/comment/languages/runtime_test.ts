import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import type { Form, Language } from "../../../src/comment/engine/language.ts";
import { parseTemplate } from "../../../src/comment/languages/commentstring.ts";
import { languageOf } from "../../../src/comment/languages/table.ts";
import differences from "./differences.json" with { type: "json" };
import noComments from "./no_comments.json" with { type: "json" };

/** The table follows the ftplugins of Neovim 0.12. */
const REFERENCE_MINOR = 12;

// The global value is cleared each time because some ftplugins set it, and 0.7 starts with C's.
const LIST_COMMENTSTRINGS = `
  vim.cmd('filetype plugin on')
  local found = {}
  for _, filetype in ipairs(vim.fn.getcompletion('', 'filetype')) do
    vim.cmd('setglobal commentstring= | enew! | silent! setlocal filetype=' .. filetype)
    if vim.bo.commentstring ~= '' then found[filetype] = vim.bo.commentstring end
  end
  io.stdout:write(string.char(10), vim.json.encode(found))
`;

function run(program: string, args: string[]): string {
  const { success, stdout, stderr } = new Deno.Command(program, { args, stdin: "null" }).outputSync();
  assert.ok(success, new TextDecoder().decode(stderr));
  return new TextDecoder().decode(stdout);
}

function newestNeovim(): { path: string; minor: number } {
  return (Deno.env.get("SOTTO_NVIMS") || "nvim").split(":")
    .map((path) => ({ path, minor: Number(/v0\.(\d+)/.exec(run(path, ["--version"]))?.[1] ?? Infinity) }))
    .reduce((a, b) => b.minor > a.minor ? b : a);
}

function commentstringsOf(neovim: string): Map<string, string> {
  const args = ["-u", "NONE", "-i", "NONE", "-n", "--headless", "-c", `lua ${LIST_COMMENTSTRINGS}`, "-c", "qall!"];
  const output = run(neovim, args);
  // Only the last line is ours: some ftplugins print as they are undone.
  const found: Record<string, string> = JSON.parse(output.slice(output.lastIndexOf("\n")));
  return new Map(Object.entries(found));
}

function isWrittenAs(form: Form | undefined, commentstring: string): boolean {
  const { open, close } = parseTemplate(commentstring);
  return form?.open === open && form.close === close;
}

function removes(language: Language, commentstring: string): boolean {
  return [language.line, language.block, ...language.also ?? []].some((form) => isWrittenAs(form, commentstring));
}

Deno.test("the marker table against Neovim's ftplugins", async (t) => {
  const { path, minor } = newestNeovim();
  const commentstrings = commentstringsOf(path);
  const known = [...commentstrings].flatMap(([filetype, commentstring]) => {
    const language = languageOf(filetype);
    return language ? [{ filetype, commentstring, language }] : [];
  });
  assert.ok(known.length > 150, `only ${known.length} filetypes have a commentstring`);

  // Other versions have filetypes and mistakes of their own, so they are held to less.
  const ignore = minor !== REFERENCE_MINOR;

  await t.step("nearly all that Neovim's own commenting writes can be removed", () => {
    const removed = known.filter(({ language, commentstring }) => removes(language, commentstring));
    assert.ok(removed.length >= 0.9 * commentstrings.size, `only ${removed.length} of ${commentstrings.size}`);
  });

  await t.step({
    name: "every filetype with a commentstring has an entry",
    ignore,
    fn: () => assert.deepEqual([...commentstrings.keys()].filter((filetype) => !languageOf(filetype)), []),
  });

  await t.step({
    name: "the line forms differ in exactly the filetypes that list a reason",
    ignore,
    fn() {
      const different = known.filter(({ language, commentstring }) => !isWrittenAs(language.line, commentstring));
      assert.deepEqual(different.map(({ filetype }) => filetype).sort(), Object.keys(differences).sort());
    },
  });
});

Deno.test({
  name: "every filetype that Neovim detects has a marker, or is named as one without comments",
  ignore: newestNeovim().minor !== REFERENCE_MINOR,
  fn() {
    const script = fileURLToPath(new URL("detected.lua", import.meta.url));
    const detected: string[] = JSON.parse(run(newestNeovim().path, ["--clean", "-l", script]));
    assert.ok(detected.length > 800, `only ${detected.length} filetypes were listed`);
    assert.deepEqual(detected.filter((name) => !languageOf(name)).sort(), Object.values(noComments).flat().sort());
  },
});
