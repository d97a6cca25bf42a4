import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Editor, eventually, inEachNeovim, NEOVIMS } from "../support/editor.ts";

/** What `setup()` says of some options. */
function complaints(editor, options) {
  return editor.lua(`
    local notify, said = vim.notify, {}
    vim.notify = function(message) table.insert(said, message) end
    require('sotto').setup(${options})
    vim.notify = notify
    return table.concat(said, '\\n')`);
}

const ourKeys = (editor, mode) =>
  editor.lua(
    `local keys = {}
    for _, map in ipairs(vim.api.nvim_get_keymap(...)) do
      if (map.desc or ''):find('^Comments:') and not map.lhs:find('<Plug>') then table.insert(keys, map.lhs) end
    end
    table.sort(keys)
    return keys`,
    mode,
  );

inEachNeovim("a wrong option is named, and the others take effect", async (editor) => {
  for (
    const [options, message] of [
      ["{ toggler = { lnie = 'x' } }", 'unknown option "toggler.lnie"; did you mean "toggler.line"?'],
      ["{ ['mappings.basci'] = false }", 'unknown option "mappings.basci"; did you mean "mappings.basic"?'],
      ["{ stiky = true }", 'unknown option "stiky"; did you mean "sticky"?'],
      ["{ padding = 'yes' }", 'option "padding" must be a boolean or a function, not the string "yes"'],
      ["{ start = 'now' }", 'option "start" must be one of "idle", "demand", not the string "now"'],
      ["{ timeout = -1 }", 'option "timeout" must be a whole number from 1 to 3600000, not the number -1'],
      ["{ toggler = 'x' }", 'option "toggler" must be a table, not the string "x"'],
      [
        "{ languages = { c = '#' } }",
        'option "languages.c.line" must be a string with a marker and then %s, not the string "#"',
      ],
      ["{ hooks = { {} } }", 'option "hooks[1].path" must be a string, not nil'],
      ["{ hooks = 'a.ts' }", 'option "hooks" must be a list, not the string "a.ts"'],
      ["'fast'", "setup() takes a table, not a string"],
    ]
  ) assert.equal(await complaints(editor, options), `sotto: ${message}`);

  assert.match(await complaints(editor, "{ padding = false, stiky = true }"), /stiky/);
  await editor.open({ filetype: "sh", lines: ["a"] });
  await editor.type("gcc");
  assert.deepEqual(await editor.lines(), ["#a"]);
});

inEachNeovim(
  "setup() again replaces options and keys, but not a key that the user has mapped since",
  async (editor) => {
    await editor.open({ filetype: "sh", lines: ["a"] });
    await editor.type("gcc");
    await editor.lua(`
    vim.keymap.set('n', 'gC', 'A!<Esc>')
    require('sotto').setup({
      languages = { sh = ';%s' }, toggler = { line = '<Space><C-j>', block = false },
      mappings = { extra = false, invert = false, duplicate = false },
    })`);
    assert.equal((await ourKeys(editor, "n")).length, 3);
    await editor.type("<Space><C-j>gC");
    assert.deepEqual(await editor.lines(), ["; # a!"]);
    await editor.lua("require('sotto').setup({ mappings = false })");
    for (const mode of "nxoi") assert.deepEqual(await ourKeys(editor, mode), []);
  },
);

inEachNeovim("the daemon starts by itself when idle", async (editor) => {
  await eventually("the daemon runs", async () => (await editor.status()).state === "running");
  const { pid } = await editor.status();
  const command = new TextDecoder().decode(
    new Deno.Command("ps", { args: ["-ww", "-o", "args=", "-p", `${pid}`] }).outputSync().stdout,
  );
  assert.deepEqual([...new Set(command.match(/ (-A|--allow-\w+)/g))], [" --allow-read"]);
});

for (const neovim of NEOVIMS) {
  Deno.test(`on demand, the first keys start the daemon and are served in order (${neovim.version})`, async () => {
    await (await Editor.start({ neovim }))[Symbol.asyncDispose]();
    await using editor = await Editor.start({
      neovim,
      install: false,
      setup: "require('sotto').setup({ start = 'demand' })",
    });
    await editor.open({ filetype: "sh", lines: ["a", "b"] });
    assert.deepEqual(await editor.status(), { state: "stopped" });
    await editor.type("gccjyypgcc");
    assert.deepEqual(await editor.lines(), ["# a", "b", "# b"]);
  });
}

inEachNeovim("a commentstring that one of Neovim's ftplugins sets globally is not the user's", async (editor) => {
  await editor.open({ filetype: "pascal", lines: ["a"] });
  await editor.open({ filetype: "starlark", lines: ["a"] });
  await editor.type("gcc");
  assert.deepEqual(await editor.lines(), ["# a"]);
});

inEachNeovim("a commentstring from the user's own ftplugin wins", async (editor) => {
  for (const [file, text] of [["c.lua", "vim.bo.commentstring = '/* %s */'"], ["sh.vim", "setlocal cms=##\\ %s"]]) {
    await Deno.mkdir(`${editor.folder}/after/ftplugin`, { recursive: true });
    await Deno.writeTextFile(`${editor.folder}/after/ftplugin/${file}`, text);
  }
  await editor.lua("vim.opt.runtimepath:append(...)", `${editor.folder}/after`);
  for (const [filetype, want] of [["c", "/* a */"], ["sh", "## a"]]) {
    await editor.open({ filetype, lines: ["a"] });
    await editor.type("gcc");
    assert.deepEqual(await editor.lines(), [want]);
  }
});

inEachNeovim(":checkhealth, and :Sotto restart, log, deps and help", async (editor) => {
  await editor.type(":checkhealth sotto<CR>");
  const health = await eventually("the report is written", async () => {
    const text = (await editor.lines()).join("\n");
    return text.includes("daemon") && text;
  });
  assert.match(health, /OK:? deno 2\..*OK:? the dependencies.*OK:? the daemon answers/s);
  assert.doesNotMatch(health, /ERROR|WARNING/);

  const before = await editor.status();
  await editor.type(":Sotto restart<CR>:Sotto log<CR>");
  const after = await editor.status();
  assert.notEqual(after.pid, before.pid);
  assert.match((await editor.lines()).join("\n"), new RegExp(`started the daemon, pid ${after.pid}`));

  await editor.type(":Sotto deps<CR>");
  assert.match((await editor.messages()).join(), /the dependencies are in place/);
  await editor.type(":Sotto help<CR>");
  assert.match((await editor.lines())[0], /^\*sotto\.txt\*/);
});

inEachNeovim("no command line, however garbled, gives a traceback", async (editor) => {
  const word = fc.oneof(
    fc.constantFrom(
      "toggle",
      "invert",
      "duplicate",
      "uncomment",
      "style=doc",
      "style=header",
      "as=%s",
      "as=.",
      "as=__proto__",
    ),
    fc.tuple(fc.constantFrom("", "as=", "count=", "col=", "style="), fc.string({ unit: "grapheme", maxLength: 5 }))
      .map((parts) => parts.join("").replace(/[|"\p{Cc}]/gu, "")),
    fc.tuple(fc.constantFrom("count=", "col="), fc.oneof(fc.nat(9), fc.bigInt())).map((parts) => parts.join("")),
  );
  const property = fc.asyncProperty(fc.array(word, { maxLength: 4 }), async (words) => {
    await editor.open({ filetype: "c", lines: ["a;"] });
    const said = await editor.lua(
      `local notify, said = vim.notify, {}
      vim.notify = function(message) table.insert(said, message) end
      local ok, failure = pcall(vim.cmd, 'Sotto comment ' .. ...)
      vim.notify = notify
      return ok and said or { failure }`,
      words.join(" "),
    );
    assert.notEqual(said.length > 0, (await editor.lines()).join() !== "a;", "either a message or a change");
    for (const message of said) assert.match(message, /^sotto: (?!the daemon|.*\.lua:\d)[^\n]*$/);
  });
  await fc.assert(property, { seed: 4, numRuns: 100 * Number(Deno.env.get("SOTTO_FUZZ") ?? 1) });
});
