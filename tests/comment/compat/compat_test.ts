// What the adapters return. What they do to text is in tests/comment/cases.
import assert from "node:assert/strict";
import { Editor, inEachNeovim, NEOVIMS } from "../../support/editor.ts";

const COMMENT = { setup: "require('Comment').setup() U, ft = require('Comment.utils'), require('Comment.ft')" };
const TCOMMENT = { setup: "require('sotto').setup({ preset = 'tcomment' })" };

async function gives(editor, expression, want) {
  assert.deepEqual(await editor.lua(`return ${expression}`), want, expression);
}

inEachNeovim("Comment.setup returns the configuration in force", async (editor) => {
  await editor.lua("config = require('Comment').setup({ ignore = '^$', toggler = { line = ',c' }, timeout = 900 })");
  await gives(editor, "config == require('Comment.config'):get()", true);
  await gives(editor, "{ config.ignore, config.toggler.line, config.toggler.block }", ["^$", ",c", "gbc"]);
  await editor.lua("require('nvim_comment').setup()");
  await gives(editor, "require('sotto.config').current.timeout", 900);
  assert.deepEqual(await editor.messages(), []);
}, COMMENT);

inEachNeovim("Comment.ft reads and sets markers without the daemon", async (editor) => {
  await editor.lua("ft = require('Comment.ft') ft.set('foo', '!%s') ft({ 'a', 'b' }, { '#%s', '#|%s|#' })");
  await gives(editor, "ft.get('rust')", ["//%s", "/*%s*/"]);
  await gives(editor, "ft.get('typescriptreact', 2)", "/*%s*/");
  await gives(editor, "ft.get('unknown.yaml')", ["#%s"]);
  await gives(editor, "{ ft.get('foo', 1), ft.get('b', 2) }", ["!%s", "#|%s|#"]);
  await gives(editor, "{ ft.get('unknown') == nil, ft.get('python', 2) == nil }", [true, true]);
  await gives(editor, "package.loaded['sotto.comment.daemon'] == nil", true);
}, { setup: "", install: false });

inEachNeovim("Comment.ft.calculate follows the syntax, with no parser in Neovim", async (editor) => {
  await editor.open({ filetype: "html", lines: ["<script>", "a", "</script>"], cursor: [2, 0] });
  await gives(editor, "ft.calculate({ ctype = 1, range = U.get_region() })", "//%s");
  await gives(editor, "ft.calculate({ ctype = 2, range = { srow = 1 } })", "<!--%s-->");
  await gives(editor, "{ U.parse_cstr({}, { ctype = 2, range = U.get_region() }) }", ["/*", "*/"]);
  await gives(editor, "{ U.parse_cstr({ pre_hook = function() return '; %s' end }, {}) }", [";", ""]);
  await editor.open({ filetype: "unknown", lines: ["a"] });
  await editor.lua("vim.bo.commentstring = ''");
  await gives(editor, "ft.calculate({ ctype = 1, range = U.get_region() })", null);
}, COMMENT);

Deno.test("Comment.ft.contains finds the innermost language tree", async () => {
  await using editor = await Editor.start(COMMENT);
  await editor.open({ filetype: "markdown", lines: ["# a", "```lua", "b()", "```"] });
  await editor.lua("tree = vim.treesitter.get_parser(0) tree:parse(true)");
  await gives(editor, "ft.contains(tree, { 2, 0, 2, 1 }):lang()", "lua");
  await gives(editor, "ft.contains(tree, { 0, 0, 3, 0 }):lang()", "markdown");
});

inEachNeovim("Comment.utils reads ranges", async (editor) => {
  await editor.open({ filetype: "c", lines: ["aa", "bb", "cc"] });
  await editor.type("lvj<Esc>");
  await gives(editor, "U.get_region('v')", { srow: 1, scol: 1, erow: 2, ecol: 1 });
  await gives(editor, "U.get_lines(U.get_region('v'))", ["aa", "bb"]);
  await gives(editor, "{ U.get_count_lines(2) }", [["bb", "cc"], { srow: 2, scol: 0, erow: 3, ecol: 0 }]);
  await gives(editor, "{ U.unwrap_cstr('<!-- %s -->') }", ["<!--", "-->"]);
  await gives(editor, "{ U.ctype.line, U.ctype.blockwise, U.cmode.uncomment, U.cmotion.V }", [1, 2, 2, 5]);
}, COMMENT);

inEachNeovim("Comment.utils comments the lines that it is given", async (editor) => {
  for (
    const [expression, want] of [
      ["commenter('--', '', true, 2)('    a')", "  --   a"],
      ["commenter('--', '', true, 1, nil, true)('')", "\t--"],
      ["commenter('/*', '*/', false, 3, 4)('é é b')", "é /*é*/ b"],
      ["commenter('/*', '*/', true)({ '  a', 'b', 'c' })", ["  /* a", "b", "c */"]],
      ["commenter('/*', '*/', true, 2, 0)({ 'a b', 'c d' })", ["a /* b", "c */ d"]],
      ["uncommenter('--', '', true)('  -- a')", "  a"],
      ["uncommenter('--', '', true)('  --')", ""],
      ["uncommenter('--', '', true)('a')", "a"],
      ["uncommenter('/*', '*/', true, 2, 8)('a /* b */ c')", "a b c"],
      ["uncommenter('/*', '*/', true)({ '  /* a', 'c */' })", ["  a", "c"]],
      ["is_commented('--', '', true)('a -- b')", false],
      ["is_commented('/*', '*/', true)({ '/* a', 'b */' })", true],
      ["is_commented('/*', '*/', true)('/* a */ b /* c */')", false],
      ["is_commented('/*', '*/', true, 2, 8)('a /* b */ c')", true],
    ]
  ) await gives(editor, `U.${expression}`, want);
}, COMMENT);

inEachNeovim("Comment.opfunc takes markers, and says what a toggle was", async (editor) => {
  await editor.open({ filetype: "c", lines: ["a b", "c d"] });
  await editor.lua(`function run(name, lcs, rcs, partial)
    local range = { srow = 1, scol = 2, erow = 2, ecol = 0 }
    local params = { cfg = { padding = true }, cmode = 0, lines = U.get_lines(range), range = range, lcs = lcs, rcs = rcs }
    return { require('Comment.opfunc')[name](params, partial), U.get_lines(range) }
  end`);
  await gives(editor, "run('linewise', ';', '')", [1, ["; a b", "; c d"]]);
  await gives(editor, "run('linewise', ';', '')", [2, ["a b", "c d"]]);
  await gives(editor, "run('blockwise', '(*', '*)', true)", [1, ["a (* b", "c *) d"]]);
}, COMMENT);

inEachNeovim("the :TComment commands complete types and arguments", async (editor) => {
  const complete = (line) => editor.call("nvim_call_function", "getcompletion", [line, "cmdline"]);
  await editor.call("nvim_command", "call tcomment#type#Define('lua_mine', '! %s')");
  assert.deepEqual(await complete("TCommentAs lua_"), ["lua_block", "lua_inline", "lua_mine"]);
  assert.deepEqual(await complete("TCommentAs lua co"), ["col=", "count="]);
  assert.deepEqual(await complete("%TComment! as=haskell_b"), ["as=haskell_block"]);
  assert.deepEqual(await complete("TCommentBlock whitespace=n"), ["whitespace=no"]);
}, TCOMMENT);

inEachNeovim("text that looks like tcomment's escapes comes back", async (editor) => {
  const lines = ["#<{(| a |)}># /* b */ #~<{(|)}>#", "", "\t&#38; &#38;#38; <!-- &#45;&#45;&#62; --> --]] c --", "--"];
  for (const filetype of ["c", "css", "html", "lua", "haskell"]) {
    for (const keys of ["gcG", "gcbG", ":%TCommentAs c_inline<CR>"]) {
      await editor.open({ filetype, lines });
      await editor.type(keys);
      assert.notDeepEqual(await editor.lines(), lines);
      await editor.type(`gg${keys}`);
      assert.deepEqual(await editor.lines(), lines, `${filetype} ${keys}`);
    }
  }
}, TCOMMENT);

for (const neovim of NEOVIMS) {
  Deno.test(`tcomment's variables may follow setup() in a vimrc (${neovim.version})`, async () => {
    const args = ["--cmd", `lua ${TCOMMENT.setup}`, "--cmd", "let g:tcomment_opleader1 = ',c'"];
    await using editor = await Editor.start({ neovim, args, setup: "" });
    await editor.open({ filetype: "python", lines: ["a"] });
    await editor.type(",cc");
    assert.deepEqual(await editor.lines(), ["# a"]);
  });
}

inEachNeovim(":checkhealth warns of each original that is installed too", async (editor) => {
  const warnings = async () => {
    await editor.call("nvim_command", "checkhealth sotto");
    return (await editor.lines()).flatMap((line) => /(\S+) is installed too/.exec(line)?.[1] ?? []).sort();
  };
  assert.deepEqual(await warnings(), []);
  for (const file of ["lua/Comment/init.lua", "lua/nvim_comment.lua", "plugin/tcomment.vim"]) {
    await Deno.mkdir(`${editor.folder}/other/${file.replace(/[^/]*$/, "")}`, { recursive: true });
    await Deno.writeTextFile(`${editor.folder}/other/${file}`, "");
  }
  await editor.lua("vim.cmd('bwipeout!') vim.opt.runtimepath:append(...)", `${editor.folder}/other`);
  assert.deepEqual(await warnings(), ["Comment.nvim", "nvim-comment", "tcomment"]);
});
