// The ways in which keys can come faster than the daemon answers.
const CODES = "local keys = vim.api.nvim_replace_termcodes(..., true, true, true)\n";

/** Makes Neovim run keys with no pause between them. */
export const WAYS = {
  "a burst": (tree, keys) => tree.answer(keys),
  async "a macro"(tree, keys) {
    await tree.editor.lua(`${CODES} vim.fn.setreg('q', keys, 'c')`, keys);
    await tree.answer("@q");
  },
  async "a mapping"(tree, keys) {
    await tree.editor.call("nvim_set_keymap", "n", "Q", keys, {});
    await tree.answer("Q");
  },
  ":normal": (tree, keys) => tree.editor.lua(`${CODES} vim.cmd('normal ' .. keys)`, keys),
  feedkeys: (tree, keys) => tree.editor.lua(`${CODES} vim.api.nvim_feedkeys(keys, 'm', false)`, keys),
};

/** Types keys in one of those ways, and waits until the last of them has acted. */
export async function run(tree, way, keys) {
  await tree.editor.call("nvim_set_var", "is_done", false);
  await WAYS[way](tree, `${keys}:let g:is_done = v:true<CR>`);
  await tree.until(() => tree.value("g:is_done"), true);
}

/** Lets time pass where that is the input: a person who hesitates, or a daemon that is stalled. */
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Stops the daemon, and gives the function that sends it a further signal. */
export async function stopDaemon(tree) {
  const { pid } = await tree.status();
  Deno.kill(pid, "SIGSTOP");
  return (signal) => Deno.kill(pid, signal);
}
