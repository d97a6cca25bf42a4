// An editor with a screen, in which any explorer is driven by its keys and commands.
import { Editor, eventually } from "../../support/editor.ts";
import { pause } from "../contenders.ts";

const PROBE = await Deno.readTextFile(new URL("probe.lua", import.meta.url));

export const OURS = { name: "sotto", options: { setup: "vim.g.explore = 'Sotto explore'" } };

/** The contender's setup may put the command that shows a folder in `g:explore`. Otherwise it is `:edit`. */
export async function launchScreen({ options }) {
  const editor = await Editor.start({ ...options, args: ["--cmd", "let g:loaded_netrwPlugin = 1"] });
  await editor.call("nvim_ui_attach", 120, 50, { ext_linegrid: true });
  await editor.lua(PROBE);

  /** See `Time` in the probe. */
  async function time(action, argument, { lines, linger = 0 }) {
    await editor.lua("Time(...)", action, argument, lines, linger);
    // Asking more often would be work for the editor that is being timed.
    const poll = () => pause(100).then(() => editor.lua("return Timing"));
    return await eventually(`the tree has ${lines} lines`, poll, 60);
  }

  async function list(folder, limits) {
    await editor.lua("vim.g.folder = vim.fn.fnameescape(...)", folder);
    return await time("type", "<Cmd>execute get(g:, 'explore', 'edit') g:folder<CR>", limits);
  }

  return { editor, time, list, [Symbol.asyncDispose]: () => editor[Symbol.asyncDispose]() };
}
