-- The explorer's highlight groups, which follow the colour scheme, and the icons of the user's icon plugin.
local M = {}

local api, fn = vim.api, vim.fn
local colour = require('sotto.explorer.theme_colour')

---@class sotto.explorer.Colour
---@field rgb string
---@field ansi? integer The terminal's own colour, which is preferred.
---@field chosen? boolean By the user, so it is left as it is.

---@class sotto.explorer.Style
---@field fg? sotto.explorer.Colour
---@field bg? sotto.explorer.Colour
---@field faint? boolean
---@field [string] boolean The names in ATTRIBUTES.

local ATTRIBUTES = { 'bold', 'italic', 'underline', 'reverse', 'strikethrough' }

---Each group's name after `SottoExplorer`, and what it links to.
local LINKS = {
  Bookmarks = 'Title',
  Current = 'Special',
  Diagnostic1 = 'DiagnosticError',
  Diagnostic2 = 'DiagnosticWarn',
  Diagnostic3 = 'DiagnosticInfo',
  Diagnostic4 = 'DiagnosticHint',
  DiagnosticContext = 'Comment',
  DiagnosticUnknown = 'DiagnosticInfo',
  Folder = 'Directory',
  Ignored = 'Comment',
  LinkTarget = 'Comment',
  Marks = 'Keyword',
  Note = 'Comment',
  Problem = 'DiagnosticError',
  Quickfix = 'Label',
  Root = 'Title',
  Selected = 'Visual',
  Unsaved = 'DiagnosticWarn',
  VersionControl = 'Comment',
}

---Stands in for a `Normal` that leaves its colours to the terminal.
local USUAL = { dark = { fg = 0xd0d0d0, bg = 0x1c1c1c }, light = { fg = 0x1c1c1c, bg = 0xffffff } }

---@type table<string, string> The links that `theme.highlights` asks for.
local chosen_links = {}
---@type table<string, sotto.explorer.Style>
local styles = {}

---@param layer 'fg'|'bg'
---@param mode 'gui'|'cterm'
---@return integer rgb
---@return boolean is_terminals Whether the colour scheme leaves it to the terminal.
local function normal(layer, mode)
  local value = fn.synIDattr(fn.synIDtrans(fn.hlID('Normal')), layer, mode)
  local usual = USUAL[vim.o.background][layer]
  if value == '' then
    return usual, true
  elseif mode == 'gui' then
    return api.nvim_get_color_by_name(value), false
  end
  local number = tonumber(value) or 0
  return number >= 16 and colour.of_xterm(number) or usual, false
end

---@param wanted sotto.explorer.Colour
---@return integer
local function rgb_of(wanted)
  local schemes = wanted.ansi and vim.g['terminal_color_' .. wanted.ansi]
  local rgb = type(schemes) == 'string' and api.nvim_get_color_by_name(schemes) or -1
  return rgb >= 0 and rgb or api.nvim_get_color_by_name(wanted.rgb)
end

---@param style sotto.explorer.Style
---@param mode 'gui'|'cterm'
---@return integer? fg Nil where `Normal` serves.
---@return integer backdrop What the text is drawn on.
local function colours_of(style, mode)
  local backdrop = style.bg and rgb_of(style.bg) or normal('bg', mode)
  if not (style.fg or style.bg or style.faint) then
    return nil, backdrop
  end
  local fg = style.fg and rgb_of(style.fg) or normal('fg', mode)
  if style.faint then
    fg = colour.blend(fg, backdrop, 0.4)
  end
  return style.fg and style.fg.chosen and fg or colour.legible(fg, backdrop), backdrop
end

---@param style sotto.explorer.Style
---@return integer? ctermfg
---@return integer? ctermbg
local function cterm_colours_of(style)
  local fg, backdrop = colours_of(style, 'cterm')
  -- The terminal's palette is made for the terminal's background, and may not suit the colour scheme's.
  local _, on_terminal = normal('bg', 'cterm')
  if style.fg and style.fg.ansi and on_terminal and not style.faint and (not style.bg or style.bg.ansi) then
    return style.fg.ansi, style.bg and style.bg.ansi
  end
  local is_chosen = style.fg and style.fg.chosen
  return fg and colour.to_xterm(fg, not is_chosen and backdrop or nil), style.bg and colour.to_xterm(backdrop)
end

---@param group string
---@param style sotto.explorer.Style
function M.define(group, style)
  styles[group] = style
  local fg, backdrop = colours_of(style, 'gui')
  local definition = { fg = fg and ('#%06x'):format(fg), bg = style.bg and ('#%06x'):format(backdrop), cterm = {} }
  definition.ctermfg, definition.ctermbg = cterm_colours_of(style)
  for _, attribute in ipairs(ATTRIBUTES) do
    definition[attribute] = style[attribute] == true
    definition.cterm[attribute] = style[attribute] == true
  end
  api.nvim_set_hl(0, group, definition)
end

local function apply()
  for name, target in pairs(LINKS) do
    vim.cmd(('highlight default link SottoExplorer%s %s'):format(name, target))
  end
  for name, target in pairs(chosen_links) do
    api.nvim_set_hl(0, 'SottoExplorer' .. name, { link = target })
  end
  for group, style in pairs(styles) do
    M.define(group, style)
  end
end

---@param highlights table The setting `theme.highlights`.
---@return table<string, string>
local function links_of(highlights)
  local links = {
    Bookmarks = highlights.bookmarks,
    DiagnosticContext = highlights.diagnostic_context,
    DiagnosticUnknown = highlights.diagnostic_unknown,
    Ignored = highlights.ignored,
    Marks = highlights.marks,
    Quickfix = highlights.quickfix,
    VersionControl = highlights.version_control,
  }
  for severity, target in pairs(highlights.diagnostics or {}) do
    links['Diagnostic' .. severity] = target
  end
  return links
end

---Defines the groups, now and whenever the colour scheme changes.
---@param highlights? table The setting `theme.highlights`.
function M.start(highlights)
  for name in pairs(chosen_links) do
    api.nvim_set_hl(0, 'SottoExplorer' .. name, { link = LINKS[name] })
  end
  chosen_links = links_of(highlights or {})
  apply()
  -- Scheduled, so that the user's own autocommands have changed `Normal` by then.
  local callback = vim.schedule_wrap(apply)
  local group = api.nvim_create_augroup('sotto.explorer.theme', {})
  api.nvim_create_autocmd({ 'ColorScheme', 'VimEnter' }, { group = group, callback = callback })
  api.nvim_create_autocmd('OptionSet', { group = group, pattern = 'background', callback = callback })
end

local sought_devicons = false

---A file's icon from mini.icons or nvim-web-devicons, if the user has one of them.
---@param name string
---@return string? glyph
---@return string? group
function M.plugin_icon(name)
  local mini = rawget(_G, 'MiniIcons')
  if mini then
    local glyph, group = mini.get('file', name)
    return glyph, group
  end
  -- A failed `require` searches the whole runtime path, which is too slow to repeat for each row.
  if not sought_devicons then
    sought_devicons = true
    pcall(require, 'nvim-web-devicons')
  end
  local devicons = package.loaded['nvim-web-devicons']
  if type(devicons) == 'table' then
    return devicons.get_icon(name, nil, { default = true })
  end
end

return M
