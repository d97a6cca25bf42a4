-- Reads ranges from the editor: from marks, the selection or the cursor.
local M = {}

local api, fn = vim.api, vim.fn

---Rows count from 1 and columns are bytes from 0. The end is included.
---@class sotto.Region
---@field motion 'line'|'char'|'block'
---@field first integer[]
---@field last integer[]
---@field cells? integer[] For each row of a rectangle, the byte at which it starts and the one after its end.
---@field visual? boolean
---@field is_repeat? boolean It is where `.` has gone, and was never selected.

---@param first integer
---@param last integer
---@return sotto.Region
function M.lines(first, last)
  return { motion = 'line', first = { first, 0 }, last = { last, 0 } }
end

---The cursor's line, or the closed fold that holds it.
---@return sotto.Region
function M.current()
  local row = fn.line('.')
  return fn.foldclosed(row) == -1 and M.lines(row, row) or M.lines(fn.foldclosed(row), fn.foldclosedend(row))
end

---Measures as Neovim's own block operators do, which leave out the gaps that 'linebreak' puts in wrapped lines.
---@generic T
---@param measure fun(): T
---@return T
local function without_linebreak(measure)
  if not vim.wo.linebreak then
    return measure()
  end
  vim.cmd('noautocmd setlocal nolinebreak')
  local ok, result = pcall(measure)
  vim.cmd('noautocmd setlocal linebreak')
  return assert(ok and result, result)
end

---The first and last screen column of the character at a position.
---@param row integer
---@param byte integer
---@return integer, integer
local function screen_columns(row, byte)
  local line = fn.getline(row)
  local before = fn.strdisplaywidth(line:sub(1, byte))
  return before + 1, before + math.max(1, fn.strdisplaywidth(fn.matchstr(line, '.', byte), before))
end

---The screen columns of the rectangle between two corners.
---@param a integer[]
---@param b integer[]
---@param exclusive? boolean
---@return integer left, integer right
local function edges(a, b, exclusive)
  local a_left, a_right = screen_columns(a[1], a[2])
  local b_left, b_right = screen_columns(b[1], b[2])
  local right = exclusive and b_left > a_right and b_left - 1 or math.max(a_right, b_right)
  return math.min(a_left, b_left), right
end

---The cells of a rectangle whose corners are the ends of a region.
---@param region sotto.Region
---@param shape { width?: number, exclusive?: boolean, corner?: integer[] } A `corner` stands for both ends.
---@return integer[]
function M.cells(region, shape)
  return without_linebreak(function()
    local left, right = edges(shape.corner or region.first, shape.corner or region.last, shape.exclusive)
    local width = shape.width or right - left + 1
    local from = ('\\%%>%dv'):format(left - 1)
    local past = width == math.huge and '$' or ('\\%%>%dv'):format(left + width - 1)
    local cells = {}
    for _, line in ipairs(fn.getline(region.first[1], region.last[1])) do
      for _, pattern in ipairs({ from, past }) do
        local byte = fn.match(line, pattern)
        table.insert(cells, byte < 0 and #line or byte)
      end
    end
    return cells
  end)
end

---@param a integer[]
---@param b integer[]
---@return integer[], integer[]
local function in_order(a, b)
  if a[1] > b[1] or (a[1] == b[1] and a[2] > b[2]) then
    return b, a
  end
  return a, b
end

local function end_selection()
  if fn.mode():find('^[vV\22]') then
    vim.cmd('normal! \27')
  end
end

---@return integer[], integer[]
local function selection_ends()
  return in_order({ fn.line('v'), fn.col('v') - 1 }, api.nvim_win_get_cursor(0))
end

---How wide the rectangle being selected is. After `$` it has no right edge.
---@return number
function M.selection_width()
  if fn.winsaveview().curswant >= 2 ^ 31 - 1 then
    return math.huge
  end
  local first, last = selection_ends()
  return without_linebreak(function()
    local left, right = edges(first, last, vim.o.selection == 'exclusive')
    return right - left + 1
  end)
end

---What an operator moved over. A rectangle's `width` helps where its last line is too short to show it.
---@param motion 'line'|'char'|'block'
---@param width? number
---@return sotto.Region?
function M.operated(motion, width)
  local first, last = api.nvim_buf_get_mark(0, '['), api.nvim_buf_get_mark(0, ']')
  local region = { motion = motion, first = first, last = last }
  if motion == 'block' then
    region.cells = M.cells(region, { width = width })
  elseif motion == 'char' and in_order(first, last) ~= first then
    return nil
  end
  return region
end

---The selection, which this ends, or else the last one.
---@param mode? string As `visualmode()` gives it.
---@return sotto.Region
function M.selected(mode)
  local width = fn.mode() == '\22' and M.selection_width() or nil
  end_selection()
  mode = mode or fn.visualmode()
  local first, last = api.nvim_buf_get_mark(0, '<'), api.nvim_buf_get_mark(0, '>')
  local motion = mode == 'V' and 'line' or mode == 'v' and 'char' or 'block'
  local region = { motion = motion, first = first, last = last, visual = true }
  local exclusive = vim.o.selection == 'exclusive'
  if motion == 'block' then
    region.cells = M.cells(region, { width = width, exclusive = exclusive })
  elseif motion == 'char' and exclusive and last[2] > (first[1] == last[1] and first[2] or 0) then
    last[2] = last[2] - 1
  end
  return region
end

---Returns a function that gives `gv` back the selection that it has now.
---@return fun()
function M.keep_selection()
  local mode, first, last = fn.visualmode(), fn.getpos("'<"), fn.getpos("'>")
  return function()
    if mode ~= '' and mode ~= fn.visualmode() then
      local view = fn.winsaveview()
      vim.cmd('noautocmd normal! ' .. mode .. '\27')
      fn.winrestview(view)
    end
    fn.setpos("'<", first)
    fn.setpos("'>", last)
  end
end

---Selects from `first` up to `past`, which is not included.
---@param first integer[]
---@param past integer[]
---@param linewise? boolean
function M.select(first, past, linewise)
  end_selection()
  api.nvim_win_set_cursor(0, first)
  vim.cmd(linewise and 'normal! V' or 'normal! v')
  api.nvim_win_set_cursor(0, { past[1], math.max(0, past[2] - (vim.o.selection == 'exclusive' and 0 or 1)) })
end

return M
