-- Gives a buffer another name. Nothing is written, and `:write` afterwards asks exactly when it would have before.
local freshness = require('sotto.explorer.operations.buffers.freshness')
local paths = require('sotto.explorer.paths')
local unseen = require('sotto.explorer.operations.buffers.unseen')
local versions = require('sotto.explorer.operations.buffers.versions')

local api, fn, uv = vim.api, vim.fn, vim.uv or vim.loop

local M = {}

local TIME_STEP = versions.TIME_STEP

---@param name string
---@return integer?
function M.buffer_named(name)
  for _, buffer in ipairs(api.nvim_list_bufs()) do
    if paths.of_buffer(buffer) == name then
      return buffer
    end
  end
end

---@param name string
---@return string spare A name beside it that neither a buffer nor a file has.
function M.spare(name)
  local number = 1
  while M.buffer_named(name .. '.' .. number) or uv.fs_lstat(name .. '.' .. number) do
    number = number + 1
  end
  return name .. '.' .. number
end

---After `:file`, a buffer refuses a plain `:write` until it has been written. `:saveas` leaves no such mark, and it
---renames before it writes. With no autocommand to write an "acwrite" buffer, that write is sure to fail.
---@param name string For the current buffer.
local function rename_current(name)
  local buffer, old, buftype = api.nvim_get_current_buf(), paths.of_buffer(0), vim.bo.buftype
  local short = paths.to_editor(name)
  local holder = fn.bufadd(short)
  if holder == buffer then
    -- Both names lead to one file, and Neovim would see no change.
    rename_current(M.spare(name))
    return rename_current(name)
  elseif api.nvim_buf_is_loaded(holder) then
    error('another buffer has that file', 0)
  elseif paths.of_buffer(holder) ~= name then
    -- It reaches the file by a link. `:saveas` would take its name, and then really write to ours.
    api.nvim_buf_delete(holder, { force = true })
    holder = fn.bufadd(short)
  end
  name = paths.of_buffer(holder)
  if buftype == '' then
    vim.bo.buftype = 'acwrite'
    pcall(api.nvim_command, 'silent keepalt lockmarks saveas! ' .. fn.fnameescape(short))
    vim.bo.buftype = ''
  end
  if paths.of_buffer(0) ~= name then
    local alternate = fn.bufnr('#')
    api.nvim_buf_set_name(0, short)
    pcall(fn.setreg, '#', alternate)
  end
  -- Neovim keeps the old name in an empty buffer.
  local leftover = api.nvim_buf_is_valid(holder) and holder or M.buffer_named(old)
  if leftover then
    api.nvim_buf_delete(leftover, { force = true })
  end
end

---@param buffer integer
---@param name string
local function rename(buffer, name)
  local ok, problem
  api.nvim_buf_call(buffer, function()
    -- A swap file beside its file has moved with their folder, and Neovim would lose track of it.
    local swap = fn.swapname(buffer)
    local is_swap_lost = swap ~= '' and swap ~= vim.NIL and not uv.fs_stat(swap)
    if is_swap_lost then
      vim.bo.swapfile = false
      local moved = paths.join(paths.parent(name), fn.fnamemodify(swap, ':t'))
      if fn.swapinfo(moved).pid == fn.getpid() then
        os.remove(moved)
      end
    end
    ok, problem = pcall(rename_current, name)
    vim.bo.swapfile = vim.bo.swapfile or is_swap_lost
  end)
  if not ok then
    error(problem, 0)
  end
end

---@param time { sec: integer, nsec: integer }
---@return number seconds Half a microsecond past the whole one, to which the system's call cuts it.
local function seconds_of(time)
  return time.sec + (math.floor(time.nsec / 1000) + 0.5) / 1e6
end

---@param path string
---@return { sec: integer, nsec: integer }?
local function time_of(path)
  return (uv.fs_stat(path) or {}).mtime
end

---A renamed buffer takes its file's present time for the one that it read. So the file shows another for that instant.
---@param buffer integer
---@param name string
local function rename_stale(buffer, name)
  local file = uv.fs_stat(name)
  local has_other_time = file and uv.fs_utime(name, seconds_of(file.atime), file.mtime.sec + TIME_STEP)
  local shown = time_of(name)
  local ok, problem = pcall(rename, buffer, name)
  if has_other_time and vim.deep_equal(time_of(name), shown) then
    uv.fs_utime(name, seconds_of(file.atime), seconds_of(file.mtime))
  end
  if not ok then
    error(problem, 0)
  elseif not has_other_time or vim.deep_equal(time_of(name), shown) or shown.sec < file.mtime.sec + 1 then
    -- Only its owner may set a file's time. This stops a plain `:write` too.
    vim.bo[buffer].readonly = true
  end
end

---With no file to take a time from, a buffer would write over whichever gets the name later. So it is shown one.
---@param buffer integer
---@param name string
local function rename_fileless(buffer, name)
  local descriptor = uv.fs_open(name, 'wx', tonumber('644', 8))
  if not descriptor then
    return rename(buffer, name)
  end
  uv.fs_futime(descriptor, os.time() - 2 * TIME_STEP, os.time() - 2 * TIME_STEP)
  uv.fs_close(descriptor)
  local shown = time_of(name)
  local ok, problem = pcall(rename, buffer, name)
  if vim.deep_equal(time_of(name), shown) then
    uv.fs_unlink(name)
    -- Neovim says only once that a file is gone.
    vim.cmd('silent! checktime ' .. buffer)
  end
  if not ok then
    error(problem, 0)
  end
end

---@param buffer integer
---@param name string No other buffer has it.
function M.give(buffer, name)
  unseen.quietly(function()
    if not api.nvim_buf_is_loaded(buffer) or vim.bo[buffer].buftype ~= '' or freshness.is_draft(buffer) then
      return rename(buffer, name)
    end
    local time = time_of(name)
    if not time then
      return rename_fileless(buffer, name)
    elseif fn.isdirectory(name) == 1 or freshness.agrees(buffer, name) then
      rename(buffer, name)
      if vim.deep_equal(time_of(name), time) then
        return versions.note(buffer)
      end
    end
    rename_stale(buffer, name)
  end)
end

---Frees a buffer's name, for the moment until it is given another.
---@param buffer integer
function M.park(buffer)
  unseen.quietly(function()
    rename(buffer, M.spare(paths.of_buffer(buffer)))
  end)
end

return M
