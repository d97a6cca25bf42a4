// A name that is meant for a prompt never runs as keys, and only an answer answers a question.
import assert from "node:assert/strict";
import { onEachTerminal } from "../support/terminal.ts";
import { inEachProject } from "./operations/project.ts";
import { pause, run, stopDaemon, WAYS } from "./typing.ts";

const files = { "d/": "", "a.txt": "a", "b.txt": "b" };
const options = { files, settings: { "options.session": false } };

/** Checks that the tree takes keys again, and that none of those before has changed a file or left the tree. */
async function isUnharmed(tree) {
  await tree.settled();
  await run(tree, "a burst", "Gaproof<CR>");
  await tree.holds({ ...files, proof: "" });
}

inEachProject("a name that is typed after the daemon has died is dropped", options, async (tree) => {
  const signal = await stopDaemon(tree);
  const { pid } = await tree.status();
  await tree.goTo("a.txt", "a");
  signal("SIGKILL");
  await tree.until(async () => (await tree.status()).pid === pid, false);
  await pause(3500);
  await tree.answer("dynamic.txt<CR>");
  await isUnharmed(tree);
  await tree.says(/the explorer ended; type <Esc> to go on/);
});

for (const way of ["a burst", "a macro"]) {
  inEachProject(`a name in ${way} is dropped when a daemon that hangs is replaced`, options, async (tree) => {
    await stopDaemon(tree);
    await WAYS[way](tree, "Gr<C-w>dynamic<CR>ty");
    await tree.says(/gave no answer/);
    await isUnharmed(tree);
  });
}

inEachProject("the second name is dropped when the daemon dies during the first", options, async (tree) => {
  await tree.goTo("a.txt", "Llink");
  await tree.until(() => tree.value("getcmdline()"), "link");
  Deno.kill((await tree.status()).pid, "SIGKILL");
  await tree.says(/the explorer ended; type <Esc> to go on/);
  await tree.answer("<CR>dynamic.txt<CR>");
  await isUnharmed(tree);
});

inEachProject("keys for the names buffer are dropped when R is refused", options, async (tree) => {
  await tree.answer("jRciwdynamic<Esc>Gty");
  await tree.says(/there are no names to edit here/);
  await isUnharmed(tree);
});

inEachProject("a question is not asked of a person who has stopped waiting for it", options, async (tree) => {
  const signal = await stopDaemon(tree);
  await tree.answer("Gdj");
  await tree.says(/your keys wait/);
  await pause(700);
  await tree.type("<C-w>li");
  signal("SIGCONT");
  await tree.says(/you had gone on/);
  await tree.type("yes<Esc>");
  assert.deepEqual(await tree.editor.lines(), ["yes"]);
  await tree.holds(files);
});

inEachProject("a name that is pasted before its prompt opens reaches it", options, async (tree) => {
  const signal = await stopDaemon(tree);
  await tree.type("a");
  await tree.editor.call("nvim_paste", "dy é.txt", false, -1);
  await tree.answer("<CR>");
  signal("SIGCONT");
  await tree.holds({ ...files, "dy é.txt": "" });
});

/** Prompts that behave as those of plugins do: each is a window, and hands over its answer after a delay. */
const PROMPTS = {
  "opens late": "vim.defer_fn(open, 30)",
  "opens the built-in one late": "vim.defer_fn(function() confirm(vim.fn.input(options)) end, 30)",
  "confirms in an expression map": "is_expression = true open()",
  "closes late": "open()",
};

for (const [behaviour, start] of Object.entries(PROMPTS)) {
  const setup = `vim.ui.input = function(options, confirm)
    local is_expression
    local function open()
      local window = vim.api.nvim_open_win(vim.api.nvim_create_buf(false, true), true, {
        relative = 'editor', row = 0, col = 0, width = 30, height = 1,
      })
      vim.fn.setline(1, options.default or '')
      vim.keymap.set('i', '<CR>', function()
        local text = vim.fn.getline(1)
        vim.cmd('stopinsert')
        -- This is refused there, which ends a macro.
        if is_expression then pcall(vim.cmd, 'wincmd p') end
        vim.defer_fn(function() vim.api.nvim_win_close(window, true) confirm(text) end, 5)
        return ''
      end, { buffer = true, expr = is_expression })
      vim.cmd('startinsert!')
    end
    ${start}
  end`;
  inEachProject(
    `keys keep their order around a vim.ui.input that ${behaviour}`,
    { ...options, setup },
    async (tree) => {
      const wanted = { ...files };
      for (const [index, way] of ["a burst", "a macro", "a mapping", ":normal"].entries()) {
        await run(tree, way, `ggady${index}.txt<CR>rty<CR>f*y<CR>GYF`);
        wanted[`dy${index}.txtty`] = "";
        await tree.holds(wanted);
        assert.equal(await tree.value('@"'), tree.path(`dy${index}.txtty`), way);
      }
    },
  );
}

const SAVE_KEYS = [
  ["nnoremap <C-s> <Cmd>w<CR><Esc>", "<Esc><C-s>"],
  ["inoremap <C-s> <Cmd>w<CR><Esc>", "<C-s>"],
  ["inoremap <C-s> <Esc>:w<CR>a", "<C-s>"],
  ["nnoremap <C-s> :w<CR>:echo 'saved already'<CR>", "<Esc><C-s>"],
];

inEachProject("the rest of a key that saves does not answer R's question", options, async (tree) => {
  let name = "b.txt";
  for (const [map, keys] of SAVE_KEYS) {
    await tree.editor.call("nvim_command", map);
    await tree.answer(`GVRA2${keys}`);
    await tree.asks([`Rename ${name}? [y/n]`, `${name} -> ${name += "2"}`]);
    await tree.answer("y");
    await tree.holds({ "d/": "", "a.txt": "a", [name]: "b" });
    await tree.until(() => tree.value("[&filetype, winnr('$'), mode()]"), ["sotto-explorer", 2, "n"]);
  }
  await tree.editor.call("nvim_command", SAVE_KEYS[1][0]);
  for (const way of Object.keys(WAYS)) {
    await run(tree, way, "GVRA2<C-s>yY");
    assert.equal(await tree.value('@"'), tree.path(name += "2"), way);
  }
});

inEachProject("the rest of a mapping waits until the question is answered", options, async (tree) => {
  await tree.editor.call("nvim_command", "nmap Q dggyy");
  await tree.answer("GQ");
  await tree.asks(/Delete b.txt/);
  await tree.answer("n");
  await tree.cursorIsOn(".");
  await isUnharmed(tree);
});

inEachProject("any other key that is typed ahead declines, and that is said", options, async (tree) => {
  for (const way of ["a burst", "a macro", ":normal"]) {
    for (const key of ["<Esc>", "x", "n"]) {
      await run(tree, way, `Gadropped<Esc>d${key}y`);
      await tree.says(/declined, since the answer was not y/);
    }
  }
  await isUnharmed(tree);
});

onEachTerminal("a key that saves from Insert mode leaves the outcome on the screen", async (terminal) => {
  await terminal.send(":Sotto explore\r/a.txt\rVRA2\x13");
  await terminal.shows(/Rename a.txt\?/);
  for (const [keys, message] of [["n", /declined/], ["A\x15\x13", /cannot be empty/], ["Ab.txt\x13y", /renamed/]]) {
    await terminal.send(keys);
    await terminal.shows(message);
    assert.equal(await terminal.lua("return vim.fn.mode()"), "n");
    assert.match((await terminal.screen()).join("\n"), message);
  }
}, {
  files: { "a.txt": "" },
  setup: "vim.cmd('inoremap <C-s> <Cmd>w<CR><Esc>') vim.o.backspace = 'nostop'",
});
