// Telling a fresh buffer from a stale one, with and without a note of the file that it read.
import assert from "node:assert/strict";
import { inEachProject } from "./project.ts";
import { write } from "./writing.ts";

const bytes = (tree, name) => Deno.readFileSync(tree.path(name)).join();

/** Opens a.txt, unseen by the explorer as before the tree's first use, or else in its sight. */
async function open(tree, isSeen, commands) {
  if (isSeen) await tree.does(".", "ab<CR>", /created/);
  await tree.beside(`${isSeen ? "" : "noautocmd"} edit a.txt\n${commands}`);
}

for (
  const [what, content, changed] of [
    ["to CRLF", "a\nb\n", "a\r\nb\r\n"],
    ["from CRLF", "a\r\nb\r\n", "a\nb\n"],
    ["of a byte order mark", "a\n", "\ufeffa\n"],
    ["that adds the last newline", "a", "a\n"],
    ["that drops the last newline", "a\n", "a"],
  ]
) {
  inEachProject(
    `another program's change ${what} is not overwritten`,
    { files: { "a.txt": content } },
    async (tree) => {
      await open(tree, false, "call append('$', 'mine')");
      tree.write({ "a.txt": changed });
      await tree.does("a.txt", "r<C-u>z.txt<CR>", /renamed/);
      await write(tree);
      assert.equal(bytes(tree, "z.txt"), new TextEncoder().encode(changed).join());
    },
  );
}

inEachProject("the person's own change of format raises no question", { files: { "a.txt": "a\n" } }, async (tree) => {
  await open(tree, true, "write | set fileformat=dos undolevels=-1 | call append('$', 'mine')");
  await tree.does("a.txt", "r<C-u>z.txt<CR>", /renamed/);
  await write(tree);
  assert.equal(Deno.readTextFileSync(tree.path("z.txt")), "a\r\nmine\r\n");
});

inEachProject(
  "an event with no reading behind it makes no buffer fresh",
  { files: { "a.txt": "a\n" } },
  async (tree) => {
    await open(tree, true, "set noautoread");
    tree.write({ "a.txt": "theirs\n" });
    await tree.beside("doautocmd BufReadPost | doautocmd BufWritePost");
    await tree.does("a.txt", "r<C-u>z.txt<CR>", /renamed/);
    await write(tree);
    assert.equal(Deno.readTextFileSync(tree.path("z.txt")), "theirs\n");
  },
);

const large = "line\n".repeat(40_000);
/** Counts the lines that Lua takes out of the buffer beside the tree. */
const COUNT_LINES = `local buffer, get_lines = vim.fn.winbufnr(2), vim.api.nvim_buf_get_lines
  lines_read = 0
  vim.api.nvim_buf_get_lines = function(from, ...)
    local lines = get_lines(from, ...)
    lines_read = lines_read + (from == buffer and #lines or 0)
    return lines
  end`;

for (const isSeen of [true, false]) {
  for (const theirs of ["", "theirs\n"]) {
    const name = `a large ${theirs ? "stale" : "fresh"} file is not compared, ${
      isSeen ? "by a note" : "by its swap file"
    }`;
    inEachProject(name, { files: { "a.txt": large } }, async (tree) => {
      tree.shell("touch -d 2020-01-01 a.txt");
      if (!isSeen) await tree.beside("let &directory = $HOME . '//' | set swapfile updatecount=200");
      await open(tree, isSeen, "call append('$', 'mine')");
      if (theirs) tree.write({ "a.txt": large + theirs });
      await tree.editor.lua(COUNT_LINES);
      await tree.does("a.txt", "r<C-u>z.txt<CR>", /renamed/);
      assert.equal(await tree.editor.lua("return lines_read"), 0);
      await write(tree);
      assert.equal(tree.shell("tail -n 1 z.txt"), theirs || "mine\n");
    });
  }
}
