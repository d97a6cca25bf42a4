-- Where tcomment's modes act, and where they leave the cursor.
local M = {}

local api, fn = vim.api, vim.fn
local regions = require('sotto.comment.region')

---The rows of a region from one screen column to their ends.
---@param region sotto.Region
---@param row integer
---@param byte integer With `row`, a position in that column.
---@return sotto.Region
local function right_of(region, row, byte)
  local first, last = region.first[1], region.last[1]
  local cells = regions.cells(region, { corner = { row, byte }, width = math.huge })
  return { motion = 'block', first = { first, cells[1] }, last = { last, cells[#cells] }, cells = cells }
end

---Settles a `maybe`, and cuts a region to what its shape acts on.
---@param shape sotto.Shape
---@param region sotto.Region
---@param view table
---@return sotto.Shape
---@return sotto.Region
function M.fit(shape, region, view)
  local first, last = region.first, region.last
  local is_part = region.motion ~= 'line'
  if shape == 'maybe' and is_part and first[1] == last[1] then
    local line = fn.getline(first[1])
    local ends_line = not line:find('%S', last[2] + 1 + #fn.matchstr(line, '.', math.min(last[2], #line)))
    shape = not ends_line and 'inline' or line:sub(1, first[2]):find('%S') and 'right' or 'line'
  end
  if shape == 'inline' then
    return shape, region
  elseif shape == 'right' then
    return shape, right_of(region, unpack(is_part and first or { view.lnum, view.col }))
  end
  local lines = regions.lines(first[1], last[1])
  lines.visual = region.visual
  return shape == 'maybe' and 'line' or shape, lines
end

---The lines round the cursor that `ip` selects.
---@return sotto.Region
function M.paragraph()
  local function is_blank(row)
    return not fn.getline(row):find('%S')
  end
  local row = fn.line('.')
  local first, last, kind = row, row, is_blank(row)
  while first > 1 and is_blank(first - 1) == kind do
    first = first - 1
  end
  while last < fn.line('$') and is_blank(last + 1) == kind do
    last = last + 1
  end
  return regions.lines(first, last)
end

---The characters from the cursor on.
---@param count integer
---@return sotto.Region
function M.characters(count)
  local row, byte = unpack(api.nvim_win_get_cursor(0))
  local text = fn.matchstr(fn.getline(row), ('.\\{,%d}'):format(count), byte)
  return { motion = 'char', first = { row, byte }, last = { row, byte + #text - #fn.matchstr(text, '.$') } }
end

---The language that the syntax gives for a region's first line.
---@param region sotto.Region
---@return string?
function M.language(region)
  local client = require('sotto.comment.client')
  local reply = client.send('describe', client.build({ action = 'toggle', style = 'line' }, region, region.first))
  return reply and reply.language
end

---Carries out the cursor letters `>`, `>>` and `>|`.
---@param region sotto.Region
---@param letters string
---@param before { rows: integer, length: integer } The buffer's lines, and the bytes of the region's last one.
function M.move_past(region, letters, before)
  local rows = api.nvim_buf_line_count(0)
  local row = math.max(1, region.last[1] + rows - before.rows)
  local byte = #fn.getline(row)
  if letters:find('>[>|]') and row < rows then
    row = row + 1
    byte = letters:find('>>') and #fn.getline(row):match('^%s*') or 0
  elseif region.motion == 'char' then
    byte = math.max(0, math.min(byte, region.last[2] + byte - before.length))
  end
  api.nvim_win_set_cursor(0, { row, byte })
end

return M
