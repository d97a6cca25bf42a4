// The theme, and the groups that it makes a real Neovim define.
import assert from "node:assert/strict";
import { codeFor } from "../../src/explorer/theme/colour_set.ts";
import { fileTypeOf } from "../../src/explorer/theme/file_types.ts";
import { Highlights } from "../../src/explorer/theme/highlight.ts";
import { parseLsColors } from "../../src/explorer/theme/ls_colors.ts";
import { GLYPH_SETS, TEXT_COLOUR_SETS } from "../../src/explorer/theme/settings.ts";
import { channelsOf } from "../../src/explorer/theme/colour.ts";
import { Theme } from "../../src/explorer/theme/theme.ts";
import { eventually, inEachNeovim } from "../support/editor.ts";
import { onEachTerminal } from "../support/terminal.ts";

const NAMES = "a.ts a.lua a.json a.md a.PNG a.zip a.mp3 a.pdf a.o a.log a.gpg Makefile .gitignore x constructor a."
  .split(" ");
const KINDS = ["folder", "link", "broken", "fifo", "socket", "block", "character"];
const ENTRIES = [
  ...NAMES.map((name) => ({ name, kind: "file" })),
  ...KINDS.map((kind) => ({ name: "x", kind })),
  { name: "x", kind: "file", mode: 0o755 },
];

/** A theme, and the styles that it has defined. */
function themed(settings = {}, lsColors = undefined) {
  const styles = {};
  const defaults = { icon_glyph_set: "devicons", icon_colour_set: "github", text_colour_set: "env" };
  const theme = new Theme({ ...defaults, ...settings }, { lsColors, define: (group, style) => styles[group] = style });
  return { theme, styles };
}

function styleOf(code, settings) {
  const { theme, styles } = themed(settings, `*.x=${code}`);
  return styles[theme.nameGroup({ name: "a.x", kind: "file" })];
}

Deno.test("LS_COLORS chooses as ls does", () => {
  const colours = parseLsColors("di=1:ow=00:ex=2:fi=3:or=4:*.gz=5:*.tar.gz=6:*.c=7:*.C=8:junk:*a\\_b\\:=9:ln=target:");
  for (
    const [entry, code] of [
      [{ kind: "folder", name: "a.gz" }, "1"],
      [{ kind: "folder", mode: 0o777 }, "1"],
      [{ kind: "folder", mode: 0o1777 }, "30;42"],
      [{ name: "a.gz", mode: 0o755 }, "2"],
      [{ mode: 0o4755 }, "37;41"],
      [{}, "3"],
      [{ kind: "broken" }, "4"],
      [{ name: "A.GZ" }, "5"],
      [{ name: "a.gz", kind: "link", mode: 0o777 }, "5"],
      [{ name: "a.tar.gz" }, "6"],
      [{ name: "a.c" }, "7"],
      [{ name: "a.C" }, "8"],
      [{ name: "a b:" }, "9"],
      [{ kind: "fifo" }, "33"],
    ]
  ) assert.equal(codeFor({ name: "x", kind: "file", ...entry }, colours), code, JSON.stringify(entry));
});

Deno.test("terminal codes give attributes and colours, and malformed ones nothing", () => {
  assert.deepEqual(styleOf("01;04;38;5;208"), { bold: true, underline: true, fg: { rgb: "#ff8700" } });
  assert.deepEqual(styleOf("38;2;1;2;3;48;5;244"), { fg: { rgb: "#010203" }, bg: { rgb: "#808080" } });
  assert.deepEqual([styleOf("1;0;94").fg.ansi, styleOf("1;0;94").bold, styleOf("41").bg.ansi], [12, undefined, 1]);
  assert.deepEqual(styleOf("31", { discrete_colour_map: { red: "#123456" } }).fg, { rgb: "#123456", chosen: true });
  for (const code of ["", "00", "31;39", "38", "38;5", "38;5;256", "38;2;1;2", "red", "-31", "3.5"]) {
    assert.equal(styleOf(code), undefined, code);
  }
});

Deno.test("icons take GitHub's colour for the common language of their extension", () => {
  const { theme, styles } = themed();
  const colours = ["a.ts", "A.RS", "a.md", "a.test.py", "Makefile"].map((name) => styles[theme.iconGroup(name)].fg.rgb);
  assert.deepEqual(colours, ["#3178c6", "#dea584", "#083fa1", "#3572a5", "#427819"]);
  assert.equal(themed({ icon_colour_set: "none" }).theme.iconGroup("a.ts"), undefined);
});

Deno.test("a whole name beats its extension, whatever came before it", () => {
  const names = ["a.txt", "CMakeLists.txt", "b.txt", "txt", "Makefile", "Dockerfile", "a.c", "a.cc", ".gitignore"];
  const languages = names.map((name) => fileTypeOf(name)?.language ?? "none");
  assert.equal(languages.join(), "Text,CMake,Text,none,Makefile,Dockerfile,C,C++,Ignore List");
});

Deno.test("no two named sets colour alike, and none heeds LS_COLORS", () => {
  const looks = (set, lsColors) => {
    const { theme, styles } = themed({ text_colour_set: set }, lsColors);
    return JSON.stringify(ENTRIES.map((entry) => styles[theme.nameGroup(entry)]));
  };
  assert.equal(new Set(TEXT_COLOUR_SETS.map((set) => looks(set))).size, TEXT_COLOUR_SETS.length);
  assert.deepEqual(TEXT_COLOUR_SETS.filter((set) => looks(set) !== looks(set, "di=35")), ["env"]);
});

function contrast(one, other) {
  const [darker, lighter] = [one, other].map((rgb) => {
    const [red, green, blue] = channelsOf(rgb).map((channel) => ((channel / 255 + 0.055) / 1.055) ** 2.4);
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  }).sort((a, b) => a - b);
  return lighter / darker;
}

/** Does the daemon's part: fits the styles to the scheme that the editor has last reported, if it has. */
async function fit(editor) {
  const scheme = await editor.lua("local scheme = reported reported = nil return scheme");
  if (scheme) editor.highlights.fitTo(scheme);
}

async function define(editor, styles) {
  editor.highlights = new Highlights((groups) => editor.lua("require('sotto.explorer.theme').define(...)", groups));
  for (const [group, style] of Object.entries(styles)) editor.highlights.define(group, style);
  await editor.lua("require('sotto.explorer.theme').start(nil, function(scheme) reported = scheme end)");
  await fit(editor);
}

async function attribute(editor, group, what, mode = "gui") {
  await fit(editor);
  return await editor.lua(
    "local g, w, m = ... return vim.fn.synIDattr(vim.fn.synIDtrans(vim.fn.hlID(g)), w, m)",
    group,
    what,
    mode,
  );
}

const BARE = { install: false, setup: "" };

inEachNeovim("the icons of a glyph set are all as wide as each other", async (editor) => {
  for (const set of GLYPH_SETS) {
    const { theme } = themed({ icon_glyph_set: set });
    const icons = [theme.signs.open, theme.signs.closed, ...NAMES.map(theme.icon)];
    const widths = await editor.lua("return vim.tbl_map(vim.fn.strdisplaywidth, ...)", icons);
    assert.deepEqual([...new Set(widths)], [set === "emoji" ? 2 : 1], set);
    if (set.startsWith("ascii")) assert.match([...icons, ...Object.values(theme.signs)].join(""), /^[!-~]+$/);
  }
}, BARE);

inEachNeovim("every colour can be read after each change of colour scheme", async (editor) => {
  const all = {};
  for (const set of TEXT_COLOUR_SETS) {
    const { theme, styles } = themed({ text_colour_set: set });
    for (const entry of ENTRIES) theme.nameGroup(entry);
    for (const name of NAMES) theme.iconGroup(name);
    for (const [group, style] of Object.entries(styles)) all[`${group}_${set}`] = style;
  }
  await define(editor, all);
  for (
    const [command, background] of [
      ["colorscheme desert | highlight Normal guibg=#333333", "#333333"],
      ["colorscheme morning | highlight Normal guibg=#e4e4e4", "#e4e4e4"],
      ["colorscheme default | set background=dark | highlight Normal guibg=NONE", "#1c1c1c"],
      ["set background=light | highlight Normal guibg=NONE", "#ffffff"],
    ]
  ) {
    await editor.type(`:${command}<CR>`);
    for (const group of Object.keys(all)) {
      await eventually(`${group} can be read after ${command}`, async () => {
        const [fg, bg] = await Promise.all(["fg", "bg"].map((layer) => attribute(editor, group, layer)));
        return contrast(fg, bg || background) >= 2.95 && await attribute(editor, group, "fg", "cterm") !== "";
      });
    }
  }
}, BARE);

inEachNeovim("ANSI colours are the user's, or else the scheme's, or else the terminal's", async (editor) => {
  await editor.lua("vim.o.background = 'dark' vim.g.terminal_color_1 = '#ff8080'");
  await define(editor, { Red: styleOf("1;31"), Own: styleOf("31", { discrete_colour_map: { red: "#000087" } }) });
  const colours = (group) => Promise.all(["gui", "cterm"].map((mode) => attribute(editor, group, "fg", mode)));
  assert.deepEqual(await colours("Red"), ["#ff8080", "1"]);
  assert.deepEqual(await colours("Own"), ["#000087", "18"]);
  assert.equal(await attribute(editor, "Red", "bold", "cterm"), "1");
  await editor.type(":highlight Normal ctermbg=234 | doautocmd ColorScheme<CR>");
  await eventually("it leaves the terminal's palette", async () => (await colours("Red"))[1] === "210");
}, BARE);

inEachNeovim("theme.highlights and the user's own groups outlast a colour scheme", async (editor) => {
  const target = (name) => editor.lua("return vim.fn.synIDattr(vim.fn.synIDtrans(vim.fn.hlID(...)), 'name')", name);
  const start = (highlights) => editor.lua("require('sotto.explorer.theme').start(...)", highlights);
  await editor.type(":autocmd ColorScheme * highlight! link SottoExplorerRoot Question<CR>");
  await start({ ignored: "ErrorMsg", diagnostics: { 2: "Search" } });
  await editor.type(":colorscheme desert<CR>");
  await eventually("the link is back", async () => await target("SottoExplorerIgnored") === "ErrorMsg");
  assert.equal(await target("SottoExplorerDiagnostic2"), "Search");
  assert.equal(await target("SottoExplorerRoot"), "Question");
  await start({});
  assert.equal(await target("SottoExplorerIgnored"), "Comment");
}, BARE);

inEachNeovim("an icon plugin is used when there is one, and mini.icons first", async (editor) => {
  const icon = () => editor.lua("return { require('sotto.explorer.theme').plugin_icon('a.c') }");
  assert.deepEqual(await icon(), []);
  await editor.lua("package.loaded['nvim-web-devicons'] = { get_icon = function(name) return 'd', name end }");
  assert.deepEqual(await icon(), ["d", "a.c"]);
  await editor.lua("MiniIcons = { get = function(category, name) return 'm', category .. name, false end }");
  assert.deepEqual(await icon(), ["m", "filea.c"]);
}, BARE);

onEachTerminal("ignored entries are dimmed where comments have no colour", async (terminal) => {
  const colour = await terminal.lua(`vim.cmd('set notermguicolors | highlight Comment ctermfg=NONE')
    require('sotto.explorer.theme').start()
    return vim.fn.synIDattr(vim.fn.synIDtrans(vim.fn.hlID('SottoExplorerIgnored')), 'fg', 'cterm')`);
  assert(Number(colour) >= 16, colour);
}, { setup: "" });
