-- Applies the daemon's writes to the current buffer, and keeps everything else in its place.
local M = {}

local api, fn = vim.api, vim.fn

---Five values for each splice: its first row, the number of rows that get the same, two columns and the text.
---@alias sotto.Splices (integer|string)[]
---@alias sotto.Step { splices: sotto.Splices, rows: { first: integer, past: integer, lines: string[] }[] }

---Up to this many lines are always written precisely.
local FEW = 48

local HAS_OVERLAP = fn.has('nvim-0.10') == 1
---Before 0.11 even a write within a line deletes its marks, and may move the cursors of other windows.
local KEEPS_MARKS = fn.has('nvim-0.11') == 1

---@param first integer
---@param last integer
---@param options table
---@return table[]
local function extmarks(first, last, options)
  if HAS_OVERLAP then
    options.overlap = options.details
    return api.nvim_buf_get_extmarks(0, -1, { first, 0 }, { last, -1 }, options)
  end
  local found, from = {}, options.details and 0 or { first, 0 }
  -- Unnamed namespaces are listed nowhere, but all are numbered in a row.
  for namespace = 1, api.nvim_create_namespace('') do
    vim.list_extend(found, api.nvim_buf_get_extmarks(0, namespace, from, { last, -1 }, options))
  end
  return found
end

---@param splices sotto.Splices
---@return integer first, integer last
local function rows_of(splices)
  return splices[1], splices[#splices - 4] + splices[#splices - 3] - 1
end

---The rows that a bulk write must leave out, because it would displace an extmark in them or at the start of the
---next. Nothing, if they are so many that all rows had better be written precisely.
---@param first integer
---@param last integer
---@return table<integer, boolean>?
local function anchored_rows(first, last)
  local most = math.floor((last - first) / 16)
  if #extmarks(first, last, { limit = most }) >= most then
    return nil
  end
  local rows = { [last] = true }
  for _, mark in ipairs(extmarks(first, last, { details = true })) do
    for _, row in ipairs({ mark[2], mark[4].end_row }) do
      rows[row - 1], rows[row] = true, true
    end
  end
  return rows
end

---Writes from the bottom up, so that no splice shifts the next.
---@param splices sotto.Splices
local function write_precisely(splices)
  local piece = {}
  for index = #splices - 4, 1, -5 do
    local top, count, start, stop, text = unpack(splices, index, index + 4)
    piece[1] = text
    for row = top + count - 1, top, -1 do
      api.nvim_buf_set_text(0, row, start, row, stop, piece)
    end
  end
end

---Replaces whole lines, which is several times quicker, except for the rows that are anchored.
---@param splices sotto.Splices
---@param excerpt sotto.Excerpt Holds every row of the splices. Its lines are changed.
---@param anchored table<integer, boolean> The last row is among them.
local function write_in_bulk(splices, excerpt, anchored)
  local lines, shift = excerpt.lines, 1 - excerpt.first
  for index = #splices - 4, 1, -5 do
    local top, count, start, stop, text = unpack(splices, index, index + 4)
    for row = top + count - 1, top, -1 do
      local line = lines[row + shift]
      if anchored[row] then
        api.nvim_buf_set_text(0, row, start, row, stop, { text })
      elseif stop == 0 then
        lines[row + shift] = text .. line
      elseif start == 0 and text == '' then
        lines[row + shift] = line:sub(stop + 1)
      else
        lines[row + shift] = line:sub(1, start) .. text .. line:sub(stop + 1)
      end
    end
  end
  local from, last = rows_of(splices)
  for row = from, last do
    if anchored[row] then
      if row > from then
        api.nvim_buf_set_lines(0, from, row, true, vim.list_slice(lines, from + shift, row - 1 + shift))
      end
      from = row + 1
    end
  end
end

---Readies windows for writes that would disturb them, and returns the function that restores them.
---@param windows integer[]
---@param suspends_folds boolean Computed folds would be computed again for every write.
---@return fun()
local function hold(windows, suspends_folds)
  local held = {}
  for _, window in ipairs(windows) do
    api.nvim_win_call(window, function()
      local method = vim.wo.foldmethod
      local suspends = suspends_folds and (method == 'syntax' or method == 'expr' or method == 'indent')
      held[window] = { view = fn.winsaveview(), method = suspends and method }
      if suspends then
        vim.cmd('noautocmd setlocal foldmethod=manual')
      end
    end)
  end
  return function()
    for window, saved in pairs(held) do
      api.nvim_win_call(window, function()
        if saved.method then
          vim.cmd('noautocmd setlocal foldmethod=' .. saved.method)
        end
        fn.winrestview(saved.view)
      end)
    end
  end
end

---What `:lockmarks` is to run.
---@type fun()?
M.locked = nil

---@param splices sotto.Splices
---@param excerpt? sotto.Excerpt
local function write_splices(splices, excerpt)
  local first, last = rows_of(splices)
  local is_few = last - first < FEW
  if is_few and KEEPS_MARKS then
    return write_precisely(splices)
  end
  local anchored = not is_few and anchored_rows(first, last) or nil
  local windows = fn.win_findbuf(api.nvim_get_current_buf())
  local is_many_writes = not is_few and (not anchored or vim.tbl_count(anchored) > FEW)
  local restore = hold(is_few and #windows == 1 and {} or windows, is_many_writes)
  function M.locked()
    if not anchored then
      return write_precisely(splices)
    elseif not (excerpt and excerpt.first <= first and last < excerpt.past) then
      excerpt = { first = first, lines = api.nvim_buf_get_lines(0, first, last + 1, true) }
    end
    write_in_bulk(splices, excerpt, anchored)
  end
  local ok, failure = pcall(vim.cmd, "lockmarks lua require('sotto.comment.write').locked()")
  M.locked = nil
  restore()
  assert(ok, failure)
end

---@param steps sotto.Step[]
---@param excerpt? sotto.Excerpt
local function write_steps(steps, excerpt)
  for number, step in ipairs(steps) do
    if #step.splices > 0 then
      write_splices(step.splices, number == 1 and excerpt or nil)
    end
    -- These are not locked: marks must follow the lines that they push up or down.
    for index = #step.rows, 1, -1 do
      local rows = step.rows[index]
      api.nvim_buf_set_lines(0, rows.first, rows.past, true, rows.lines)
    end
  end
end

---@param steps sotto.Step[]
---@param excerpt? sotto.Excerpt Lines that were just read, and need not be again.
---@return boolean ok
---@return string? failure
function M.apply(steps, excerpt)
  local tick = api.nvim_buf_get_changedtick(0)
  local ok, failure = pcall(write_steps, steps, excerpt)
  if not ok and api.nvim_buf_get_changedtick(0) ~= tick then
    vim.cmd('silent! undo')
  end
  return ok, not ok and 'the buffer could not be written: ' .. tostring(failure):match('[^\n]*') or nil
end

return M
