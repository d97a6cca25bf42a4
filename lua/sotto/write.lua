-- Applies the daemon's writes to the current buffer, and keeps everything else in its place.
local M = {}

local api, fn = vim.api, vim.fn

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
  local found = {}
  -- Unnamed namespaces are listed nowhere, but all are numbered in a row.
  for namespace = 1, api.nvim_create_namespace('') do
    vim.list_extend(
      found,
      api.nvim_buf_get_extmarks(0, namespace, options.details and 0 or { first, 0 }, { last, -1 }, options)
    )
  end
  return found
end

---The rows, from 0, on which an extmark starts or ends. Nothing, if no line should be written in bulk.
---@param first integer
---@param last integer
---@return integer[]?
function M.anchored_rows(first, last)
  local most = math.floor((last - first) / 8)
  if last - first < FEW or #extmarks(first, last, { limit = most }) >= most then
    return nil
  end
  local rows = {}
  for _, mark in ipairs(extmarks(first, last, { details = true })) do
    rows[#rows + 1] = mark[2]
    rows[#rows + 1] = mark[4].end_row
  end
  table.sort(rows)
  return rows
end

---@param text string?
---@return string[]
local function split(text)
  local lines, count, start = {}, 0, 1
  while text do
    local stop = text:find('\n', start, true)
    count = count + 1
    lines[count] = text:sub(start, (stop or 0) - 1)
    if not stop then
      break
    end
    start = stop + 1
  end
  return lines
end

---@type table[]
local queued = {}

---Public only so that `:lockmarks` can reach it.
function M.flush()
  for _, write in ipairs(queued) do
    if write[4] then
      api.nvim_buf_set_text(0, write[1], write[2], write[1], write[3], { write[4] })
    else
      api.nvim_buf_set_lines(0, write[1], write[2], true, split(write[3]))
    end
  end
  queued = {}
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

---@param writes table[] They keep the number of lines.
local function write_within(writes)
  local is_small = #writes <= 2 * FEW
  for index = 1, is_small and #writes or 0 do
    is_small = is_small and writes[index][4] ~= nil
  end
  queued = writes
  if is_small and KEEPS_MARKS then
    return M.flush()
  end
  local windows = fn.win_findbuf(api.nvim_get_current_buf())
  local restore = hold(is_small and #windows == 1 and {} or windows, #writes > 2 * FEW)
  local ok, failure = pcall(vim.cmd, "lockmarks lua require('sotto.write').flush()")
  restore()
  assert(ok, failure)
end

---@param steps { within: table[], rows: table[] }[]
local function write_steps(steps)
  for _, step in ipairs(steps) do
    write_within(step.within)
    -- Marks must follow the lines that these push up or down.
    queued = step.rows
    M.flush()
  end
end

---@param steps { within: table[], rows: table[] }[]
---@return boolean ok
---@return string? failure
function M.apply(steps)
  local tick = api.nvim_buf_get_changedtick(0)
  local ok, failure = pcall(write_steps, steps)
  if not ok and api.nvim_buf_get_changedtick(0) ~= tick then
    vim.cmd('silent! undo')
  end
  return ok, not ok and 'the buffer could not be written: ' .. tostring(failure):match('[^\n]*') or nil
end

return M
