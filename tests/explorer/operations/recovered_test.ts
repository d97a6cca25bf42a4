// Buffers, undo files and servers' edits when the explorer's process dies in the middle of following an operation.
import assert from "node:assert/strict";
import { inEachProject } from "./project.ts";
import { script, startRecorder } from "./servers.ts";

/** Kills the process at its next call of that name, before or after the editor has served it. */
const DIE = `local name, is_served = ...
  local operations = require('sotto.explorer.operations.inbox')
  local serve = operations[name]
  operations[name] = function(request)
    operations[name] = serve
    if is_served then serve(request, function() end) end
    vim.loop.kill(require('sotto').status().explorer.pid, 'sigkill')
  end`;

const files = { "a.x": "a old\n", "b.x": "b old\n", "c.y": "c old\n" };

for (
  const [call, isServed] of [["record", true], ["follow_files", false], ["follow_files", true], ["edit", true], [
    "finish",
    true,
  ]]
) {
  const moment = `${isServed ? "after" : "before"} "${call}"`;
  inEachProject(`a swap is followed exactly once when the process dies ${moment}`, { files }, async (tree) => {
    await startRecorder(tree, "script");
    script(tree, [["a.x", 0, 2, 5, "new"], ["c.y", 0, 2, 5, "new"]]);
    await tree.beside(`set hidden undofile | let &undodir = $HOME
      edit b.x | call setline(1, 'b first') | let &ul = &ul | call setline(1, 'b old') | write | let &ul = &ul
      call append('$', 'unsaved')`);
    await tree.editor.lua(DIE, call, isServed);
    await tree.goTo("a.x", "VjR");
    await tree.until(() => tree.value("&filetype"), "sotto-names");
    await tree.answer("ddp:w<CR>y");
    await tree.says(/was cut short/);
    await tree.holds({ "a.x": "b old\n", "b.x": "a new\n", "c.y": "c new\n" });
    const texts = () => tree.value("[getbufline('a.x', 1, '$'), getbufline('b.x', 1, '$')]");
    assert.deepEqual(await texts(), [["b old", "unsaved"], ["a new"]]);
    await tree.type(":Sotto explore --always-focus<CR>");
    await tree.does(".", "g-", /undid/);
    await tree.holds(files);
    assert.deepEqual(await texts(), [["a old"], ["b old", "unsaved"]]);
    await tree.editor.call("nvim_command", "bwipe! b.x | tabedit b.x | silent undo 1");
    assert.deepEqual(await tree.editor.lines(), ["b first"]);
  });
}

inEachProject("the next editor takes back the edits that a quit cut short", { files }, async (tree) => {
  await startRecorder(tree, "script");
  script(tree, [["b.x", 0, 2, 5, "new"], ["c.y", 0, 2, 5, "new"]]);
  await tree.editor.lua(`local operations = require('sotto.explorer.operations.inbox')
    local edit = operations.edit
    function operations.edit(request) edit(request, function() vim.g.has_edited = true end) end`);
  await tree.goTo("a.x");
  await tree.answer("r<C-u>z.x<CR>");
  await tree.until(() => tree.value("get(g:, 'has_edited')"), true);
  await tree.answer("<C-c>");
  // <C-c> clears the keys behind it, which must not be those that quit.
  await tree.until(() => tree.editor.lua("return require('sotto.explorer.keys.typeahead').is_waiting()"), false);
  await tree.quit();
  await tree.holds({ "z.x": "a old\n", "b.x": "b new\n", "c.y": "c old\n" });
  await tree.anotherEditor();
  await tree.says(/was cut short; imports may be half edited, which g- takes back/);
  await tree.answers("g-", /b.x is edited too[^]*move z.x -> a.x/, "y");
  await tree.says(/undid the rename of a.x; g\+ redoes it/);
  await tree.holds(files);
});
