// After each fault the buffer is fully changed or untouched, and the next key works.
import assert from "node:assert/strict";
import { Editor, eventually, inEachNeovim, isAlive } from "../../support/editor.ts";

async function warm(editor) {
  await editor.open({ filetype: "sh", lines: ["a", "b"] });
  await editor.type("gcjgcj");
  return (await editor.status()).pid;
}

async function nextKeyWorks(editor) {
  await editor.open({ filetype: "lua", lines: ["c"] });
  await editor.type("gcc");
  assert.deepEqual(await editor.lines(), ["-- c"]);
}

/** A program that stands in for Deno: it passes all but `deno run` on to the real one. */
async function standIn(editor, onRun) {
  const path = `${editor.folder}/deno`;
  const script = `#!/bin/sh\nreal() { exec "$REAL_DENO" "$@"; }\n[ "$1" = run ] || real "$@"\n${onRun}\n`;
  await Deno.writeTextFile(path, script, { mode: 0o755 });
  await editor.lua(
    `vim.env.REAL_DENO, vim.env.TRACE = select(2, ...)
    require('sotto').setup({ deno = ..., start = 'demand' })
    assert(require('sotto').install())`,
    path,
    Deno.execPath(),
    `${editor.folder}/trace`,
  );
}

inEachNeovim("a daemon killed between keys is restarted without a word, again and again", async (editor) => {
  await warm(editor);
  for (let round = 0; round < 5; round++) {
    Deno.kill((await editor.status()).pid, "SIGKILL");
    await nextKeyWorks(editor);
  }
  assert.deepEqual(await editor.messages(), []);
});

inEachNeovim("a daemon killed during a request is restarted, and the operation done once", async (editor) => {
  const pid = await warm(editor);
  Deno.kill(pid, "SIGSTOP");
  await editor.lua(
    "local pid = ... vim.loop.new_timer():start(100, 0, function() vim.loop.kill(pid, 'sigkill') end)",
    pid,
  );
  await editor.type("gcj");
  assert.deepEqual(await editor.lines(), ["# a", "# b"]);
  assert.deepEqual(await editor.messages(), []);
}, { setup: "require('sotto').setup({ timeout = 20000 })" });

inEachNeovim("a stopped daemon is killed by the watchdog", async (editor) => {
  const pid = await warm(editor);
  await editor.lua("require('sotto').setup({ timeout = 100 })");
  Deno.kill(pid, "SIGSTOP");
  await editor.type("gcj");
  assert.deepEqual(await editor.lines(), ["a", "b"]);
  assert.deepEqual(await editor.messages(), [
    "sotto: the daemon gave no answer in 100 ms and was stopped; raise `timeout` or see :Sotto log",
  ]);
  await eventually("it is gone", () => !isAlive(pid));
  await editor.lua("require('sotto').setup()");
  await nextKeyWorks(editor);
});

inEachNeovim("the watchdog counts from the request, not from before a slow pre_hook", async (editor) => {
  await warm(editor);
  await editor.lua("require('sotto').setup({ timeout = 1000, pre_hook = function() vim.loop.sleep(1100) end })");
  await editor.type("gcj");
  assert.deepEqual(await editor.lines(), ["# a", "# b"]);
});

inEachNeovim("a corrupt frame to the daemon", async (editor) => {
  await standIn(editor, `[ -e "$TRACE" ] && real "$@"\n: > "$TRACE"\n{ printf '\\301'; cat; } | real "$@"`);
  await editor.lua("require('sotto').setup({ deno = ..., timeout = 500 })", `${editor.folder}/deno`);
  await editor.open({ filetype: "sh", lines: ["a", "b"] });
  await editor.type("gcj");
  assert.ok(["a,b", "# a,# b"].includes((await editor.lines()).join()));
  await editor.lua("require('sotto').setup({ deno = ... })", `${editor.folder}/deno`);
  await nextKeyWorks(editor);
  await editor.type(":Sotto log<CR>");
  assert.match((await editor.lines()).join("\n"), /the daemon died/);
});

inEachNeovim("a corrupt frame from the daemon", async (editor) => {
  await standIn(editor, `[ -e "$TRACE" ] && real "$@"\n: > "$TRACE"\nprintf '\\301junk'\nsleep 60`);
  await editor.open({ filetype: "sh", lines: ["a", "b"] });
  await editor.type("gcj");
  assert.ok(["a,b", "# a,# b"].includes((await editor.lines()).join()));
  await nextKeyWorks(editor);
});

inEachNeovim("a start that is slow for the second time is left to finish", async (editor) => {
  await standIn(editor, `until [ -e "$TRACE.go" ]; do sleep 0.05; done\nreal "$@"`);
  await editor.lua("require('sotto').setup({ deno = ..., timeout = 50 })", `${editor.folder}/deno`);
  await editor.open({ filetype: "sh", lines: ["a", "b"] });
  await editor.messages();
  await editor.type("gcjgcjgcjgcj");
  assert.deepEqual(await editor.lines(), ["a", "b"]);
  assert.match((await editor.messages()).at(-1), /still starting/);
  const { pid } = await editor.status();
  await Deno.writeTextFile(`${editor.folder}/trace.go`, "");
  await editor.lua("require('sotto').setup({ deno = ..., timeout = 20000 })", `${editor.folder}/deno`);
  await nextKeyWorks(editor);
  assert.equal((await editor.status()).pid, pid);
});

inEachNeovim("a crash loop stops with one message, until a restart", async (editor) => {
  await standIn(editor, `[ -e "$TRACE.cured" ] && real "$@"\necho >> "$TRACE"\necho 'error: out of luck' >&2\nexit 1`);
  await editor.open({ filetype: "sh", lines: ["a"] });
  await eventually("the first start has failed", async () => (await editor.status()).state === "stopped");
  await editor.messages();
  await editor.type("gccgccgccgccgcc");
  const [line, handover] = editor.version === "0.7" ? ["a", ""] : ["# a", "Neovim's own gc is used, as "];
  assert.deepEqual(await editor.lines(), [line]);
  assert.deepEqual(await editor.messages(), [
    `sotto: ${handover}the daemon keeps dying (out of luck); see :Sotto log, then :Sotto restart`,
  ]);
  assert.equal(await Deno.readTextFile(`${editor.folder}/trace`), "\n\n\n");
  await Deno.writeTextFile(`${editor.folder}/trace.cured`, "");
  await editor.type(":Sotto restart<CR>");
  await nextKeyWorks(editor);
});

for (
  const [what, hook] of [
    ["changes", "vim.fn.setline(2, 'z')"],
    ["wipes", "vim.cmd('bwipeout!')"],
  ]
) {
  inEachNeovim(`a pre_hook that ${what} the buffer calls the operation off`, async (editor) => {
    await warm(editor);
    await editor.lua(`require('sotto').setup({ pre_hook = function() ${hook} end })`);
    await editor.type("gcj");
    assert.doesNotMatch((await editor.lines()).join(), /#/);
    assert.match((await editor.messages()).join("\n"), /^sotto: pre_hook changed or left the buffer[^\n]*$/);
    await editor.lua("require('sotto').setup()");
    await nextKeyWorks(editor);
  });
}

inEachNeovim("a post_hook that wipes the buffer", async (editor) => {
  await editor.lua("require('sotto').setup({ post_hook = function() vim.cmd('bwipeout!') end })");
  for (const keys of ["gcj", "gco"]) {
    await editor.open({ filetype: "sh", lines: ["a", "b"] });
    await editor.type(keys);
    assert.deepEqual(await editor.lines(), [""]);
    assert.doesNotMatch((await editor.messages()).join("\n"), /E\d+|traceback/);
  }
  await editor.lua("require('sotto').setup()");
  await nextKeyWorks(editor);
});

inEachNeovim("a change that raised no event is never trusted", async (editor) => {
  const path = `${editor.folder}/a.sh`;
  await Deno.writeTextFile(path, "a\nb\n");
  await editor.lua("vim.cmd('edit ' .. vim.fn.fnameescape(...))", path);
  await editor.type("gcc:write<CR>");
  await Deno.writeTextFile(path, "  c\n# d\n");
  await editor.type(":edit!<CR>gcj");
  assert.deepEqual(await editor.lines(), ["#   c", "# # d"]);
  await editor.type("ggdGi  e<Esc>gcc");
  assert.deepEqual(await editor.lines(), ["  # e"]);
});

for (
  const [how, end] of [["killed outright", (editor) => editor.kill()], [
    "quit",
    (editor) => editor.lua("vim.cmd('qall!')").catch(() => {}),
  ]]
) {
  inEachNeovim(`no daemon outlives an editor that is ${how}`, async (editor) => {
    const pid = await warm(editor);
    await end(editor);
    await eventually("the daemon is gone", () => !isAlive(pid));
  });
}

Deno.test("extreme buffers are commented and come back", async (test) => {
  await using editor = await Editor.start({ setup: "require('sotto').setup({ timeout = 60000 })" });
  const DIGEST = "return vim.fn.sha256(table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), '\\n'))";
  for (
    const [name, filetype, lines, keys, starts] of [
      ["a 5 MB line", "javascript", "{ ('a = \"é\"; '):rep(500000) }", "gcc", "// a"],
      ["a 5 MB line of closers", "css", "{ ('a{} /* */ '):rep(500000) }", "gcc", "/* a{} /* *~/"],
      ["a million lines", "c", "vim.fn['repeat']({ 'a;' }, 1000000)", "gcG", "// a;"],
      ["one of a million lines", "typescriptreact", "vim.fn['repeat']({ 'a;' }, 1000000)", "gcc", "// a;"],
      ["100,000 unclosed openers", "haskell", "vim.fn['repeat']({ 'a {- b' }, 100000)", "gbG", "{- a {~- b"],
    ]
  ) {
    await test.step(name, async () => {
      await editor.open({ filetype, lines: [""] });
      await editor.lua(`vim.cmd('syntax clear') vim.api.nvim_buf_set_lines(0, 0, -1, true, ${lines})`);
      const before = await editor.lua(DIGEST);
      await editor.type(keys);
      assert.equal(await editor.lua("return vim.fn.getline(1):sub(1, ...)", starts.length), starts);
      await editor.type(keys);
      assert.equal(await editor.lua(DIGEST), before);
      const messages = await editor.messages();
      if (name === "one of a million lines") {
        assert.match(messages.join("\n"), /^sotto: this buffer is too large[^\n]*$/);
      }
    });
  }
});
