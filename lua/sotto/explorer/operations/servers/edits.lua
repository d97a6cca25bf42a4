-- Changes lines of a file for a language server, or changes them back. It saves nothing but those lines.
local freshness = require('sotto.explorer.operations.buffers.freshness')
local hunks = require('sotto.explorer.operations.servers.hunks')
local unseen = require('sotto.explorer.operations.buffers.unseen')
local versions = require('sotto.explorer.operations.buffers.versions')

local api, fn, uv = vim.api, vim.fn, vim.uv or vim.loop

local M = {}

local BOM = '\239\187\191'

---@class sotto.Edited
---@field done { hunk: integer, line: integer }[] Which hunks were applied, and where they are now; both from 0.
---@field trouble? string What the person should know, to follow the file's name.

---@param placed sotto.Placed[]
---@param is_whole boolean
---@param trouble? string
---@return sotto.Edited
local function outcome(placed, is_whole, trouble)
  local done, shift = {}, 0
  for _, hunk in ipairs(placed) do
    table.insert(done, { hunk = hunk.index, line = hunk.line + shift })
    shift = shift + #hunk.after - #hunk.before
  end
  local changed = #placed > 0 and 'was not fully edited: it has changed' or 'was not edited: it has changed'
  return { done = done, trouble = not is_whole and changed or #placed > 0 and trouble or nil }
end

---The file is never emptied first, so it keeps the room that it has on a full disk.
---@param path string
---@param bytes string
---@return boolean is_written
local function overwrite(path, bytes)
  local descriptor = uv.fs_open(path, 'r+', 0)
  if not descriptor then
    return false
  end
  local is_written = uv.fs_write(descriptor, bytes, 0) == #bytes and uv.fs_ftruncate(descriptor, #bytes)
  return uv.fs_close(descriptor) and is_written or false
end

---Raises a failed write as an error, once the file is as it was or its bytes are safe elsewhere.
---@param path string
---@param bytes string From before the write.
---@param cause string
local function give_up(path, bytes, cause)
  if freshness.bytes_of(path) ~= bytes and not overwrite(path, bytes) then
    local rescue = api.nvim_create_buf(true, false)
    api.nvim_buf_set_lines(rescue, 0, -1, true, vim.split((bytes:gsub('\n$', '')), '\n', { plain = true }))
    cause = ('it is damaged, and buffer %d has its text'):format(rescue)
  end
  error(cause, 0)
end

---For a file that another program has changed since its buffer read it. The buffer stays as it is.
---@param path string
---@param wanted sotto.Hunk[]
---@return sotto.Edited
local function edit_on_disk(path, wanted)
  local bytes = freshness.bytes_of(path)
  local bom = vim.startswith(bytes, BOM) and BOM or ''
  local lines = vim.split(bytes:sub(#bom + 1), '\n', { plain = true })
  local placed, is_whole = hunks.place(wanted, lines)
  if #placed > 0 then
    if not overwrite(path, bom .. table.concat(hunks.applied(placed, lines), '\n')) then
      give_up(path, bytes, 'it could not be written')
    end
  end
  return outcome(placed, is_whole)
end

---Without autocommands, since a formatter would make changes that no undo of the operation takes back.
---@param buffer integer
---@param path string
local function save(buffer, path)
  local options, bytes = vim.bo[buffer], freshness.bytes_of(path)
  local fixeol, backupcopy =
    options.fixendofline, api.nvim_buf_call(buffer, function()
      return fn.eval('&l:backupcopy')
    end)
  -- The file must stay the same file, and keep its last byte.
  options.fixendofline, options.backupcopy = false, 'yes'
  local ok, problem = pcall(unseen.run_in, buffer, 'silent noautocmd keepalt lockmarks write!')
  options.fixendofline, options.backupcopy = fixeol, backupcopy
  if not ok then
    unseen.run_in(buffer, 'silent undo')
    give_up(path, bytes, problem:match('E%d+: (.*)') or problem)
  end
  versions.note(buffer)
end

---@param buffer integer
---@param path string
---@param wanted sotto.Hunk[]
---@return sotto.Edited
local function edit_buffer(buffer, path, wanted)
  local options = vim.bo[buffer]
  local is_unsaved = options.modified
  if not options.modifiable or options.readonly or not uv.fs_access(path, 'W') then
    error('it is read-only', 0)
  elseif not is_unsaved and not freshness.agrees(buffer, path) then
    return edit_on_disk(path, wanted)
  elseif not is_unsaved and not options.fileencoding:find('^u[tc][fs]%-[1234]') then
    -- A write with 'fixendofline' adds the last newline, and leaves this option off.
    options.endofline = freshness.bytes_of(path):find('[\r\n]', -1) ~= nil
  end
  local placed, is_whole = hunks.place(wanted, hunks.lines_of(buffer))
  if #placed > 0 then
    hunks.apply_to(buffer, placed)
    if not is_unsaved then
      save(buffer, path)
    end
  end
  options.modified = is_unsaved
  return outcome(placed, is_whole, is_unsaved and 'is edited but not saved' or nil)
end

---Through a buffer, so that the file's undo history stays valid.
---@param buffer integer
---@param path string
---@param wanted sotto.Hunk[]
---@return sotto.Edited
local function edit_closed(buffer, path, wanted)
  local ok, result = pcall(function()
    fn.bufload(buffer)
    versions.note(buffer)
    -- Neovim takes the next free ending if another editor has the first, or has crashed and left it.
    local swap = fn.swapname(buffer)
    if type(swap) == 'string' and swap ~= '' and not swap:find('p$') then
      error('it has a swap file', 0)
    end
    return edit_buffer(buffer, path, wanted)
  end)
  api.nvim_buf_delete(buffer, { force = true, unload = true })
  if not ok then
    error(result, 0)
  end
  return result
end

---@param path string
---@param wanted sotto.Hunk[] From the top down.
---@return sotto.Edited
function M.apply(path, wanted)
  local ok, result = pcall(function()
    if fn.filereadable(path) == 0 then
      error(uv.fs_lstat(path) and 'it cannot be read' or 'it is gone', 0)
    end
    local buffer = fn.bufadd(path)
    if api.nvim_buf_is_loaded(buffer) then
      return edit_buffer(buffer, path, wanted)
    end
    return unseen.quietly(function()
      return edit_closed(buffer, path, wanted)
    end)
  end)
  return ok and result or { done = {}, trouble = 'was not edited: ' .. result }
end

return M
