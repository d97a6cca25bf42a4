// On a real terminal of 80 columns, where a message that does not fit would raise the hit-enter prompt.
import assert from "node:assert/strict";
import { onEachTerminal } from "../../support/terminal.ts";

const LONG = "x".repeat(150);
const files = Object.fromEntries(Array.from({ length: 60 }, (_, index) => [`${LONG}${index}.txt`, ""]));

onEachTerminal("a long list and a long name raise no hit-enter prompt", async (terminal) => {
  await terminal.send(":Sotto explore\r");
  await terminal.shows(/xxxx/);
  await terminal.send("Gr\x15" + "y".repeat(200) + ".txt\r");
  await terminal.shows(/renamed to …y+\.txt; g- undoes it/);
  assert.equal(await terminal.isBlocked(), false);
  await terminal.send("V59kd");
  await terminal.shows(/Delete 60 entries\? This cannot be undone/);
  await terminal.shows(/j and k scroll/);
  await terminal.send("jjy");
  await terminal.shows(/deleted 60 entries/);
  assert.equal(await terminal.isBlocked(), false);
}, {
  files,
  setup: `vim.g.chadtree_settings = {
    ['view.sort_by'] = { 'file_name' }, ['options.session'] = false, ['options.delete_grace'] = 0 }`,
});

onEachTerminal("of a success with a warning, a narrow screen shows the warning", async (terminal) => {
  await terminal.send(":Sotto explore\r");
  await terminal.shows(/a_long/);
  await terminal.send("Gr2\r");
  await terminal.shows(/sotto: the history cannot be saved/);
}, { files: { "a_long_name.txt": "" }, setup: "vim.env.XDG_STATE_HOME = vim.fn.getcwd() .. '/a_long_name.txt'" });
