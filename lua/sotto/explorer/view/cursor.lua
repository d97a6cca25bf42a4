-- Keeps each window's cursor on its entry while the rows change.
local M = {}

local api, fn, uv = vim.api, vim.fn, vim.uv or vim.loop
local buffer = require('sotto.explorer.view.buffer')
local holds = require('sotto.explorer.keys.holds')
local paths = require('sotto.explorer.paths')
local rows = require('sotto.explorer.view.rows')

---By window, an entry that has no row yet or none any more, and the row on which the cursor waits for it.
---@type table<integer, { path: string, row: integer }>
local sought = {}

---A key that comes so soon after its entry has gone was still aimed at it. It waits, since a program that writes a
---file anew may remove it first.
local REACTION_MILLISECONDS = 600

---By window, an entry that has gone from under the cursor, and the one that stands in for it until it is back.
---@type table<integer, { path: string, stand_in: string, is_expected_until: number }>
local missed = {}

---@param window integer
---@return integer
local function row_of(window)
  return api.nvim_win_get_cursor(window)[1]
end

---A person who has moved the cursor no longer wants the entry that it was waiting for.
---@param window integer
---@return string?
local function sought_path(window)
  local waiting = sought[window]
  return waiting and waiting.row == row_of(window) and waiting.path or nil
end

---@param window integer
---@return boolean
local function misses_entry(window)
  if missed[window] and missed[window].stand_in ~= rows.at(row_of(window)).path then
    missed[window] = nil
  end
  return missed[window] ~= nil
end

---@param window integer
---@param path string
local function go_to(window, path)
  sought[window] = nil
  if rows.at(row_of(window)).path == path then
    return
  end
  local row = rows.find(path)
  if row then
    api.nvim_win_set_cursor(window, { row, api.nvim_win_get_cursor(window)[2] })
  else
    sought[window] = { path = path, row = row_of(window) }
  end
end

---@return boolean
function M.is_visual()
  return buffer.is_current() and api.nvim_get_mode().mode:find('^[vV\22]') ~= nil
end

---@return sotto.explorer.Piece[] range Empty unless the tree is in Visual mode.
function M.visual_range()
  local row, other = fn.line('.'), fn.line('v')
  return M.is_visual() and rows.between(math.min(row, other), math.max(row, other)) or {}
end

function M.leave_visual()
  if M.is_visual() then
    vim.cmd('normal! \27')
  end
end

---@param path string
local function move_visual_start(path)
  local row = rows.at(math.min(fn.line('v'), fn.line('$'))).path ~= path and rows.find(path)
  if row then
    local view = fn.winsaveview()
    vim.cmd(('keepjumps normal! o%dGo'):format(row))
    fn.winrestview(view)
  end
end

---Scrolls back a window that rows have left half empty.
local function fill_window()
  local highest = math.max(1, fn.line('$') - fn.winheight(0) + 1)
  if fn.line('w0') > highest then
    fn.winrestview({ topline = highest })
  end
end

---@param change fun() Changes the rows.
function M.keep_during(change)
  local kept = {}
  for _, window in ipairs(buffer.windows()) do
    kept[window] = sought_path(window) or rows.at(row_of(window)).path
    misses_entry(window)
  end
  local visual_start = M.is_visual() and rows.at(fn.line('v')).path
  local count = api.nvim_buf_line_count(buffer.number)
  change()
  for window, path in pairs(kept) do
    local entry = missed[window]
    if entry and rows.find(entry.path) then
      missed[window] = nil
      go_to(window, entry.path)
    else
      go_to(window, path)
    end
    if missed[window] then
      entry.stand_in = rows.at(row_of(window)).path
    end
    if api.nvim_buf_line_count(buffer.number) < count then
      api.nvim_win_call(window, fill_window)
    end
  end
  if visual_start then
    move_visual_start(visual_start)
  end
end

---Puts every window's cursor on an entry, now or when its row comes.
---@param path string
function M.point_at(path)
  for _, window in ipairs(buffer.windows()) do
    missed[window] = nil
    go_to(window, path)
  end
end

---The row of the nearest folder above a path that has one, or else the root's.
---@param path string
---@return integer
local function row_above(path)
  local parent = paths.parent(path)
  return parent == path and 1 or rows.find(parent) or row_above(parent)
end

---Stops waiting, since every row has come. A cursor whose entry is gone stays among its neighbours, if any are left.
function M.settle()
  for _, window in ipairs(buffer.windows()) do
    local path, earlier = sought_path(window), misses_entry(window) and missed[window]
    if path and not rows.has_entries_of(paths.parent(path)) then
      api.nvim_win_set_cursor(window, { row_above(path), 0 })
    end
    if path then
      -- What a key has taken away is not about to come back.
      local grace = holds.any() and 0 or REACTION_MILLISECONDS
      missed[window] = earlier or { path = path, is_expected_until = uv.now() + grace }
      missed[window].stand_in = rows.at(row_of(window)).path
    end
  end
  sought = {}
end

---Called as a key is about to act on the cursor's entry, which from then on is the one that the person means.
---@return string? gone The entry that the key was aimed at, if another has just taken its place.
function M.commit()
  local window = api.nvim_get_current_win()
  local left = misses_entry(window) and missed[window].is_expected_until - uv.now() or 0
  if left > 0 then
    vim.wait(left, function()
      return missed[window] == nil
    end, 10)
  end
  local gone = left > 0 and missed[window] and missed[window].path or nil
  missed[window] = nil
  return gone
end

return M
