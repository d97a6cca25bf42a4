-- Buffers that follow their files.
local claim = require('sotto.explorer.operations.claim')
local log = require('sotto.host.log')
local servers = require('sotto.explorer.operations.servers')

local api, fn = vim.api, vim.fn
local uv = vim.uv or vim.loop

local M = {}

---@alias sotto.Times table<integer, { sec: integer, nsec: integer }?> By buffer, when its file was last written.

---@return { number: integer, name: string, modified: boolean }[]
function M.list()
  local found = {}
  for _, buffer in ipairs(api.nvim_list_bufs()) do
    local name, loaded = api.nvim_buf_get_name(buffer), api.nvim_buf_is_loaded(buffer)
    if name ~= '' then
      table.insert(found, { number = buffer, name = name, modified = loaded and vim.bo[buffer].modified })
    end
  end
  return found
end

---@return sotto.Times
function M.times()
  local times = {}
  for _, buffer in ipairs(vim.tbl_filter(api.nvim_buf_is_loaded, api.nvim_list_bufs())) do
    times[buffer] = (uv.fs_stat(api.nvim_buf_get_name(buffer)) or {}).mtime
  end
  return times
end

---@param name string
---@return integer?
local function buffer_named(name)
  for _, buffer in ipairs(api.nvim_list_bufs()) do
    if api.nvim_buf_get_name(buffer) == name then
      return buffer
    end
  end
end

---@param buffer integer
---@param name string
local function set_name(buffer, name)
  local old = api.nvim_buf_get_name(buffer)
  api.nvim_buf_call(buffer, function()
    local alternate = fn.bufnr('#')
    -- The status line shows a name as it is given. One that starts with `~` would be taken for a home folder.
    api.nvim_buf_set_name(buffer, fn.fnamemodify(name, ':.'):match('^[%w_.].*') or name)
    if alternate > 0 then
      fn.setreg('#', alternate)
    end
  end)
  -- Neovim keeps the old name in a new, empty buffer.
  local leftover = buffer_named(old)
  if leftover then
    api.nvim_buf_delete(leftover, { force = true })
  end
end

---Shows something else in a buffer's windows, which would otherwise close with it.
---@param buffer integer
---@param successor? integer
local function wipe(buffer, successor)
  for _, window in ipairs(fn.win_findbuf(buffer)) do
    local alternate = api.nvim_win_call(window, function()
      return fn.bufnr('#')
    end)
    local has_alternate = alternate ~= buffer and fn.buflisted(alternate) == 1
    successor = successor or has_alternate and alternate or api.nvim_create_buf(true, false)
    api.nvim_win_set_buf(window, successor)
  end
  if api.nvim_buf_is_valid(buffer) then
    api.nvim_buf_delete(buffer, { force = true })
  end
end

---@param name string
---@return string
local function spare_name(name)
  local number = 1
  while buffer_named(name .. '.' .. number) or uv.fs_lstat(name .. '.' .. number) do
    number = number + 1
  end
  return name .. '.' .. number
end

---Takes a name from whichever buffer has it: one that is about to get another, or one whose file did not exist.
---@param name string
---@param heir integer
---@param moving table<integer, table?>
local function vacate(name, heir, moving)
  local holder = buffer_named(name)
  if not holder or holder == heir then
    return
  end
  if not moving[holder] and not vim.bo[holder].modified then
    return wipe(holder, heir)
  end
  local spare = spare_name(name)
  set_name(holder, spare)
  if not moving[holder] then
    log.say(('the unsaved buffer of that name is now %s'):format(fn.fnamemodify(spare, ':t')))
  end
end

---@param buffer integer
---@param old_name string
local function detect_filetype(buffer, old_name)
  local name = api.nvim_buf_get_name(buffer)
  local extension = fn.fnamemodify(name, ':e')
  local is_same_kind = extension ~= '' and extension == fn.fnamemodify(old_name, ':e')
  if not is_same_kind and fn.fnamemodify(name, ':t') ~= fn.fnamemodify(old_name, ':t') then
    api.nvim_buf_call(buffer, function()
      vim.cmd('silent! filetype detect')
    end)
  end
end

---The renames count as simultaneous.
---@param renames { buffer: integer, name: string }[]
---@param times sotto.Times From before the files moved.
function M.rename(renames, times)
  renames = vim.tbl_filter(function(rename)
    return api.nvim_buf_is_valid(rename.buffer)
  end, renames)
  local moving = {}
  for _, rename in ipairs(renames) do
    local buffer = rename.buffer
    moving[buffer] = { name = api.nvim_buf_get_name(buffer), attach_again = servers.detach(buffer) }
  end
  for _, rename in ipairs(renames) do
    vacate(rename.name, rename.buffer, moving)
    set_name(rename.buffer, rename.name)
  end
  for buffer, before in pairs(moving) do
    local file = uv.fs_stat(api.nvim_buf_get_name(buffer))
    if not api.nvim_buf_is_loaded(buffer) then
      claim.once_read(buffer)
    elseif file and vim.bo[buffer].buftype == '' then
      claim.now(buffer)
      if times[buffer] and not vim.deep_equal(times[buffer], file.mtime) then
        claim.accept_new_time(buffer)
      end
      detect_filetype(buffer, before.name)
    end
    before.attach_again()
  end
end

---Closes the buffer of a file that is gone, unless it has unsaved edits.
---@param buffer integer
function M.close(buffer)
  if api.nvim_buf_is_valid(buffer) and not vim.bo[buffer].modified then
    wipe(buffer)
  end
end

return M
