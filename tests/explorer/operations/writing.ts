import { eventually } from "../../support/editor.ts";

/** Types `:w` beside the tree, and says no if Neovim asks. */
export async function write(tree) {
  await tree.type("<C-w>l:let g:written = 0<CR>");
  await tree.answer(":execute 'let g:written = 1 | write'<CR>");
  await eventually("the write is over", async () => {
    const { blocking, mode } = await tree.editor.call("nvim_get_mode");
    if (mode.startsWith("r")) await tree.answer(mode === "r" ? "<CR>" : "n");
    return !blocking && mode === "n" && await tree.value("g:written");
  });
  await tree.type("<C-w>t");
}
