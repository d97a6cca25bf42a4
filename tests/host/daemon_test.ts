import assert from "node:assert/strict";
import { eventually, inEachNeovim, isAlive } from "../support/editor.ts";

inEachNeovim("the host supervises a second daemon, with permissions of its own", async (editor) => {
  await editor.lua(
    `local folder = ...
    Second = require('sotto.host.daemon').new({
      name = 'second', main = 'tests/host/second_service.ts', config = require('sotto.config'),
      permissions = function() return { '--allow-write=' .. folder } end,
      on_start = function() end, on_stop = function() end,
    })
    function Write(path)
      return require('sotto.host.exchange').request(Second, 'write', function(previous)
        return not previous and { path = path } or nil
      end)
    end`,
    editor.folder,
  );
  await editor.open({ filetype: "sh", lines: ["a"] });
  await editor.type("gcc");
  const { pid } = await editor.lua("return Write(...)", `${editor.folder}/one`);
  const comments = await editor.status();
  assert.notEqual(pid, comments.pid);

  Deno.kill(pid, "SIGKILL");
  await eventually("it is gone", () => !isAlive(pid));
  await editor.lua("Write(...)", `${editor.folder}/two`);
  assert.equal(await Deno.readTextFile(`${editor.folder}/two`), "written");
  await editor.type("gcc");
  assert.deepEqual([await editor.lines(), (await editor.status()).pid], [["a"], comments.pid]);
});
