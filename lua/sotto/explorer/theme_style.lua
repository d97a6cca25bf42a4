-- Fits a style from the daemon to the colour scheme in force, with and without 'termguicolors'.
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

---Stands in for a `Normal` that leaves its colours to the terminal.
local USUAL = { dark = { fg = 0xd0d0d0, bg = 0x1c1c1c }, light = { fg = 0x1c1c1c, bg = 0xffffff } }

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

---WCAG 2 asks 4.5 of text and 3 of icons. A published colour is held to the lower, so that it changes less.
---@param style sotto.explorer.Style
---@return number
local function least_contrast(style)
  if style.fg and style.fg.chosen then
    return 1
  end
  return style.fg and style.fg.ansi and not style.faint and 4.5 or 3
end

---@param style sotto.explorer.Style
---@param mode 'gui'|'cterm'
---@return integer? fg Nil where `Normal` serves.
---@return sotto.explorer.Backdrop backdrop
local function colours_of(style, mode)
  local bg = style.bg and rgb_of(style.bg) or normal('bg', mode)
  local backdrop = { colour = bg, least_contrast = least_contrast(style) }
  if not (style.fg or style.bg or style.faint) then
    return nil, backdrop
  end
  local fg = style.fg and rgb_of(style.fg) or normal('fg', mode)
  return colour.legible(style.faint and colour.blend(fg, bg, 0.4) or fg, backdrop), backdrop
end

---@param style sotto.explorer.Style
---@return integer? ctermfg
---@return integer? ctermbg
local function cterm_colours_of(style)
  -- The terminal's palette is made for the terminal's background, and may not suit the colour scheme's.
  local _, on_terminal = normal('bg', 'cterm')
  local is_all_ansi = style.fg and style.fg.ansi and not style.faint and (not style.bg or style.bg.ansi)
  if is_all_ansi and on_terminal then
    return style.fg.ansi, style.bg and style.bg.ansi
  end
  local fg, backdrop = colours_of(style, 'cterm')
  return fg and colour.to_xterm(fg, backdrop), style.bg and colour.to_xterm(backdrop.colour)
end

---@param style sotto.explorer.Style
---@return table definition For `nvim_set_hl`.
function M.definition_of(style)
  local fg, backdrop = colours_of(style, 'gui')
  local definition =
    { fg = fg and ('#%06x'):format(fg), bg = style.bg and ('#%06x'):format(backdrop.colour), cterm = {} }
  definition.ctermfg, definition.ctermbg = cterm_colours_of(style)
  for _, attribute in ipairs(ATTRIBUTES) do
    definition[attribute] = style[attribute] == true
    definition.cterm[attribute] = style[attribute] == true
  end
  return definition
end

return M
