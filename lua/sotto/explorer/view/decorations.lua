-- Colours and marks, as extmarks on the rows in sight and no others.
local M = {}

local api, fn = vim.api, vim.fn
local buffer = require('sotto.explorer.view.buffer')
local channel = require('sotto.explorer.channel')
local paths = require('sotto.explorer.paths')
local rows = require('sotto.explorer.view.rows')
local settings = require('sotto.explorer.settings')
local theme = require('sotto.explorer.theme')

local namespace = api.nvim_create_namespace('sotto.explorer')

---@class sotto.explorer.Decoration
---@field path string
---@field sign? string[] Text and group.
---@field iconGroup? string
---@field nameGroup? string
---@field isIgnored boolean
---@field isSelected boolean
---@field badges string[][]
---@field target? string[] Where a link leads.

---@type table<string, sotto.explorer.Decoration>
local by_path = {}
---The rows that are decorated: what each window shows, and half a window on each side.
---@type { first: integer, last: integer }[]
local spans = {}
---The entries that the daemon was last told are in sight.
local reported = ''
---The columns that the rows were decorated for.
local width = 0

---@param entry sotto.explorer.Row
---@param decoration sotto.explorer.Decoration
---@return string[]? chunk
local function plugin_icon(entry, decoration)
  local chosen = settings.current.theme
  if chosen.icon_glyph_set ~= 'devicons' or entry.kind == 'folder' or entry.kind == 'barred' then
    return nil
  end
  local glyph, group = theme.plugin_icon(paths.name(entry.path))
  local keeps_our_colour = decoration.isIgnored or chosen.icon_colour_set == 'none'
  if keeps_our_colour then
    group = decoration.iconGroup
  end
  return glyph and { glyph, group }
end

---What follows the name. Marks that would lie past the window's edge cover the end of the name instead.
---@param line string
---@param decoration sotto.explorer.Decoration
---@return string[][] chunks
---@return 'eol'|'right_align'
local function trail_of(line, decoration)
  local chunks, used = vim.list_slice(decoration.badges), api.nvim_strwidth(line) + 1
  for _, chunk in ipairs(chunks) do
    used = used + api.nvim_strwidth(chunk[1])
  end
  if #chunks > 0 and used > width then
    return vim.list_extend({ { ' ' } }, chunks), 'right_align'
  elseif #chunks > 0 and decoration.target then
    table.insert(chunks, { ' ' })
  end
  return vim.list_extend(chunks, { decoration.target }), 'eol'
end

---@param row integer Counts from 0.
---@param line string
---@param entry sotto.explorer.Row
---@param decoration sotto.explorer.Decoration
local function draw_row(row, line, entry, decoration)
  local function mark(column, options)
    api.nvim_buf_set_extmark(buffer.number, namespace, row, column, options)
  end
  local function overlay(column, chunk)
    mark(column, { virt_text = { chunk }, virt_text_pos = 'overlay', hl_mode = 'combine' })
  end
  local indent, icon = line:match('^( *)([^ ]*)')
  local name_column = #indent + #icon + 1
  if decoration.iconGroup then
    mark(#indent, { end_col = name_column - 1, hl_group = decoration.iconGroup })
  end
  if decoration.nameGroup then
    mark(name_column, { end_col = #line, hl_group = decoration.nameGroup, priority = 100 })
  end
  if decoration.isSelected then
    mark(name_column, { end_col = #line, hl_group = 'SottoExplorerSelected', priority = 101 })
  end
  if decoration.sign and #indent >= 2 then
    overlay(#indent - 2, decoration.sign)
  end
  local chunk = plugin_icon(entry, decoration)
  if chunk then
    overlay(#indent, chunk)
  end
  local after, alignment = trail_of(line, decoration)
  if #after > 0 then
    mark(0, { virt_text = after, virt_text_pos = alignment, hl_mode = 'combine' })
  end
end

local function draw()
  api.nvim_buf_clear_namespace(buffer.number, namespace, 0, -1)
  local is_drawn = {}
  for _, span in ipairs(spans) do
    local lines = api.nvim_buf_get_lines(buffer.number, span.first - 1, span.last, false)
    for index, entry in ipairs(rows.entries(rows.between(span.first, span.last))) do
      local row = span.first + index - 2
      if by_path[entry.path] and not is_drawn[row] then
        draw_row(row, lines[index], entry, by_path[entry.path])
      end
      is_drawn[row] = true
    end
  end
end

---@param margin number In window heights.
---@return { first: integer, last: integer }[]
local function in_sight(margin)
  local found = {}
  for _, window in ipairs(api.nvim_tabpage_list_wins(0)) do
    if api.nvim_win_get_buf(window) == buffer.number then
      local top, height = fn.line('w0', window), api.nvim_win_get_height(window)
      local extra = math.ceil(margin * height)
      table.insert(found, { first = math.max(1, top - extra), last = top + height + extra })
    end
  end
  return found
end

---@return integer
local function text_width()
  local info = fn.getwininfo(fn.bufwinid(buffer.number))[1]
  return info and info.width - info.textoff or width
end

local function redraw()
  width = text_width()
  spans = in_sight(0.5)
  local pieces, texts = {}, {}
  for _, span in ipairs(spans) do
    for _, piece in ipairs(rows.between(span.first, span.last)) do
      table.insert(pieces, piece)
      table.insert(texts, piece.prefix .. piece.records)
    end
  end
  if table.concat(texts, '\0') ~= reported then
    reported = table.concat(texts, '\0')
    channel.send('look', { pieces = pieces })
  end
  draw()
end

---Decorates what has come into sight.
function M.follow_view()
  for index, span in ipairs(buffer.exists() and in_sight(0) or {}) do
    local is_drawn = spans[index] and spans[index].first <= span.first and span.last <= spans[index].last
    if not is_drawn or text_width() ~= width then
      return redraw()
    end
  end
end

---@param row integer The first that has changed, counted from 0.
function M.follow_change(row)
  for _, span in ipairs(spans) do
    if row < span.last then
      return redraw()
    end
  end
  M.follow_view()
end

---@param decorations sotto.explorer.Decoration[]
function M.set(decorations)
  by_path = {}
  for _, decoration in ipairs(decorations) do
    by_path[decoration.path] = decoration
  end
  if buffer.exists() then
    draw()
  end
end

---Forgets what was in sight, so that it is asked for again.
function M.forget()
  spans = {}
  reported = ''
end

return M
